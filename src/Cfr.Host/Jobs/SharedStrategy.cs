using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Forms;

namespace Cfr.Host.Jobs;

/// <summary>A copy of one iteration's strategy, whose store is closed when its last user has released it.</summary>
internal sealed class SharedStrategy(Solver solver, Stream store)
{
    private readonly Lock gate = new();
    private IEnumerator<StrategyCopy?>? steps = solver.Compiled.CopyStrategy(store).GetEnumerator();
    private StrategyCopy? copy;
    private long retainedBytes;

    // Whoever makes the copy is its first user.
    private int users = 1;

    public long Iterations { get; } = solver.Iterations;

    public bool IsComplete => copy is not null;

    public bool IsClosed => Volatile.Read(ref users) == 0;

    /// <summary>The memory that it holds beyond the job's own room.</summary>
    public long RetainedBytes => Volatile.Read(ref retainedBytes) + (store is MemoryStream ? StoreBytes : 0);

    private long StoreBytes { get; set; }

    public void CopyMore()
    {
        steps!.MoveNext();
        if (steps.Current is not { } made) return;
        store.Flush();
        StoreBytes = store.Length;
        copy = made;
        steps = null;
    }

    public IStrategy OpenReader() => copy!.OpenReader();

    /// <summary>What the copy shares with the tables counts against the budget once they are freed.</summary>
    public void OutliveTables() => Volatile.Write(ref retainedBytes, copy?.RetainedBytes ?? 0);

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
            steps = null;

            // Closing writes what is left in the buffer, which a full disk refuses.
            DiskError.Try(store.Dispose);
        }
    }
}
