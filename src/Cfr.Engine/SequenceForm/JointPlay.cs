using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using Cfr.Engine.Trees;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// The average joint play of a table game. A cell is one action for each player, and cells are numbered so that the
/// last player's action changes fastest.
/// </summary>
internal sealed class JointPlay
{
    // A decaying sum is set to zero below this, since subnormal numbers are slow.
    private const double LeastSum = 1e-120;

    // For each cell, the weighted sum of its probability over all rounds, and its probability in the latest one.
    private readonly double[] sums;
    private readonly double[] roundProbabilities;

    // The payoffs are laid out as [cell][player].
    private readonly double[] payoffs;

    public JointPlay(Game game)
    {
        Strategies = [.. game.Infosets().Select(infoset => new double[infoset.Actions.Count])];
        int cells = (int)game.Facts.Leaves;
        sums = new double[cells];
        roundProbabilities = new double[cells];
        payoffs = new double[(long)cells * Strategies.Length];
        game.Walk(new PayoffCollector(payoffs));
    }

    /// <summary>Where the caller puts each player's strategy before <see cref="AddRound"/>.</summary>
    public double[][] Strategies { get; }

    /// <summary>
    /// Each cell that has been played up to this call, with its actions counted from 0. Later rounds do not change the
    /// result.
    /// </summary>
    public IEnumerable<(int[] Actions, double Probability)> Cells()
    {
        int[] actionCounts = [.. Strategies.Select(strategy => strategy.Length)];
        return PlayedCells(AverageProbabilities(), actionCounts);
    }

    /// <summary>sums = keep × sums + the product of <see cref="Strategies"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddRound(double keep)
    {
        MultiplyStrategies();
        for (int cell = 0; cell < sums.Length; cell++)
        {
            double sum = (keep * sums[cell]) + roundProbabilities[cell];
            sums[cell] = sum > LeastSum ? sum : 0;
        }
    }

    /// <summary>The most that one player gains by swapping each recommended action for the best other one.</summary>
    public double CorrelatedGap()
    {
        double[] probabilities = AverageProbabilities();
        double gap = 0;
        for (int player = 0; player < Strategies.Length; player++)
        {
            double totalGain = 0;
            double[] gains = new double[Strategies[player].Length];
            for (int recommended = 0; recommended < gains.Length; recommended++)
            {
                Array.Clear(gains);
                AddDeviationGains(probabilities, player, recommended, gains);
                totalGain += gains.Max();
            }
            gap = Math.Max(gap, totalGain);
        }
        return gap;
    }

    /// <summary>The most that one player gains by playing one fixed action, whatever is recommended.</summary>
    public double CoarseCorrelatedGap()
    {
        double[] probabilities = AverageProbabilities();
        double gap = 0;
        for (int player = 0; player < Strategies.Length; player++)
        {
            double[] gains = new double[Strategies[player].Length];
            for (int recommended = 0; recommended < gains.Length; recommended++)
                AddDeviationGains(probabilities, player, recommended, gains);
            gap = Math.Max(gap, gains.Max());
        }
        return gap;
    }

    public void Transfer(ITableStream stream)
    {
        foreach (ref double sum in sums.AsSpan())
            stream.Transfer(ref sum);
    }

    private static IEnumerable<(int[] Actions, double Probability)> PlayedCells(
        double[] probabilities, int[] actionCounts)
    {
        for (int cell = 0; cell < probabilities.Length; cell++)
        {
            if (probabilities[cell] > 0) yield return (ActionsOf(cell, actionCounts), probabilities[cell]);
        }
    }

    private static int[] ActionsOf(int cell, int[] actionCounts)
    {
        int[] actions = new int[actionCounts.Length];
        for (int player = actions.Length - 1; player >= 0; player--)
        {
            actions[player] = cell % actionCounts[player];
            cell /= actionCounts[player];
        }
        return actions;
    }

    /// <summary>Fills <see cref="roundProbabilities"/>, by extending the product one player at a time.</summary>
    [MethodImpl(Jit.Inline)]
    private void MultiplyStrategies()
    {
        double[] product = roundProbabilities;
        product[0] = 1;
        int cells = 1;
        foreach (double[] strategy in Strategies)
        {
            // The loops run backwards, so that no entry is overwritten before its last use.
            for (int cell = cells - 1; cell >= 0; cell--)
            {
                for (int action = strategy.Length - 1; action >= 0; action--)
                    product[(cell * strategy.Length) + action] = product[cell] * strategy[action];
            }
            cells *= strategy.Length;
        }
    }

    /// <summary>Adds to each action's gain what the player wins by playing it in place of the recommended.</summary>
    [MethodImpl(Jit.Hot)]
    private void AddDeviationGains(double[] probabilities, int player, int recommended, double[] gains)
    {
        int players = Strategies.Length;
        int actions = gains.Length;

        // Cells that differ only by one in the player's action are this far apart.
        int stride = 1;
        for (int later = player + 1; later < players; later++)
            stride *= Strategies[later].Length;

        int othersChoices = probabilities.Length / actions;
        for (int others = 0; others < othersChoices; others++)
        {
            (int earlierPlayersChoice, int laterPlayersChoice) = Math.DivRem(others, stride);
            int firstActionCell = (earlierPlayersChoice * actions * stride) + laterPlayersChoice;
            int recommendedCell = firstActionCell + (recommended * stride);
            double probability = probabilities[recommendedCell];
            if (!(probability > 0)) continue;

            double recommendedPayoff = payoffs[(recommendedCell * players) + player];
            for (int action = 0; action < actions; action++)
            {
                int cell = firstActionCell + (action * stride);
                gains[action] += probability * (payoffs[(cell * players) + player] - recommendedPayoff);
            }
        }
    }

    /// <summary>Each cell's probability in the average play, which is uniform before the first round.</summary>
    private double[] AverageProbabilities() => VectorMath.Normalised(sums);

    /// <summary>Copies the payoffs of the leaves, which a table game visits in the order of the cells.</summary>
    private sealed class PayoffCollector(double[] allPayoffs) : ITreeVisitor
    {
        private int filled;

        public void Chance(ReadOnlySpan<double> probabilities, IReadOnlyList<string>? labels)
        {
        }

        public void Decision(int player, long index, int actions)
        {
        }

        public void Terminal(ReadOnlySpan<double> payoffs)
        {
            payoffs.CopyTo(allPayoffs.AsSpan(filled));
            filled += payoffs.Length;
        }
    }
}
