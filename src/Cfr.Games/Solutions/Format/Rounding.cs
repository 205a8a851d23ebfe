using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>How the numbers of a stored board become integers.</summary>
/// <param name="Steps">The integer that stands for a probability or an equity of 1.</param>
/// <param name="ValueUnit">The value that 1 stands for.</param>
internal sealed record Rounding(int Steps, double ValueUnit)
{
    private const double QuarterTurn = Math.PI / 2;

    // A street with one board or few numbers adds little to the file, so it is stored as exactly as the tables hold it.
    private const long MostNumbersOfSmallStreet = 100_000;
    private const int FineSteps = 1 << 22;
    private const int CoarseSteps = 1 << 14;

    // A value is stored to this share of the pot for each step of a probability, as far as an integer allows.
    private const double PotPerStep = 0.5;
    private const int MostValueUnits = 1 << 29;

    /// <summary>The rounding with which the boards of a round are written.</summary>
    public static Rounding For(PokerGame game, int round, StreetLayout layout)
    {
        HandRange[] ranges = game.Dealing.Ranges;
        double perBoard = ranges.Select((range, player) => (double)range.Hands.Length * layout.RowCount(player)).Sum();
        double boards = (double)game.Dealing.BoardCount(round);
        bool isSmall = boards == 1 || boards * perBoard <= MostNumbersOfSmallStreet;
        int steps = isSmall ? FineSteps : CoarseSteps;

        double payoffRange = game.Facts.PayoffRange;
        double pot = game.PotValue ?? game.BigBlind ?? payoffRange;
        double largestValue = Math.Max(payoffRange + pot, 1e-9);
        double valueUnit = Math.Max(pot * PotPerStep / steps, largestValue / MostValueUnits);
        return new Rounding(steps, valueUnit);
    }

    /// <summary>
    /// Codes a strategy in one row fewer than it has actions. A row holds an action's share of what the earlier ones
    /// have left, as the angle whose squared sine that is. The steps are then finest near 0 and near 1.
    /// </summary>
    /// <param name="strategy">The probabilities as [action][lane].</param>
    /// <param name="rows">The rows, one after the other.</param>
    [MethodImpl(Jit.Hot)]
    public void EncodeStrategy(double[][] strategy, Span<int> rows)
    {
        int lanes = strategy[0].Length;
        double[] later = [.. strategy[^1]];
        for (int action = strategy.Length - 2; action >= 0; action--)
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                double probability = strategy[action][lane];
                later[lane] += probability;
                double angle = probability > 0 ? Math.Asin(Math.Sqrt(probability / later[lane])) : 0;
                rows[(action * lanes) + lane] = (int)Math.Round(angle / QuarterTurn * Steps);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public double[][] DecodeStrategy(ReadOnlySpan<int> rows, int actions, int lanes)
    {
        double[][] strategy = new double[actions][];
        double[] left = new double[lanes];
        Array.Fill(left, 1);
        for (int action = 0; action < actions - 1; action++)
        {
            strategy[action] = new double[lanes];
            for (int lane = 0; lane < lanes; lane++)
            {
                double sine = Math.Sin(QuarterTurn * rows[(action * lanes) + lane] / Steps);
                strategy[action][lane] = left[lane] * sine * sine;
                left[lane] -= strategy[action][lane];
            }
        }
        strategy[^1] = left;
        return strategy;
    }

    public static void Encode(double[] numbers, double unit, Span<int> row)
    {
        for (int lane = 0; lane < row.Length; lane++)
            row[lane] = (int)Math.Round(numbers[lane] / unit);
    }

    public static double[] Decode(ReadOnlySpan<int> row, double unit)
    {
        double[] numbers = new double[row.Length];
        for (int lane = 0; lane < row.Length; lane++)
            numbers[lane] = row[lane] * unit;
        return numbers;
    }
}
