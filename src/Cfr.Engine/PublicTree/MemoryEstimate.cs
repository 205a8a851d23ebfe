using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Terminals;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree;

/// <summary>The memory that a public tree will take, from its shape alone.</summary>
internal static class MemoryEstimate
{
    // A node as the game holds it, as a public node, and as a choice or an end; and the objects of a board.
    private const int NodeBytes = 400, BoardBytes = 600;

    /// <param name="root">The play.</param>
    /// <param name="handSize">The tokens in a hand.</param>
    /// <param name="sides">How many boards of each stage give a player so many lanes.</param>
    /// <param name="setup">The rule and the precision.</param>
    public static double Bytes(PublicNode root, int handSize, IEnumerable<(int Stage, int Player, int Lanes, double Boards)> sides, Setup setup)
    {
        StreetSchedule[] stages = StreetSchedule.Of(root, Batch.MostWidth);
        Kernel<float> kernel = Kernel.Compact<Lanes128<float>>(setup.Rule, setup.Precision);
        int laneBytes = Side.LaneBytes + SweepPlan.LaneBytes(handSize) + (setup.Rule.Potential == Rule.Exponential ? sizeof(float) : 0);
        int[] mostLanes = new int[stages.Length];
        double bytes = 0;
        foreach (var alike in sides.GroupBy(side => (side.Stage, side.Player, Lanes: Tables.Padded(side.Lanes, setup)), side => side.Boards))
        {
            (int stage, int player, int lanes) = alike.Key;
            mostLanes[stage] = Math.Max(mostLanes[stage], lanes);
            long state = Tables.StateOffsets(stages[stage].Choices[player], lanes, kernel)[^1];
            bytes += alike.Sum() * (state + (lanes * (laneBytes + (stages[stage].Edges[player] * setup.Precision / 8.0))) + (BoardBytes / 2));
        }
        for (int stage = 0; stage < stages.Length; stage++)
        {
            StreetSchedule forest = stages[stage];
            double rows = (2.0 * forest.ReachRows.Sum()) + (Walk.MostChannels * (double)forest.ValueRows) + ((Walk.MostChannels + 2.0) * forest.Exits.Count);
            bytes += rows * mostLanes[stage] * sizeof(float) * (stage == 0 ? 1 : Environment.ProcessorCount);
            bytes += NodeBytes * (double)(forest.Edges.Sum() + forest.Entries);
        }
        return bytes;
    }
}
