using Cfr.Engine.Forms;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree;

/// <summary>Says that on so many boards of a street, a player has so many lanes.</summary>
internal readonly record struct RangeSize(int Street, int Player, int Lanes, double Boards);

/// <summary>The memory that a public tree will take, from its shape alone.</summary>
internal static class MemoryEstimate
{
    // A node as the game holds it, as a public node, and in a schedule.
    private const int NodeBytes = 400;

    // What one player's range on a board takes whatever its lanes: its objects, and its plan's entries for each card.
    private const int RangeBytes = 900;

    /// <param name="root">The betting tree.</param>
    /// <param name="cardsPerHand">1, 2 or 3.</param>
    /// <param name="ranges">Both players' ranges on all boards.</param>
    /// <param name="setup">The rule and the precision.</param>
    public static double Bytes(PublicNode root, int cardsPerHand, IEnumerable<RangeSize> ranges, Setup setup)
    {
        StreetSchedule[] streets = StreetSchedule.ForTree(root, BatchVector.MostWidth);
        int modelBytesPerLane = BoardRange.BytesPerLane + SweepPlan.BytesPerLane(cardsPerHand);
        int weightBytesPerLane = LearnerTables.NeedsRangeWeights(setup) ? sizeof(float) : 0;
        var boardsByShape = ranges.GroupBy(
            range => (range.Street, range.Player, LearnerTables.PaddedLanes(range.Lanes, setup)),
            range => range.Boards);

        int[] mostLanes = new int[streets.Length];
        double bytes = 0;
        foreach (var boards in boardsByShape)
        {
            (int street, int player, int lanes) = boards.Key;
            mostLanes[street] = Math.Max(mostLanes[street], lanes);
            Rule rule = setup.Rule.OnStreet(street, streets.Length);
            Kernel<float> kernel = OwnKernel<float, Lanes128<float>>.For(setup)
                ?? Kernel.Compact<Lanes128<float>>(rule, setup.Precision);
            long stateBytes = LearnerTables.StateOffsets(streets[street].Decisions[player], lanes, kernel)[^1];
            double sumBytesPerLane = streets[street].ActionCounts[player] * setup.Precision / 8.0;
            double bytesPerLane = modelBytesPerLane + weightBytesPerLane + sumBytesPerLane;
            if (SkippedSubtrees.AreKeptOn(street, streets.Length, rule))
                bytesPerLane += streets[street].ChanceNodeCount * sizeof(float);
            bytes += boards.Sum() * (stateBytes + (lanes * bytesPerLane) + RangeBytes);
        }

        for (int street = 0; street < streets.Length; street++)
        {
            // Only the calling thread visits the first street.
            int threads = street == 0 ? 1 : Environment.ProcessorCount;
            bytes += WorkspaceRows(streets[street]) * mostLanes[street] * sizeof(float) * threads;
            bytes += NodeBytes * (double)(streets[street].ActionCounts.Sum() + streets[street].Subtrees.Length);
        }
        return bytes;
    }

    private static double WorkspaceRows(StreetSchedule street)
    {
        double reachAndStrategy = 2.0 * street.ReachRowCounts.Sum();
        double values = TraversalPass.MostKinds * (double)street.ValueRowCount;
        double chanceBuffer = (2.0 + TraversalPass.MostKinds) * street.ChanceNodeCount;
        return reachAndStrategy + values + chanceBuffer;
    }
}
