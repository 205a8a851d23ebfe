using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Solving;
using Cfr.Engine.Strategies;

namespace Cfr.Games.Poker;

/// <summary>What a hand is worth at a decision.</summary>
/// <param name="OpponentReach">In proportion to the reach of the opponent's hands that it leaves possible.</param>
/// <param name="Equity">Its chance to win a showdown against those hands.</param>
/// <param name="ActionValues">The value of each action, counted from the decision on.</param>
internal sealed record HandValues(double OpponentReach, double Equity, double[] ActionValues);

/// <summary>Works out equities and action values at a decision of a two-player game, on its public tree.</summary>
internal static class NodeEvaluator
{
    // The sums over the opponent's range are floats, so they say nothing of a hand that blocks all but this share.
    private const double LeastUnblockedShare = 1e-5;

    /// <summary>The values for each hand of the player to act, or null for a hand that meets no opponent.</summary>
    /// <param name="solver">The solver whose strategy is followed.</param>
    /// <param name="line">A line that ends at a decision.</param>
    /// <param name="opponentReach">The reach of each of the opponent's hands, not all 0.</param>
    public static HandValues?[] Evaluate(Solver solver, PokerLine line, double[] opponentReach)
    {
        // With the largest reach at 1, a rare line does not underflow in floats.
        double largest = opponentReach.Max();
        double[] scaledReach = Array.ConvertAll(opponentReach, reach => reach / largest);
        if (solver.Compiled is CompiledPublicTree form) return Evaluate(solver, form, line, scaledReach);

        using CompiledPublicTree copy = CopyToPublicTree(solver, line.Game);
        return Evaluate(solver, copy, line, scaledReach);
    }

    private static HandValues?[] Evaluate(
        Solver solver, CompiledPublicTree form, PokerLine line, double[] opponentReach)
    {
        (BetNode node, ulong[] dealt) = line.End;
        int player = node.Player;
        int opponent = 1 - player;
        var publicGame = (PublicPoker)form.Game;
        (Board board, int[] lanes) = publicGame.Find(player, dealt);
        (_, int[] opponentLanes) = publicGame.Find(opponent, dealt);
        float[] reachByLane = ByLane(opponentReach, opponentLanes, board.Ranges[opponent].Count);

        // These three are sums over the opponent's hands, so the first two are divided by the third.
        HandRange[] ranges = line.Game.Dealing.Ranges;
        double[][] valueSums = form.ActionValues(node.Id, board, player, reachByLane, solver.Pool);
        double[] equitySums = form.Equities(board, player, reachByLane, solver.Pool);
        double[] unblockedReach = ranges[opponent].UnblockedReach(opponentReach, ranges[player].Hands);

        double leastReach = LeastUnblockedShare * opponentReach.Sum();
        double alreadySpent = line.Game.Amount(node.Spent[player]);
        var values = new HandValues?[lanes.Length];
        for (int hand = 0; hand < lanes.Length; hand++)
        {
            int lane = lanes[hand];
            double reach = unblockedReach[hand];
            if (lane < 0 || reach < leastReach) continue;

            double[] actionValues = new double[node.Children.Length];
            for (int action = 0; action < actionValues.Length; action++)
            {
                bool folds = node.Children[action].Move == "f";
                actionValues[action] = folds ? 0 : (valueSums[action][lane] / reach) + alreadySpent;
            }
            double equity = Math.Clamp(equitySums[lane] / reach, 0, 1);
            values[hand] = new HandValues(reach, equity, actionValues);
        }
        return values;
    }

    private static float[] ByLane(double[] byHand, int[] lanes, int laneCount)
    {
        float[] byLane = new float[laneCount];
        for (int hand = 0; hand < byHand.Length; hand++)
        {
            if (lanes[hand] >= 0) byLane[lanes[hand]] = (float)byHand[hand];
        }
        return byLane;
    }

    /// <summary>The sequence form has no values by hand, so its strategy is copied to a public tree.</summary>
    private static CompiledPublicTree CopyToPublicTree(Solver solver, PokerGame game)
    {
        var setup = new Setup(new Rule(), GameForm.PublicTree, Precision: 32) { MergesSuits = false };
        var copy = (CompiledPublicTree)game.Compile(setup);
        try
        {
            foreach ((var infoset, double[] probabilities) in StrategyWriter.Entries(game, solver.Compiled))
                copy.SetAverage(infoset.PlayerIndex, infoset.Index, probabilities);
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }
}
