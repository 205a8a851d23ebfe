using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Engine.Solving;
using Cfr.Games.Poker;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>How a job is to be solved, as far as its file, its settings and its checkpoint's header tell. It holds neither game nor tables.</summary>
internal sealed record JobPlan(JobCheckpoints Checkpoints, SolverOptions Options, SolverOptions ForResuming, Setup Setup, JobBody Facts)
{
    public long TableBytes => Facts.MemoryBytes;

    public StopRule Rule { get; private init; } = new();

    public bool Paused { get; private init; }

    public IReadOnlyList<string> Caveats { get; private init; } = [];

    /// <summary>With <paramref name="verify"/>, the whole checkpoint is checked, so that a job is not called done on the word of a damaged one.</summary>
    public static (JobPlan Plan, Progress Progress) Of(Game game, JobRecord record, SolveSettings defaults, JobCheckpoints checkpoints, bool verify)
    {
        // Only the job's own options must match its checkpoint: the worker's defaults are for new solves.
        SolverOptions options = record.Settings.Over(defaults).Options, own = record.Settings.Options with { Current = options.Current };
        Tuple<Setup, CheckpointHeader>? saved = checkpoints.Open(path =>
        {
            using var file = new CheckpointFile(path, game);
            if (verify) file.Verify();
            return Tuple.Create(file.SetupFor(game, own), file.Header);
        });
        (Setup setup, CheckpointHeader? header) = (saved?.Item1 ?? options.SetupFor(game), saved?.Item2);
        List<string> caveats = [.. Engine.Solving.Caveats.Of(setup, header?.Algorithm ?? $"{options.Algorithm}")];
        if (header is not null && options.Algorithm is { } wanted && wanted.ToString() != header.Algorithm)
            caveats.Add($"the job goes on with its checkpoint's {header.Algorithm}, not {wanted}. Copy the file to a new name to solve it afresh.");
        var facts = new JobBody("")
        {
            Unit = game.Unit,
            Pot = game.Pot,
            HoleCards = (game as PokerGame)?.Dealing.HoleCards,
            Precision = setup.Precision,
        };
        var plan = new JobPlan(checkpoints, options, own, setup, facts) { Caveats = caveats };
        return (plan.Split(game, null).Steered(game, record, defaults), header?.ProgressOf(game, options.Current) ?? Progress.None);
    }

    public JobPlan Steered(Game game, JobRecord record, SolveSettings defaults) =>
        this with { Rule = record.Settings.Over(defaults).Stop.Resolve(game, Setup.Precision), Paused = record.Paused };

    /// <summary>The same plan with the tables on one node, or as the leader's share.</summary>
    public JobPlan Split(Game game, ShardAssignment? sharding)
    {
        Setup setup = Setup.Split(game, sharding);
        return this with { Setup = setup, Facts = Facts with { MemoryBytes = Math.Clamp(long.CreateSaturating(MemoryLimit.TableBytes(game, setup)), 1, 1L << 60) } };
    }

    public bool IsMetBy(Progress progress) =>
        progress.Latest?.Iterations == progress.Iterations && progress.Met(Rule).Any();

    /// <summary>The job as far as its plan and its progress tell.</summary>
    public JobView View(Progress progress, bool isLoaded)
    {
        StopReason[] met = IsMetBy(progress) ? [.. progress.Met(Rule)] : [];
        StopReason? stoppedBy = met is [var first, ..] ? first : null;
        JobBody job = Facts with
        {
            State = stoppedBy is not null ? JobState.Done
                : Paused ? JobState.Paused
                : isLoaded ? JobState.Running
                : JobState.Queued,
            Iterations = progress.Iterations,
            Exploitability = progress.Latest?.Exploitability,
            Seconds = progress.Seconds,
            Limits = new JobLimits(Rule.Target, Rule.Iterations, Rule.Time?.TotalSeconds),
            Progress = stoppedBy is null ? progress.Share(Rule) : 1,
        };
        return new JobView(job)
        {
            Report = progress.Latest is { } report ? ReportBody.Of(report with { StoppedBy = stoppedBy }) : null,
            History = [.. progress.History.Select(PointBody.Of)],
            Met = [.. met.Select(reason => SolveSettings.Limits[(int)reason])],
        };
    }

    public Solver Load(Game game, ShardSet? shards)
    {
        SolverOptions Placed(SolverOptions options) => shards is null ? options : options with { Sharding = shards.Sharding, Width = shards.Width };
        return Checkpoints.Resume(game, Placed(ForResuming)) ?? new Solver(game, Placed(Options));
    }
}
