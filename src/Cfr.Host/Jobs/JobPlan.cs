using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>
/// How a job is to be solved, as far as its file, its settings and its checkpoint's header tell. It holds neither the
/// game nor the tables.
/// </summary>
internal sealed record JobPlan(
    JobCheckpoints Checkpoints, SolverOptions Options, SolverOptions ForResuming, SolvePlan Solve, JobBody Facts)
{
    public long TableBytes => Facts.MemoryBytes;

    /// <summary>The nodes that the tables are split over, this one included.</summary>
    public int Shards { get; private init; } = 1;

    public StopRule Rule { get; private init; } = new();

    public bool Paused { get; private init; }

    public IReadOnlyList<string> Caveats { get; private init; } = [];

    /// <summary>
    /// With <paramref name="verify"/>, the whole checkpoint is checked, so that a job is not called done because a
    /// damaged one says so.
    /// </summary>
    public static (JobPlan Plan, SolveProgress Progress) Of(
        Game game, JobRecord record, SolveSettings defaults, JobCheckpoints checkpoints, bool verify)
    {
        // Only the job's own options must match its checkpoint: the worker's defaults are for new solves.
        SolverOptions options = record.Settings.Over(defaults).Options;
        SolverOptions forResuming = record.Settings.Options with { Current = options.Current };
        CheckpointInfo? saved = checkpoints.Open(path => CheckpointInfo.Read(game, path, forResuming, verify));
        SolvePlan solve = saved?.Plan ?? new SolvePlan(game, options);

        List<string> caveats = [.. solve.Warnings];
        if (options.Algorithm is { } wanted && wanted.ToString() != solve.Algorithm)
        {
            caveats.Add(
                $"the job goes on with its checkpoint's {solve.Algorithm}, not {wanted}. "
                + "Copy the file to a new name to solve it afresh.");
        }
        var facts = new JobBody("")
        {
            Unit = game.Unit,
            Pot = game.Pot,
            HoleCards = game.AsPoker()?.HoleCards,
            Precision = solve.Precision,
        };
        var plan = new JobPlan(checkpoints, options, forResuming, solve, facts) { Caveats = caveats };
        return (plan.Split(shards: 1).Steered(record, defaults), saved?.Progress ?? SolveProgress.None);
    }

    public JobPlan Steered(JobRecord record, SolveSettings defaults) =>
        this with { Rule = Solve.Resolve(record.Settings.Over(defaults).Stop), Paused = record.Paused };

    /// <summary>The same plan with the tables on so many nodes.</summary>
    public JobPlan Split(int shards)
    {
        // The upper bound leaves room to add up the sizes of jobs.
        long bytes = Math.Clamp(long.CreateSaturating(Solve.MemoryBytesPerShard(shards)), 1, 1L << 60);
        return this with { Shards = shards, Facts = Facts with { MemoryBytes = bytes } };
    }

    public bool IsMetBy(SolveProgress progress) =>
        progress.Latest?.Iterations == progress.Iterations && Solve.LimitsMet(Rule, progress).Count > 0;

    /// <summary>The job as far as its plan and its progress tell.</summary>
    public JobView View(SolveProgress progress, bool isLoaded)
    {
        IReadOnlyList<StopReason> met = IsMetBy(progress) ? Solve.LimitsMet(Rule, progress) : [];
        StopReason? stoppedBy = met is [var first, ..] ? first : null;
        JobBody job = Facts with
        {
            State = stoppedBy is null ? UnfinishedState(isLoaded) : JobState.Done,
            Iterations = progress.Iterations,
            Exploitability = progress.Latest?.Exploitability,
            Seconds = progress.Seconds,
            Limits = new JobLimits(Rule.Target, Rule.Iterations, Rule.Time?.TotalSeconds),
            Progress = stoppedBy is null ? Solve.ShareDone(Rule, progress) : 1,
        };
        return new JobView(job)
        {
            Report = progress.Latest is { } report ? ReportBody.Of(report, stoppedBy) : null,
            History = [.. progress.History.Select(PointBody.Of)],
            Met = [.. met.Select(reason => SolveSettings.Limits[(int)reason])],
        };
    }

    public Solver Load(Game game, ShardSet? shards) =>
        Checkpoints.Resume(game, ForResuming with { Shards = shards?.Group })
        ?? new Solver(game, Options with { Shards = shards?.Group });

    private JobState UnfinishedState(bool isLoaded)
    {
        if (Paused) return JobState.Paused;
        return isLoaded ? JobState.Running : JobState.Queued;
    }
}
