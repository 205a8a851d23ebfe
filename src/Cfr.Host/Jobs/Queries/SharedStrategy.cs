using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>A copy of one iteration's strategy, whose store is closed when its last user has gone.</summary>
internal sealed class SharedStrategy(Solver solver, Stream store)
{
    private readonly Lock usersLock = new();
    private readonly StrategySnapshot snapshot = solver.BeginSnapshot(store);
    private long keptTableBytes;
    private long storeBytes;

    // Whoever makes the copy is its first user.
    private int users = 1;

    public bool IsComplete => snapshot.IsComplete;

    public bool IsClosed => Volatile.Read(ref users) == 0;

    /// <summary>The memory that it holds beyond the job's own reservation.</summary>
    public long RetainedBytes => Volatile.Read(ref keptTableBytes) + (store is MemoryStream ? storeBytes : 0);

    /// <summary>Whether this is the solver's present strategy, with its present labels.</summary>
    public bool IsOf(Solver current) => snapshot.Iterations == current.Iterations && snapshot.Game == current.Game;

    public void CopyMore()
    {
        snapshot.CopyMore();
        if (snapshot.IsComplete) storeBytes = store.Length;
    }

    public IEnumerable<ReadOnlyMemory<byte>> JsonPages() => snapshot.JsonPages();

    /// <summary>What the copy shares with the tables counts against the budget once they are freed.</summary>
    public void OnTablesFreed() => Volatile.Write(ref keptTableBytes, snapshot.RetainedBytes);

    /// <summary>Returns false if the copy is closed.</summary>
    public bool TryAddUser()
    {
        lock (usersLock)
        {
            if (users == 0) return false;
            users++;
            return true;
        }
    }

    public void RemoveUser()
    {
        lock (usersLock)
        {
            users--;

            // Closing writes what is left in the buffer, which a full disk refuses.
            if (users == 0) DiskError.Try(store.Dispose);
        }
    }
}
