using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>
/// Carries reach down across a deal, and values up, through the parent board's <see cref="ChanceBuffer"/>. Each board
/// orders its lanes in its own way, so this is done for a batch of chance nodes at a time, on [hand][node] rows. The
/// probability of a deal multiplies the values and not the reach, so that the numbers of all streets are of like size.
/// </summary>
/// <param name="transpose">The kernel, which this object does not own.</param>
/// <param name="scratch">[hand][node] rows for the longest range.</param>
internal sealed class ChanceTransfer<TLanes>(TransposeKernel<TLanes> transpose, Rows<float> scratch)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private static int Width
    {
        [MethodImpl(Jit.Inline)]
        get => BatchVector<TLanes>.Width;
    }

    /// <summary>On the parent board, before its children: puts the reach at its chance nodes in the buffer.</summary>
    [MethodImpl(Jit.Hot)]
    public void ExportReach(
        TraversalPass pass, StreetSchedule street, SubtreeSelection next, Workspace workspace, ChanceBuffer buffer)
    {
        ReadOnlySpan<int> roots = RootsWithReach(pass, next);
        Span<int> rowBuffer = stackalloc int[BatchVector.MostWidth];
        for (int player = 0; player < 2; player++)
        {
            if (!pass.NeedsReach(player)) continue;
            for (int first = 0; first < roots.Length; first += Width)
            {
                ReadOnlySpan<int> rows = RowsOf(BatchAt(roots, first), street.ChanceReachRows[player], rowBuffer);
                transpose.ToBatch(workspace.Reach(player), rows, rows.Length, buffer.ReachBatch(player, first));
            }
        }
    }

    /// <summary>On a child board, first: fills the reach at its roots from the parent's buffer.</summary>
    [MethodImpl(Jit.Hot)]
    public void GatherReach(
        TraversalPass pass, Board board, SubtreeSelection selection, ChanceBuffer parent, Workspace workspace)
    {
        ReadOnlySpan<int> roots = RootsWithReach(pass, selection);
        for (int player = 0; player < 2; player++)
        {
            if (!pass.NeedsReach(player)) continue;
            BoardRange range = board.Ranges[player];
            Rows<float> reach = workspace.Reach(player);
            for (int first = 0; first < roots.Length; first += Width)
            {
                ChanceKernel<TLanes>.Gather(range, parent.ReachBatch(player, first), scratch);
                BatchVector<TLanes>.Clear(scratch, range.Count, reach.Lanes);
                transpose.FromBatch(scratch, reach, BatchAt(roots, first));
            }
        }
    }

    /// <summary>On a child board, last: adds the values at its roots to the sums in the parent's buffer.</summary>
    [MethodImpl(Jit.Hot)]
    public void AccumulateValues(
        TraversalPass pass, Board board, SubtreeSelection selection, Workspace workspace, ChanceBuffer parent)
    {
        Span<float> probabilityOfDeals = stackalloc float[BoardRange.MostIsomorphic + 1];
        for (int deals = 0; deals < probabilityOfDeals.Length; deals++)
            probabilityOfDeals[deals] = deals * board.DealProbability;

        ReadOnlySpan<int> roots = selection.TraversedRoots;
        for (int kind = 0; kind < pass.Kinds.Length; kind++)
        {
            BoardRange range = board.Ranges[pass.Kinds[kind].Player];
            for (int first = 0; first < roots.Length; first += Width)
            {
                ReadOnlySpan<int> rows = BatchAt(roots, first);
                transpose.ToBatch(workspace.Values(kind), rows, rows.Length, scratch);
                ChanceKernel<TLanes>.Accumulate(range, probabilityOfDeals, scratch, parent.SumBatch(kind, first));
            }
        }
    }

    /// <summary>On the parent board, after its children: takes the sums as the values at its chance nodes.</summary>
    [MethodImpl(Jit.Hot)]
    public void ImportValues(
        TraversalPass pass, StreetSchedule street, SubtreeSelection next, ChanceBuffer buffer, Workspace workspace)
    {
        ReadOnlySpan<int> roots = next.TraversedRoots;
        Span<int> rowBuffer = stackalloc int[BatchVector.MostWidth];
        for (int kind = 0; kind < pass.Kinds.Length; kind++)
        {
            for (int first = 0; first < roots.Length; first += Width)
            {
                ReadOnlySpan<int> rows = RowsOf(BatchAt(roots, first), street.ChanceValueRows, rowBuffer);
                transpose.FromBatch(buffer.SumBatch(kind, first), workspace.Values(kind), rows);
            }
        }
    }

    /// <summary>A skipped subtree still takes part in the average.</summary>
    [MethodImpl(Jit.Inline)]
    private static ReadOnlySpan<int> RootsWithReach(TraversalPass pass, SubtreeSelection selection) =>
        pass.UpdatesAverage ? selection.Roots : selection.TraversedRoots;

    [MethodImpl(Jit.Inline)]
    private static ReadOnlySpan<int> BatchAt(ReadOnlySpan<int> roots, int first) =>
        roots.Slice(first, Math.Min(Width, roots.Length - first));

    /// <summary>The rows of the chance nodes before some roots, written to the given buffer.</summary>
    [MethodImpl(Jit.Inline)]
    private static ReadOnlySpan<int> RowsOf(ReadOnlySpan<int> roots, int[] rowsByRoot, Span<int> rowBuffer)
    {
        for (int i = 0; i < roots.Length; i++)
            rowBuffer[i] = rowsByRoot[roots[i]];
        return rowBuffer[..roots.Length];
    }
}
