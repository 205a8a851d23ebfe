using System.Runtime;
using Cfr.Engine;

namespace Cfr.Host.Worker;

/// <summary>A job's tables in memory, here and on its other shards, and how they are driven.</summary>
internal sealed class LoadedJob : IDisposable
{
    // Above this, what compiling leaves on the managed heap is worth a collection.
    private const long LargeBytes = 30_000_000;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100);

    private readonly ShardSet? shards;
    private readonly long bytes;
    private double nextMeasurement;

    public LoadedJob(Game game, JobPlan plan, ShardSet? shards)
    {
        (this.shards, bytes) = (shards, plan.TableBytes);
        try
        {
            Solver = plan.Load(game, shards);
        }
        catch
        {
            shards?.Dismiss();
            throw;
        }
        Collect(bytes);
    }

    public Solver Solver { get; }

    /// <summary>Gives the system back what a large game has left on the managed heap, so that the budget holds.</summary>
    public static void Collect(long bytes)
    {
        if (bytes < LargeBytes) return;
        GCSettings.LargeObjectHeapCompactionMode = GCLargeObjectHeapCompactionMode.CompactOnce;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    /// <summary>Solves for a slice of time, and gives the last report if that has ended the job.</summary>
    public Report? Solve(JobPlan plan, TimeSpan checkpointEvery, CancellationToken stopping)
    {
        Report? last = Solver.Advance(plan.Rule, clockStart: 0, Slice, stopping) is { } reason ? Solver.Finish(reason) : null;
        // A long solve's own measurements grow far apart, so others are added between them, at a cost of 2% at most.
        if (Solver.Seconds >= nextMeasurement && Solver.Latest?.Iterations != Solver.Iterations)
        {
            double before = Solver.Seconds;
            Solver.Measure();
            nextMeasurement = Solver.Seconds + Math.Max(1, 50 * (Solver.Seconds - before));
        }
        if (last is not null || DateTime.UtcNow - plan.Checkpoints.LastTried >= checkpointEvery) plan.Checkpoints.TrySave(Solver);
        return last;
    }

    public void Dispose()
    {
        Solver.Dispose();
        shards?.Dismiss();
    }
}
