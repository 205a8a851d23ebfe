using System.Diagnostics;
using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>
/// A job's tables in memory, here and on its other shards. It divides the job's time between solving and queries.
/// </summary>
internal sealed class LoadedJob : IDisposable
{
    // After an extra measurement, it solves for this many times as long, so that those cost 2% at most.
    private const int MeasurementSpacing = 50;
    private const double LeastSecondsBetweenMeasurements = 1;

    private readonly OpenShards? shards;
    private readonly QueryProcessor queryProcessor;
    private double nextMeasurementSeconds;

    // An iteration may take much longer than a slice. Open queries then get as much time before the next one.
    private TimeSpan timeDueToQueries;

    public LoadedJob(Game game, JobPlan plan, OpenShards? shards, JobContext job)
    {
        this.shards = shards;
        Plan = plan;
        try
        {
            Solver = plan.Load(game, shards, job.Folder.StartOf(game));
        }
        catch
        {
            shards?.Close();
            plan.Checkpoints.Unlock();
            throw;
        }
        queryProcessor = new QueryProcessor(Solver, Bytes, job.Downloads, job.Options.ScratchFolder);
        ProcessMemory.Collect(Bytes);
    }

    public Solver Solver { get; }

    /// <summary>The plan that the tables were made with. Its limits may be out of date.</summary>
    public JobPlan Plan { get; }

    public long Bytes => Plan.TableBytes;

    public DateTime? UnsavedSince => Plan.Checkpoints.UnsavedSince(Solver);

    public bool CannotSave => Plan.Checkpoints.CannotSave;

    public bool TrySave() => Plan.Checkpoints.TrySave(Solver);

    /// <summary>Whether the next slice may iterate, or is left to the queries.</summary>
    public bool MaySolve(IReadOnlyList<PendingQuery> queries)
    {
        queryProcessor.DropAbandoned(queries);
        return !queryProcessor.IsCopyingStrategy && timeDueToQueries <= TimeSpan.Zero;
    }

    /// <summary>Solves for a slice of time, and returns the final report if that has ended the job.</summary>
    public Report? Solve(StopRule rule, TimeSpan checkpointEvery, CancellationToken stopping)
    {
        long started = Stopwatch.GetTimestamp();
        Report? final = Solver.Advance(rule, TimeSlice.Length, stopping);
        timeDueToQueries = Stopwatch.GetElapsedTime(started) - TimeSlice.Length;
        MeasureIfDue();
        bool isCheckpointDue = DateTime.UtcNow - Plan.Checkpoints.LastSaveAttempt >= checkpointEvery;
        if (final is not null || isCheckpointDue) TrySave();
        return final;
    }

    /// <summary>Works on the queries for about a slice of time.</summary>
    public void Answer(IReadOnlyList<PendingQuery> queries, StopRule rule)
    {
        long started = Stopwatch.GetTimestamp();
        queryProcessor.Process(queries, rule, TimeSlice.Length);
        bool areAllOver = queries.All(query => query.IsOver);
        timeDueToQueries = areAllOver ? TimeSpan.Zero : timeDueToQueries - Stopwatch.GetElapsedTime(started);
    }

    public void Dispose()
    {
        queryProcessor.Dispose();
        Solver.Dispose();
        shards?.Close();
        Plan.Checkpoints.Unlock();
    }

    /// <summary>A long solve's own measurements grow far apart, so others are added between them.</summary>
    private void MeasureIfDue()
    {
        SolveProgress before = Solver.Progress;
        bool isMeasured = before.Latest?.Iterations == Solver.Iterations;
        if (isMeasured || before.Seconds < nextMeasurementSeconds) return;
        Solver.Measure();
        double after = Solver.Progress.Seconds;
        double pause = Math.Max(LeastSecondsBetweenMeasurements, MeasurementSpacing * (after - before.Seconds));
        nextMeasurementSeconds = after + pause;
    }
}
