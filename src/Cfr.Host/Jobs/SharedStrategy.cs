using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>A copy of one iteration's strategy, whose store is closed when its last user has released it.</summary>
internal sealed class SharedStrategy(Solver solver, Stream store)
{
    private readonly Lock gate = new();
    private readonly StrategySnapshot snapshot = solver.BeginSnapshot(store);
    private long retainedBytes;

    // Whoever makes the copy is its first user.
    private int users = 1;

    public bool IsComplete => snapshot.IsComplete;

    public bool IsClosed => Volatile.Read(ref users) == 0;

    /// <summary>The memory that it holds beyond the job's own room.</summary>
    public long RetainedBytes => Volatile.Read(ref retainedBytes) + (store is MemoryStream ? StoreBytes : 0);

    private long StoreBytes { get; set; }

    /// <summary>Whether this is the strategy that the solver has now, with the labels that it has now.</summary>
    public bool IsOf(Solver current) => snapshot.Iterations == current.Iterations && snapshot.Game == current.Game;

    public void CopyMore()
    {
        snapshot.CopyMore();
        if (snapshot.IsComplete) StoreBytes = store.Length;
    }

    public IEnumerable<ReadOnlyMemory<byte>> JsonPages() => snapshot.JsonPages();

    /// <summary>What the copy shares with the tables counts against the budget once they are freed.</summary>
    public void OutliveTables() => Volatile.Write(ref retainedBytes, snapshot.RetainedBytes);

    public bool TryUse()
    {
        lock (gate)
        {
            if (users == 0) return false;
            users++;
            return true;
        }
    }

    public void Release()
    {
        lock (gate)
        {
            if (--users > 0) return;

            // Closing writes what is left in the buffer, which a full disk refuses.
            DiskError.Try(store.Dispose);
        }
    }
}
