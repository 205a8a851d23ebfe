using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Tests;

/// <summary>Holds the 16-bit average to sums in doubles, at every width.</summary>
public class AveragesTests
{
    private const int Lanes = 32;
    private const int Rounds = 300;

    // No round reaches the one lane, and the other never takes its first action.
    private const int UnreachedLane = 3;
    private const int LaneWithoutFirstAction = 4;

    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Shares_give_the_weighted_mean_of_the_strategies(int width) =>
        Gen.Select(Gen.Int[2, 6], Gen.Int).ForAll(10, sample =>
        {
            (int actions, int seed) = sample;
            var random = new Random(seed);
            Averages averages = At(width);
            using var cells = new Table<byte>(actions * Lanes * averages.CellBytes);
            using var floats = new Table<float>(actions * Lanes);
            Rows<byte> sums = cells.Rows(0, actions, Lanes * averages.CellBytes);
            Rows<float> rows = floats.Rows(0, actions, Lanes);
            double[] exact = new double[actions * Lanes];
            for (int t = 1; t <= Rounds; t++)
            {
                var blend = Blend.Of(new Rule { Gamma = 2 }, precision: 16, t);
                DrawReach(rows, random);
                if (blend.Keep < 1) averages.Scale(sums, blend.Keep);
                averages.Add(sums, rows, blend);
                for (int i = 0; i < exact.Length; i++)
                    exact[i] = (blend.Keep * exact[i]) + (blend.Add * rows.All[i]);
            }

            averages.Read(sums, rows);
            double[] stored = Array.ConvertAll(rows.All.ToArray(), sum => (double)sum);
            Assert.All(Column(stored, UnreachedLane), sum => Assert.Equal(0, sum));
            Assert.Equal(0, stored[LaneWithoutFirstAction]);
            foreach (int lane in Enumerable.Range(0, Lanes).Except([UnreachedLane]))
            {
                Solves.AssertClose(Normalised(Column(exact, lane)), Normalised(Column(stored, lane)), 4e-4);
                Assert.Equal(1, Column(stored, lane).Sum() / Column(exact, lane).Sum(), 0.01);
            }
        });

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_strategy_that_is_set_is_read_back(int width)
    {
        const int Lane = 9;
        double[] strategy = [0.25, 0, 0.6, 0.15, 0];
        Averages averages = At(width);
        using var cells = new Table<byte>(strategy.Length * Lanes * averages.CellBytes);
        using var floats = new Table<float>(strategy.Length * Lanes);
        Rows<byte> sums = cells.Rows(0, strategy.Length, Lanes * averages.CellBytes);
        Rows<float> rows = floats.Rows(0, strategy.Length, Lanes);
        averages.Set(sums, Lane, strategy);
        averages.Read(sums, rows);
        Solves.AssertClose(strategy, Column(Array.ConvertAll(rows.All.ToArray(), sum => (double)sum), Lane), 2e-5);
    }

    private static Averages At(int width) => width switch
    {
        128 => Averages.Of<Lanes128<float>>(precision: 16),
        256 => Averages.Of<Lanes256<float>>(precision: 16),
        _ => Averages.Of<Lanes512<float>>(precision: 16),
    };

    /// <summary>The lanes' reach spans five powers of ten.</summary>
    private static void DrawReach(Rows<float> reach, Random random)
    {
        for (int action = 0; action < reach.Count; action++)
        {
            for (int lane = 0; lane < Lanes; lane++)
                reach[action][lane] = random.NextSingle() * MathF.Pow(10, -(lane % 6)) / reach.Count;
            reach[action][UnreachedLane] = 0;
        }
        reach[0][LaneWithoutFirstAction] = 0;
    }

    private static double[] Column(double[] rows, int lane) => [.. rows.Where((_, i) => i % Lanes == lane)];

    private static double[] Normalised(double[] sums) => Oracles.ScalarRows.Normalise(sums);
}
