using System.Diagnostics;
using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>
/// A job's tables in memory, here and on its other shards, and how solving and answering share their turns.
/// </summary>
internal sealed class LoadedJob : IDisposable
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100);

    private readonly ShardSet? shards;
    private readonly Answers answers;
    private double nextMeasurement;

    // An iteration may take much longer than a slice. Open questions then get as much time before the next one.
    private TimeSpan owedToAnswers;

    public LoadedJob(Game game, JobPlan plan, ShardSet? shards, Downloads downloads)
    {
        this.shards = shards;
        Plan = plan;
        try
        {
            Solver = plan.Load(game, shards);
        }
        catch
        {
            shards?.Dismiss();
            plan.Checkpoints.Unlock();
            throw;
        }
        answers = new Answers(Solver, Bytes, downloads);
        ProcessMemory.Collect(Bytes);
    }

    public Solver Solver { get; }

    /// <summary>The plan that the tables were made with. Its limits may be out of date.</summary>
    public JobPlan Plan { get; }

    public long Bytes => Plan.TableBytes;

    public DateTime? UnsavedSince => Plan.Checkpoints.UnsavedSince(Solver);

    public bool CannotSave => Plan.Checkpoints.CannotSave;

    public bool TrySave() => Plan.Checkpoints.TrySave(Solver);

    public bool MaySolve(IReadOnlyList<Question> questions)
    {
        answers.DropAbandoned(questions);
        return !answers.NeedsSameIteration && owedToAnswers <= TimeSpan.Zero;
    }

    /// <summary>Solves for a slice of time, and gives the last report if that has ended the job.</summary>
    public Report? Solve(StopRule rule, TimeSpan checkpointEvery, CancellationToken stopping)
    {
        long started = Stopwatch.GetTimestamp();
        Report? last = Solver.Advance(rule, Slice, stopping);
        owedToAnswers = Stopwatch.GetElapsedTime(started) - Slice;

        // A long solve's own measurements grow far apart, so others are added between them, at a cost of 2% at most.
        if (Solver.Progress.Seconds >= nextMeasurement && Solver.Progress.Latest?.Iterations != Solver.Iterations)
        {
            double before = Solver.Progress.Seconds;
            Solver.Measure();
            nextMeasurement = Solver.Progress.Seconds + Math.Max(1, 50 * (Solver.Progress.Seconds - before));
        }
        if (last is not null || DateTime.UtcNow - Plan.Checkpoints.LastTried >= checkpointEvery) TrySave();
        return last;
    }

    /// <summary>Works on the questions for about a slice of time.</summary>
    public void Answer(IReadOnlyList<Question> questions, StopRule rule)
    {
        long started = Stopwatch.GetTimestamp();
        answers.Work(questions, rule, Slice);
        bool areAllOver = questions.All(question => question.IsOver);
        owedToAnswers = areAllOver ? TimeSpan.Zero : owedToAnswers - Stopwatch.GetElapsedTime(started);
    }

    public void Dispose()
    {
        answers.Dispose();
        Solver.Dispose();
        shards?.Dismiss();
        Plan.Checkpoints.Unlock();
    }
}
