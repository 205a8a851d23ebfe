using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>
/// One thread's [node][hand] rows of reach, strategy and values, for the board that it is visiting on one street. The
/// <see cref="StreetSchedule"/> says which row belongs to which node.
/// </summary>
internal sealed class Workspace : IDisposable
{
    private readonly int reachRowCount;
    private readonly int valueRowCount;
    private readonly Table<float>[] reachTables;
    private readonly Table<float>[] strategyTables;
    private readonly Table<float>[] valueTables;

    // Views of those tables, cut to the lanes of the present board.
    private RowsByPlayer reach;
    private RowsByPlayer strategy;
    private RowsByKind values;

    /// <param name="street">The street.</param>
    /// <param name="mostLanes">The longest row on any of its boards.</param>
    /// <param name="width">The nodes in a batch.</param>
    public Workspace(StreetSchedule street, int mostLanes, int width)
    {
        Table<float>[] NewTables(int count, int rows) =>
            [.. Enumerable.Range(0, count).Select(_ => new Table<float>((long)rows * mostLanes))];

        reachRowCount = street.ReachRowCounts.Max();
        valueRowCount = street.ValueRowCount;
        reachTables = NewTables(2, reachRowCount);
        strategyTables = NewTables(2, reachRowCount);
        valueTables = NewTables(TraversalPass.MostKinds, valueRowCount);
        ChanceBuffer = new ChanceBuffer(street.ChanceNodeCount, mostLanes, width);
    }

    /// <summary>For the boards that follow this one.</summary>
    public ChanceBuffer ChanceBuffer { get; }

    /// <summary>Cuts the rows to each player's padded lanes on a board.</summary>
    [MethodImpl(Jit.Hot)]
    public void SetLanes(TraversalPass pass, ReadOnlySpan<int> lanes)
    {
        for (int player = 0; player < 2; player++)
        {
            reach[player] = reachTables[player].Rows(0, reachRowCount, lanes[player]);
            strategy[player] = strategyTables[player].Rows(0, reachRowCount, lanes[player]);
        }
        for (int kind = 0; kind < pass.Kinds.Length; kind++)
            values[kind] = valueTables[kind].Rows(0, valueRowCount, lanes[pass.Kinds[kind].Player]);
    }

    /// <summary>All rows of a player's reach.</summary>
    [MethodImpl(Jit.Inline)]
    public Rows<float> Reach(int player) => reach[player];

    /// <summary>A decision's probabilities, a row for each action.</summary>
    [MethodImpl(Jit.Inline)]
    public Rows<float> Strategy(in ScheduledDecision decision) =>
        strategy[decision.Player].Slice(decision.FirstReachRow, decision.Actions);

    /// <summary>All rows of one of the pass's kinds of value.</summary>
    [MethodImpl(Jit.Inline)]
    public Rows<float> Values(int kind) => values[kind];

    /// <summary>The <see cref="Values"/> of each kind that is a player's.</summary>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<Rows<float>> ValuesOfPlayer(TraversalPass pass, int player)
    {
        (int first, int count) = pass.KindsOf(player);
        ReadOnlySpan<Rows<float>> all = values;
        return all.Slice(first, count);
    }

    public void Dispose()
    {
        foreach (Table<float> table in reachTables.Concat(strategyTables).Concat(valueTables))
            table.Dispose();
        ChanceBuffer.Dispose();
    }

    [InlineArray(2)]
    private struct RowsByPlayer
    {
        private Rows<float> element;
    }

    [InlineArray(TraversalPass.MostKinds)]
    private struct RowsByKind
    {
        private Rows<float> element;
    }
}
