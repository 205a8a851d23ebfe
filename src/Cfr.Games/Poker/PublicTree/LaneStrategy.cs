using Cfr.Engine.PublicTree;
using Cfr.Engine.PublicTree.Model;

namespace Cfr.Games.Poker;

/// <summary>Writes a strategy that is given by hand into the lanes of a public tree's average strategy.</summary>
internal static class LaneStrategy
{
    /// <param name="tree">The tables.</param>
    /// <param name="decision">The node.</param>
    /// <param name="boardLanes">The board.</param>
    /// <param name="strategy">The probabilities as [action][column].</param>
    /// <param name="columns">
    /// For each hand of the acting player, its column, or a negative number if it keeps the strategy that it has.
    /// </param>
    public static void Write(
        CompiledPublicTree tree, BetNode decision, BoardLanes boardLanes, double[][] strategy, int[] columns)
    {
        Board board = ((PublicPoker)tree.Game).Boards.Find(boardLanes.Runout);
        int[] lanes = boardLanes.Of(decision.Player);
        int laneCount = board.Ranges[decision.Player].Count;
        float[] weights = new float[strategy.Length * laneCount];
        tree.GetWeights(decision.Id, board, weights);
        for (int action = 0; action < strategy.Length; action++)
        {
            Span<float> row = weights.AsSpan(action * laneCount, laneCount);
            for (int hand = 0; hand < columns.Length; hand++)
            {
                if (lanes[hand] >= 0 && columns[hand] >= 0) row[lanes[hand]] = (float)strategy[action][columns[hand]];
            }
        }
        tree.SetWeights(decision.Id, board, weights);
    }
}
