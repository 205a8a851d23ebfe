using System.Numerics;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>
/// Decides whose tables are in memory. A job that fits starts, in order of arrival, and keeps its memory until it ends
/// or needs larger tables. Only a query can have a solving job unloaded, since nobody would wait days for an answer.
/// </summary>
/// <remarks>The properties may be read from any thread. The methods are for the scheduler's loop.</remarks>
internal sealed class MemoryBudget(long budgetBytes)
{
    // How long a job that is not solving stays loaded after a query, and how long if a solve needs the memory.
    private const long KeepMilliseconds = 60_000;
    private const long KeepUnderPressureMilliseconds = 10_000;

    // What the web server and its queries take beyond the runtime; "bench budget" measures it. A job that fits only
    // without this still runs, but alone.
    private const long QueryBytes = 130_000_000;

    // Low enough that the sizes of jobs can be added up.
    private const long LargestTableBytes = 1L << 60;

    private readonly List<MemoryLease> leases = [];
    private readonly long capacity = budgetBytes - MachineMemory.RuntimeBytes;
    private volatile string[] waitingJobs = [];
    private volatile bool hasWaitingRequest;
    private long shardBytes;
    private long jobAndDownloadBytes;

    /// <summary>What is set aside for jobs, leases, downloads and shards.</summary>
    public long ReservedBytes => Volatile.Read(ref jobAndDownloadBytes) + Volatile.Read(ref shardBytes);

    public long FreeBytes => ReservedBytes == 0 ? capacity : capacity - ReservedBytes - QueryBytes;

    /// <summary>The ids of the jobs that do not fit at present.</summary>
    public IReadOnlyList<string> WaitingJobs => waitingJobs;

    /// <summary>A size as the budget counts it.</summary>
    public static long Clamp(BigInteger bytes) => Math.Clamp(long.CreateSaturating(bytes), 1, LargestTableBytes);

    /// <summary>The most that one job's tables may grow to, which leaves the web server its room.</summary>
    public static long GrowthLimit(long budget)
    {
        long capacity = budget - MachineMemory.RuntimeBytes;
        return Math.Max(capacity - QueryBytes, capacity / 2);
    }

    /// <summary>Refuses a solve that would not fit in a worker's budget even if it ran alone.</summary>
    public static void RequireFit(Game game, SolvePlan plan, int shards, long budget)
    {
        BigInteger needed = plan.MemoryBytesPerShard(shards) + MachineMemory.RuntimeBytes;

        // A game beyond the engine's limits gets the engine's refusal, since no budget would help it.
        if (game.Size.ExceededLimit is not null) plan.RequireFit();
        if (needed <= budget) return;
        throw new InputException(
            game.Source,
            $"this game is too large: it needs {Printable.Bytes((double)needed)} of memory, "
            + $"and the worker's budget is {Printable.Bytes(budget)}",
            $"{plan.HowToFit}; or start the worker with a larger --memory");
    }

    /// <summary>
    /// Whether a lease that has been idle for this long should be released. Any thread may ask.
    /// </summary>
    public bool ShouldFree(long idleMilliseconds) => hasWaitingRequest
        || idleMilliseconds > (waitingJobs.Length > 0 ? KeepUnderPressureMilliseconds : KeepMilliseconds);

    /// <summary>Queues a lease, which goes before every job. It throws if the lease can never be granted.</summary>
    public void Request(MemoryLease lease)
    {
        if (lease.Bytes > capacity) throw TooLargeToAnswer(lease.Bytes);
        leases.Add(lease);
    }

    public void RefuseLeases(RequestException error) => leases.ForEach(lease => lease.Refuse(error));

    public bool TryReserveForShard(long bytes)
    {
        if (bytes > FreeBytes) return false;
        Volatile.Write(ref shardBytes, shardBytes + bytes);
        return true;
    }

    public void FreeFromShard(long bytes) => Volatile.Write(ref shardBytes, shardBytes - bytes);

    /// <summary>Reserves memory for the jobs that fit, and marks those that are to be unloaded.</summary>
    /// <param name="jobs">All of them.</param>
    /// <param name="downloadBytes">What downloads keep of jobs whose tables have been freed.</param>
    /// <param name="now">As <see cref="Environment.TickCount64"/>.</param>
    public void Allocate(IReadOnlyCollection<Job> jobs, long downloadBytes, long now)
    {
        long available = capacity - shardBytes - downloadBytes;
        leases.RemoveAll(lease => lease.IsReleased);
        long leased = leases.Where(lease => lease.IsGranted).Sum(lease => lease.Bytes);
        long reserved = leased + jobs.Sum(job => job.ReservedBytes);
        (List<Job> loaded, List<Job> waiting) = Classify(jobs, now);
        bool isFreeingForLease = !TryGrantLeases(loaded, available, ref reserved, now);
        foreach (Job job in waiting.OrderBy(OldestQuery).ThenBy(job => job.Arrival))
        {
            if (isFreeingForLease) break;
            long needed = job.View.Job.MemoryBytes;
            long shortfall = Shortfall(needed, reserved, available);
            if (shortfall <= 0)
            {
                job.ReservedBytes = needed;
                job.ReservedThroughQuery = job.Queries is [.., var newest] ? newest.Number : 0;
                reserved += needed;
                continue;
            }
            FailUnanswerableQueries(job, needed);

            // What is being freed for this job must not go to a later one.
            if (HasWork(job) && TryEvict(loaded, shortfall, forQuery: job.Queries.Count > 0, now)) break;
        }
        Volatile.Write(ref jobAndDownloadBytes, reserved + downloadBytes);
        waitingJobs = [.. waiting.Where(job => job.ReservedBytes == 0).Select(job => job.Id)];
        hasWaitingRequest = leases.Exists(lease => !lease.IsGranted)
            || waiting.Exists(job => job.ReservedBytes == 0 && job.Queries.Count > 0);
    }

