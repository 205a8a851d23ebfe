using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Host.Jobs;

/// <summary>
/// The solution files whose whole strategy is in memory. Rebuilding what was cut may take minutes, so each is kept for
/// the next request, for as long as a finished job would keep its tables.
/// </summary>
internal sealed class ExpandedSolutions : IDisposable
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromMilliseconds(250);

    private readonly Analyses analyses;
    private readonly MemoryBudget budget;
    private readonly Timer sweepTimer;
    private readonly Dictionary<FileStamp, Entry> entries = [];

    public ExpandedSolutions(Analyses analyses, JobScheduler scheduler)
    {
        this.analyses = analyses;
        budget = scheduler.Budget;
        sweepTimer = new Timer(_ => FreeIdle(budget.ShouldFree), state: null, SweepInterval, SweepInterval);
    }

    /// <summary>Reads a file's whole strategy, on an analysis's own thread, and one request at a time.</summary>
    /// <param name="file">A stored file.</param>
    /// <param name="check">May refuse the game before any work is spent on it.</param>
    /// <param name="read">Gets a solver that it must not keep.</param>
    /// <param name="cancellation">Ends the waiting and the rebuilding.</param>
    public T Read<T>(SolutionFile file, Action<Game>? check, Func<Solver, T> read, CancellationToken cancellation)
    {
        Entry entry = Enter(FileStamp.Of(file.Path) ?? throw RequestException.Changed());
        try
        {
            entry.OneAtATime.Wait(cancellation);
            try
            {
                entry.Solution ??= Solution.Open(file.Path, analyses.SolverOptions);
                check?.Invoke(entry.Solution.Game);
                entry.Lease ??= analyses.Lease(entry.Solution.MemoryBytes, cancellation);
                entry.Solver ??= entry.Solution.Expand(cancellation);
                return read(entry.Solver);
            }
            finally
            {
                entry.OneAtATime.Release();
            }
        }
        finally
        {
            Leave(entry);
        }
    }

    public void Dispose()
    {
        sweepTimer.Dispose();
        FreeIdle(shouldFree: _ => true);
    }

    private Entry Enter(FileStamp stamp)
    {
        lock (entries)
        {
            if (!entries.TryGetValue(stamp, out Entry? entry)) entry = entries[stamp] = new Entry();
            entry.Users++;
            return entry;
        }
    }

    private void Leave(Entry entry)
    {
        lock (entries)
        {
            entry.Users--;
            entry.LastUse = Environment.TickCount64;
        }

        // A small solution has no lease, and is freed at once, since many of them together could exceed the budget.
        FreeIdle(budget.ShouldFree);
    }

    private void FreeIdle(Func<long, bool> shouldFree)
    {
        bool IsKept(Entry entry)
        {
            if (entry.Users > 0) return true;
            long idleMilliseconds = Environment.TickCount64 - entry.LastUse;
            return entry is { Solver: not null, Lease: not null } && !shouldFree(idleMilliseconds);
        }

        KeyValuePair<FileStamp, Entry>[] idle;
        lock (entries)
        {
            idle = [.. entries.Where(pair => !IsKept(pair.Value))];
            foreach ((FileStamp stamp, _) in idle) entries.Remove(stamp);
        }
        foreach ((_, Entry entry) in idle) entry.Dispose();
    }

    private sealed class Entry : IDisposable
    {
        public SemaphoreSlim OneAtATime { get; } = new(initialCount: 1);

        public int Users { get; set; }

        /// <summary>As <see cref="Environment.TickCount64"/>.</summary>
        public long LastUse { get; set; }

        public Solution? Solution { get; set; }

        public MemoryLease? Lease { get; set; }

        /// <summary>The solution owns it.</summary>
        public Solver? Solver { get; set; }

        public void Dispose()
        {
            Solution?.Dispose();
            Lease?.Dispose();
            OneAtATime.Dispose();
        }
    }
}
