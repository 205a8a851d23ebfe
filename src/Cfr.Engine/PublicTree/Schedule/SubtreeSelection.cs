using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>
/// The subtrees of a street that a pass traverses on the boards after one deal, in batches. It starts with all of them.
/// </summary>
/// <param name="street">The street.</param>
/// <param name="width">The terminals in a sweep.</param>
internal sealed class SubtreeSelection(StreetSchedule street, int width)
{
    // A batch is closed as soon as it has so many sweeps, and they have at most this share of one sweep's columns free.
    private const int LeastSweeps = 2;
    private const double MostFreeShare = 0.125;

    private readonly int[] roots = [.. Enumerable.Range(0, street.Subtrees.Length)];
    private readonly List<Subtree> skipped = [];

    // The batches of a chosen part, of which only the first few may be in use.
    private readonly List<SubtreeBatch> ownBatches = [];
    private int ownBatchCount;

    /// <summary>The roots of the subtrees that are traversed, and then those of the <see cref="Skipped"/>.</summary>
    public ReadOnlySpan<int> Roots => roots;

    /// <summary>The roots of the subtrees that are traversed.</summary>
    public ReadOnlySpan<int> TraversedRoots => roots.AsSpan(0, roots.Length - skipped.Count);

    public ReadOnlySpan<Subtree> Skipped => CollectionsMarshal.AsSpan(skipped);

    public ReadOnlySpan<SubtreeBatch> Batches =>
        skipped.Count == 0 ? street.Batches : CollectionsMarshal.AsSpan(ownBatches)[..ownBatchCount];

    /// <summary>Chooses some subtrees. Only this player can then value their terminals.</summary>
    /// <param name="isTraversed">By root.</param>
    /// <param name="player">Whose values are wanted.</param>
    [MethodImpl(Jit.Hot)]
    public void Choose(ReadOnlySpan<bool> isTraversed, int player)
    {
        skipped.Clear();
        int traversedCount = 0;
        foreach (Subtree subtree in street.Subtrees)
        {
            if (isTraversed[subtree.Root])
            {
                roots[traversedCount] = subtree.Root;
                traversedCount++;
            }
            else
            {
                skipped.Add(subtree);
                roots[^skipped.Count] = subtree.Root;
            }
        }
        if (skipped.Count == 0) return;

        FillBatches(isTraversed);
        foreach (SubtreeBatch batch in Batches)
            batch.AssignSweeps(player);
    }

    /// <summary>The subtrees keep the order of their tables, so that memory is read from start to end.</summary>
    [MethodImpl(Jit.Hot)]
    private void FillBatches(ReadOnlySpan<bool> isTraversed)
    {
        ownBatchCount = 0;
        SubtreeBatch? batch = null;
        NodeRows nextRows = default;
        SweepLoad load = default;
        foreach (Subtree subtree in street.Subtrees)
        {
            if (!isTraversed[subtree.Root]) continue;

            NodeRows rowCounts = subtree.EndRows - subtree.FirstRows;
            if (batch is null || IsFull(load) || !FitsInWorkspace(nextRows + rowCounts))
            {
                batch = NextBatch();
                nextRows = new NodeRows(roots.Length, roots.Length, roots.Length);
                load = default;
            }
            batch.Add(subtree, new RowShift(roots.Length, nextRows - subtree.FirstRows));
            nextRows += rowCounts;
            load += subtree.Load;
        }
    }

    private bool IsFull(SweepLoad load)
    {
        int sweeps = load.Sweeps(width);
        return sweeps >= LeastSweeps && (sweeps * width) - load.Columns <= MostFreeShare * width;
    }

    private bool FitsInWorkspace(NodeRows endRows) => endRows.FirstPlayerReach <= street.ReachRowCounts[0]
        && endRows.SecondPlayerReach <= street.ReachRowCounts[1]
        && endRows.Value <= street.ValueRowCount;

    private SubtreeBatch NextBatch()
    {
        if (ownBatchCount == ownBatches.Count) ownBatches.Add(new SubtreeBatch(width));
        SubtreeBatch batch = ownBatches[ownBatchCount];
        ownBatchCount++;
        batch.Clear();
        return batch;
    }
}
