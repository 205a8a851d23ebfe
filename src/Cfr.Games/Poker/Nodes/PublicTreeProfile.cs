using Cfr.Engine.PublicTree;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Threading;

namespace Cfr.Games.Poker;

/// <summary>The profile in the tables of a public tree, which may be that of a subgame.</summary>
internal sealed class PublicTreeProfile(CompiledPublicTree tree, WorkerPool pool, BoardLanesCache? sharedLanes = null)
    : IPokerProfile
{
    private readonly PublicPoker game = (PublicPoker)tree.Game;
    private readonly BoardLanesCache boardLanes = sharedLanes ?? new(((PublicPoker)tree.Game).Boards.Start);
    private readonly ShowdownsCache showdowns = new(((PublicPoker)tree.Game).Whole);

    public double[][] Strategy(BetNode decision, ulong[] dealt)
    {
        (Board board, BoardLanes lanes) = Find(dealt);
        return Array.ConvertAll(StrategyByLane(decision, board), row => lanes.ByHand(decision.Player, row));
    }

    /// <summary>The probabilities as [action][lane].</summary>
    public double[][] StrategyByLane(BetNode decision, Board board)
    {
        int laneCount = board.Ranges[decision.Player].Count;
        float[] weights = new float[decision.Children.Length * laneCount];
        tree.GetWeights(decision.Id, board, weights);

        double[][] strategy = new double[decision.Children.Length][];
        for (int action = 0; action < strategy.Length; action++)
        {
            strategy[action] = new double[laneCount];
            for (int lane = 0; lane < laneCount; lane++)
                strategy[action][lane] = weights[(action * laneCount) + lane];
        }
        HandRows.Normalize(strategy);
        return strategy;
    }

    public double[][] ValueSums(BetNode node, ulong[] dealt, int player, double[] opponentReach)
    {
        (Board board, BoardLanes lanes) = Find(dealt);
        float[] reach = lanes.ReachByLane(1 - player, opponentReach);
        double[][] byLane = node.Kind == NodeKind.Deal
            ? [ValuesBeforeDeal(node, board, player, reach)]
            : tree.NodeValues(node.Id, board, player, reach, pool);
        return Array.ConvertAll(byLane, row => lanes.ByHand(player, row));
    }

    public double[] EquitySums(BetNode node, ulong[] dealt, int player, double[] opponentReach)
    {
        (Board board, BoardLanes lanes) = Find(dealt);
        float[] reach = lanes.ReachByLane(1 - player, opponentReach);
        return lanes.ByHand(player, tree.Equities(board, player, [reach], pool)[0]);
    }

    public double[] TieSums(ulong[] dealt, int player, double[] opponentReach) =>
        showdowns.On(dealt).TieSums(player, opponentReach);

    private double[] ValuesBeforeDeal(BetNode deal, Board board, int player, float[] opponentReach)
    {
        int[] deals = game.DealsOf(deal.Round);
        int position = Array.IndexOf(deals, deal.Id);
        float[][][] reach = [.. board.Ranges.Select(range => Array.ConvertAll(deals, _ => new float[range.Count]))];
        reach[1 - player][position] = opponentReach;
        return tree.ValuesOfDeals(board, reach, pool)[player].Played[position];
    }

    private (Board Board, BoardLanes Lanes) Find(ulong[] dealt)
    {
        BoardLanes lanes = boardLanes.Of(dealt);
        return (game.Boards.Find(lanes.Runout), lanes);
    }
}