    private static bool HasWork(Job job) => job.View.IsSolving || job.Queries.Count > 0;

    private static long OldestQuery(Job job) => job.Queries is [var oldest, ..] ? oldest.Number : long.MaxValue;

    /// <summary>Finds the jobs that have memory and those that need some, and marks idle ones to unload.</summary>
    private static (List<Job> Loaded, List<Job> Waiting) Classify(IEnumerable<Job> jobs, long now)
    {
        List<Job> loaded = [];
        List<Job> waiting = [];
        foreach (Job job in jobs)
        {
            job.Queries.RemoveAll(query => query.IsOver);
            if (job.Stage != JobStage.Ready || now < job.RetryTime) continue;
            if (job.ReservedBytes > 0)
            {
                loaded.Add(job);

                // For a job that could not be saved, unloading is the next attempt.
                bool isDue = now - job.LastQueryTime > KeepMilliseconds || job.View.CannotSave;
                if ((!HasWork(job) && isDue) || job.View.NeedsMoreMemory) job.MustUnload = true;
            }
            else if (!job.IsInSlice && HasWork(job))
            {
                waiting.Add(job);
            }
        }
        return (loaded, waiting);
    }

    /// <summary>
    /// The bytes that other jobs must free before one can be loaded. A job that runs alone needs no room for queries.
    /// </summary>
    private static long Shortfall(long needed, long reserved, long available)
    {
        long besideOthers = needed + QueryBytes + reserved - available;
        bool fitsAlone = needed <= available;
        return fitsAlone ? Math.Min(besideOthers, reserved) : besideOthers;
    }

    /// <summary>Marks jobs to be unloaded, the least needed first, provided that together they free enough.</summary>
    private static bool TryEvict(List<Job> loaded, long shortfall, bool forQuery, long now)
    {
        bool MayEvict(Job job)
        {
            if (job.MustUnload) return true;
            if (job.View.CannotSave) return false;

            // A job that was loaded for some queries answers those first, or two jobs could evict each other for ever.
            if (forQuery) return !job.Queries.Exists(query => query.Number <= job.ReservedThroughQuery);
            return !HasWork(job) && now - job.LastQueryTime > KeepUnderPressureMilliseconds;
        }

        Job[] candidates =
        [
            .. loaded
                .Where(MayEvict)
                .OrderByDescending(job => job.MustUnload)
                .ThenBy(job => job.Queries.Count > 0)
                .ThenBy(job => job.View.IsSolving)
                .ThenBy(job => job.LastQueryTime)
                .ThenByDescending(job => job.Arrival),
        ];
        if (candidates.Sum(job => job.ReservedBytes) < shortfall) return false;
        foreach (Job job in candidates)
        {
            if (shortfall <= 0) break;
            job.MustUnload = true;
            shortfall -= job.ReservedBytes;
        }
        return true;
    }

    /// <summary>Grants the leases that fit, and returns false if jobs are being unloaded for another.</summary>
    private bool TryGrantLeases(List<Job> loaded, long available, ref long reserved, long now)
    {
        foreach (MemoryLease lease in leases.Where(lease => !lease.IsGranted))
        {
            long shortfall = Shortfall(lease.Bytes, reserved, available);
            if (shortfall <= 0)
            {
                reserved += lease.Bytes;
                lease.Grant();
            }
            else if (TryEvict(loaded, shortfall, forQuery: true, now))
            {
                return false;
            }
        }
        return true;
    }

    private RequestException TooLargeToAnswer(long needed) => RequestException.Conflict(
        $"The job needs {Printable.Bytes(needed + MachineMemory.RuntimeBytes)} to answer, "
        + $"and the worker's budget is {Printable.Bytes(budgetBytes)}. Start it with a larger --memory.");

    private void FailUnanswerableQueries(Job job, long needed)
    {
        if (needed > capacity)
        {
            job.FailQueries(TooLargeToAnswer(needed));
        }
        else if (job.View.Job.Iterations == 0)
        {
            job.FailQueries(RequestException.Conflict(
                $"The job has not started: it waits for {Printable.Bytes(needed)} of memory. "
                + "Ask again when it is running."));
        }
    }
}
