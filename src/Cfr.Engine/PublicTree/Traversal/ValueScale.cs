using Cfr.Engine.PublicTree.Model;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>
/// For each player, the factor by which a traversal multiplies the payoffs, so that no counterfactual value passes
/// 1/128. Checkpoints hold regrets in this unit.
/// </summary>
internal sealed class ValueScale
{
    // 16-bit regrets end at 2, and a regret is a sum of many differences between values.
    private const double InverseOfLargestValue = 128;

    private readonly double[] rangeWeights;
    private readonly double[] factors = new double[2];
    private readonly Lazy<double[]> chanceReachByBoard;

    public ValueScale(IPublicGame game, double payoffRange)
    {
        rangeWeights = [TotalWeight(game, 0), TotalWeight(game, 1)];
        double largestPayoff = Math.Max(game.ChipValue, payoffRange);
        for (int player = 0; player < 2; player++)
            factors[player] = 1 / (InverseOfLargestValue * largestPayoff * rangeWeights[1 - player]);
        chanceReachByBoard = new Lazy<double[]>(() => ChanceReaches(game));
    }

    public double this[int player] => factors[player];

    /// <summary>The weight of a player's whole range, which bounds the sum of its reach at any node.</summary>
    public double RangeWeight(int player) => rangeWeights[player];

    /// <summary>
    /// The probability that chance deals a real board and two given hands, over the weights of those in their ranges.
    /// </summary>
    public double ChanceReach(Board board) => chanceReachByBoard.Value[board.Index];

    /// <summary>
    /// What turns a traversal's values on a board into counterfactual values in payoff units, apart from the weight of
    /// the player's hand in its range.
    /// </summary>
    public double PayoffUnit(Board board, int player) => ChanceReach(board) / factors[player];

    private static double[] ChanceReaches(IPublicGame game)
    {
        Board[] parentsFirst = [.. game.FirstBoard.SelfAndDescendants()];
        double[] reaches = new double[parentsFirst.Length];
        reaches[game.FirstBoard.Index] = 1 / game.TotalPairWeight;
        foreach (Board parent in parentsFirst)
        {
            foreach (Board child in parent.Children)
                reaches[child.Index] = reaches[parent.Index] * child.DealProbability;
        }
        return reaches;
    }

    private static double TotalWeight(IPublicGame game, int player)
    {
        byte[] handCounts = game.FirstBoard.Ranges[player].HandCounts;
        double total = 0;
        for (int lane = 0; lane < handCounts.Length; lane++)
            total += (double)game.RangeWeights[player][lane] * handCounts[lane];
        return total;
    }
}
