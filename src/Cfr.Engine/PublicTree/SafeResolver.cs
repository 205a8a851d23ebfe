using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree;

/// <summary>What a re-solve needs to know of the player's opponent at the root of a subgame, by lane.</summary>
/// <param name="Bounds">The counterfactual value of a best response to the player's former strategy.</param>
/// <param name="Matchups">The player's reach, summed over the hands that the lane leaves possible.</param>
/// <param name="RangeWeights">The weights with which the opponent began the whole game, at most 1.</param>
internal sealed record ResolveBounds(double[] Bounds, double[] Matchups, float[] RangeWeights);

/// <summary>
/// Solves a subgame again for one player, so that no hand of the opponent can win more there than it could before
/// (Burch, Johanson and Bowling, 2014). Each of the opponent's hands chooses, by regret matching, between entering the
/// subgame and taking its former best-response value.
/// </summary>
internal sealed class SafeResolver
{
    private const long FewestIterations = 80;
    private const long MostIterations = 1000;

    // The opponent's real range always enters, with its likeliest hand at 1. The hands that choose to enter come on top
    // of it with this much of their weight. From 0.1 to 0.3 the result is about the same.
    private const double WeightOfEntering = 0.2;

    private static readonly Rule LearningRule = Algorithm.Default.Expand(GameForm.PublicTree);

    private readonly CompiledPublicTree tree;
    private readonly int opponent;
    private readonly ResolveBounds former;
    private readonly double[] regretOfEntering;
    private readonly double[] regretOfDeclining;
    private readonly double[] entering;
    private Round round;

    private SafeResolver(CompiledPublicTree tree, int player, ResolveBounds former)
    {
        this.tree = tree;
        this.former = former;
        opponent = 1 - player;
        regretOfEntering = new double[former.Bounds.Length];
        regretOfDeclining = new double[former.Bounds.Length];
        entering = [.. tree.Game.RangeWeights[opponent].Select(_ => 0.5)];
        WriteOpponentReach();
    }

    /// <summary>Gives tables that hold the player's new strategy. The result depends on the arguments alone.</summary>
    /// <param name="subgame">A tree that starts with a deal, with both players' reach there as its ranges.</param>
    /// <param name="payoffRange">That of the whole game.</param>
    /// <param name="tolerance">What the opponent's hands may win on average beyond their bounds.</param>
    /// <param name="player">Whose strategy is wanted.</param>
    /// <param name="former">What the opponent could win there.</param>
    public static CompiledPublicTree Solve(
        IPublicGame subgame, double payoffRange, double tolerance, int player, ResolveBounds former)
    {
        var setup = new Setup(LearningRule, GameForm.PublicTree, Precision: 32);
        var tree = CompiledPublicTree.Compile(subgame, setup, payoffRange);

        // The board may leave no two hands that can meet.
        if (subgame.TotalPairWeight > 0) new SafeResolver(tree, player, former).Run(tolerance);
        return tree;
    }

    private void Run(double tolerance)
    {
        using var pool = new WorkerPool(1);
        RootObserver afterPass = ChooseEntries;
        long nextTest = FewestIterations;
        for (long t = 1; t <= MostIterations; t++)
        {
            round = Round.Of(LearningRule, t);
            tree.Iterate(t, pool, afterPass);
            if (t < nextTest) continue;
            if (MeanExcess(pool) <= tolerance) return;
            nextTest += nextTest / 3;
        }
    }

    /// <summary>The opponent's update, after the pass that has found what entering is worth to each hand.</summary>
    private void ChooseEntries(int learner, double[] values)
    {
        if (learner != opponent) return;
        for (int lane = 0; lane < values.Length; lane++)
        {
            double advantage = values[lane] - former.Bounds[lane];
            double gainOfEntering = (1 - entering[lane]) * advantage;
            double gainOfDeclining = -entering[lane] * advantage;
            regretOfEntering[lane] = Math.Max(0, regretOfEntering[lane] + gainOfEntering) * round.KeepPositive;
            regretOfDeclining[lane] = Math.Max(0, regretOfDeclining[lane] + gainOfDeclining) * round.KeepPositive;

            double totalRegret = regretOfEntering[lane] + regretOfDeclining[lane];
            if (totalRegret > 0) entering[lane] = regretOfEntering[lane] / totalRegret;
        }
        WriteOpponentReach();
    }

    private void WriteOpponentReach()
    {
        float[] actualReach = tree.Game.RangeWeights[opponent];
        for (int lane = 0; lane < entering.Length; lane++)
        {
            double chosen = WeightOfEntering * former.RangeWeights[lane] * entering[lane];
            tree.RootReach[opponent][lane] = (float)(actualReach[lane] + chosen);
        }
    }

    /// <summary>What a best response now wins beyond its bounds, as a mean over the opponent's whole range.</summary>
    private double MeanExcess(WorkerPool pool)
    {
        Board board = tree.Game.FirstBoard;
        DealValues[] values = tree.ValuesOfDeals(board, [[tree.RootReach[0]], [tree.RootReach[1]]], pool);
        double[] bestResponse = values[opponent].BestResponse[0];
        double excess = 0;
        double matchups = 0;
        for (int lane = 0; lane < bestResponse.Length; lane++)
        {
            double weight = former.RangeWeights[lane] * board.Ranges[opponent].HandCounts[lane];
            excess += weight * Math.Max(0, bestResponse[lane] - former.Bounds[lane]);
            matchups += weight * former.Matchups[lane];
        }
        return matchups > 0 ? excess / matchups : 0;
    }
}
