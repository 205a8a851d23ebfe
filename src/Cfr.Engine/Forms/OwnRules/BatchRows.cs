using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>One thread's rows of doubles for the batch that a minimizer is handed, apart from its state.</summary>
internal sealed class BatchRows : IDisposable
{
    private const int TablesPerAction = 3;
    private const int SingleRows = 3;

    private Table<double> table = new(length: 0);
    private Rows<double> all;

    public int Actions { get; private set; }

    public int Lanes => all.Lanes;

    /// <summary>For each lane, what turns the form's values into payoff units.</summary>
    public Rows<double> Units => all.Slice(0, 1);

    public Rows<double> Reach => all.Slice(1, 1);

    public Rows<double> Earned => all.Slice(2, 1);

    public Rows<double> Changes => all.Slice(SingleRows, Actions);

    public Rows<double> Values => all.Slice(SingleRows + Actions, Actions);

    public Rows<double> Strategy => all.Slice(SingleRows + (2 * Actions), Actions);

    /// <summary>A copy of the state, from which a call that throws can be repeated for each set alone.</summary>
    public Rows<double> StateBefore => all.Slice(RowsBeforeState, all.Count - RowsBeforeState);

    private int RowsBeforeState => SingleRows + (TablesPerAction * Actions);

    /// <summary>Cuts the rows to a batch. Their content is stale until it is written.</summary>
    [MethodImpl(Jit.Inline)]
    public void Resize(int actions, int stateRows, int lanes)
    {
        Actions = actions;
        int count = RowsBeforeState + stateRows;
        if (table.Length < count * lanes) Grow(count * lanes);
        all = table.Rows(0, count, lanes);
    }

    public void Dispose() => table.Dispose();

    private void Grow(int length)
    {
        table.Dispose();
        table = new Table<double>(length);
    }
}
