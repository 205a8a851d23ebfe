using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>
/// What crosses the deal after a board: each player's reach at the chance nodes, and for each kind of value the sum
/// over the boards that follow. Both are [batch of chance nodes][hand][node], in the lanes of the board before the
/// deal.
/// </summary>
internal sealed class ChanceBuffer : IDisposable
{
    private readonly int paddedNodes;
    private readonly int mostLanes;
    private readonly int width;
    private readonly bool ownsReach;

    /// <param name="chanceNodes">The chance nodes of the street.</param>
    /// <param name="mostLanes">The longest row on any of its boards.</param>
    /// <param name="width">The nodes in a batch.</param>
    public ChanceBuffer(int chanceNodes, int mostLanes, int width)
        : this(chanceNodes, mostLanes, width, sharedReach: null)
    {
    }

    private ChanceBuffer(int chanceNodes, int mostLanes, int width, Table<float>[]? sharedReach)
    {
        this.mostLanes = mostLanes;
        this.width = width;
        paddedNodes = (chanceNodes + width - 1) / width * width;
        ownsReach = sharedReach is null;
        Reach = sharedReach ?? NewTables(2);
        Sums = NewTables(TraversalPass.MostKinds);
    }

    /// <summary>By player.</summary>
    public Table<float>[] Reach { get; }

    /// <summary>By kind of value.</summary>
    public Table<float>[] Sums { get; }

    /// <summary>A buffer for one chunk of the deal, which reads this one's reach and has sums of its own.</summary>
    public ChanceBuffer WithOwnSums() => new(paddedNodes, mostLanes, width, Reach);

    /// <summary>The [hand][node] rows of the batch that starts at a chance node.</summary>
    [MethodImpl(Jit.Inline)]
    public Rows<float> ReachBatch(int player, int firstNode) =>
        Reach[player].Rows((long)firstNode * mostLanes, mostLanes, width);

    /// <inheritdoc cref="ReachBatch"/>
    [MethodImpl(Jit.Inline)]
    public Rows<float> SumBatch(int kind, int firstNode) =>
        Sums[kind].Rows((long)firstNode * mostLanes, mostLanes, width);

    /// <summary>All sums of one kind, for arithmetic to which their order does not matter.</summary>
    public Rows<float> AllSums(int kind) => Sums[kind].Rows(0, paddedNodes, mostLanes);

    public void ClearSums(TraversalPass pass)
    {
        for (int kind = 0; kind < pass.Kinds.Length; kind++)
            Sums[kind].Clear();
    }

    public void Dispose()
    {
        foreach (Table<float> table in ownsReach ? Sums.Concat(Reach) : Sums)
            table.Dispose();
    }

    private Table<float>[] NewTables(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new Table<float>((long)paddedNodes * mostLanes))];
}
