using Cfr.Engine;
using Cfr.Engine.Shards;
using Cfr.Engine.Solving;
using Cfr.Games;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Worker;

/// <summary>What the board wants of a job whose tables may take <c>Room</c> bytes: answers, and a slice of solving or else a release.</summary>
internal sealed record Turn(IReadOnlyList<Question> Questions, long Room, bool Release, int Threads, CancellationToken Stopping);

/// <summary>
/// The solving side of a job, on a single worker and in a cluster alike. One thread at a time takes a turn with it, and
/// whatever goes wrong fails this job alone. A question that a turn leaves open comes back in a later one.
/// </summary>
internal sealed class JobRun(string id, WorkerOptions options, StateFolder state, ICluster? cluster, ILogger log) : IDisposable
{
    private const string TooFewNodes = "The job waits until a node with room is up for each of its shards.";

    private readonly string name = Printable.Line(id);
    private readonly Warnings warnings = new(log);

    // A job that waits holds no game, yet one that starts at once need not read its file twice.
    private readonly WeakReference<Game?> parsed = new(null);
    private JobPlan? plan;
    private LoadedJob? loaded;
    private Progress progress = Progress.None;
    private IReadOnlyList<string> nodes = [];
    private string? failure;

    public bool IsLoaded => loaded is not null;

    private bool IsDone => progress.Latest?.Iterations == progress.Iterations && progress.Met(plan!.Rule).Any();

    private bool IsSolving => !IsDone && !plan!.Paused;

    /// <summary>Takes in a change. It loads no tables, and so needs no room.</summary>
    public JobView Adapt(Change change) => Guarded(() =>
    {
        if (change >= Change.Game || failure is not null)
        {
            TryRelease();
            Dispose();
            (plan, progress, failure) = (null, Progress.None, null);
            parsed.SetTarget(null);
            warnings.Clear();
        }
        if (change != Change.Leave) Plan(verify: true);
        if (loaded is not null && !IsSolving) plan!.Checkpoints.TrySave(loaded.Solver);
    });

    public JobView Work(Turn turn) => Guarded(() =>
    {
        if (loaded is null && (turn.Questions.Count > 0 || !turn.Release)) Load(turn);
        if (loaded?.Solver is not { } solver) return;
        solver.Threads = Math.Min(turn.Threads, plan!.Options.Threads ?? int.MaxValue);
        if (IsSolving && !turn.Release && loaded.Solve(plan, options.CheckpointEvery, turn.Stopping) is { } last)
        {
            (string? word, string figure) = (Json.Word(last.StoppedBy), ReportText.Exploitability(solver.Game, last));
            log.Done(name, last.Iterations, word, figure);
        }
        StopReason? stoppedBy = solver.Progress.Met(plan.Rule).Cast<StopReason?>().FirstOrDefault();
        foreach (Question question in turn.Questions) question.Answer(solver, state, stoppedBy);
        if (solver.Latest is not null) progress = solver.Progress;
        if (turn.Release) TryRelease();
    });

    /// <summary>Saves the job and frees its tables. It gives false if the work is not on disk, and then keeps the tables if they are whole.</summary>
    public bool TryRelease()
    {
        try
        {
            if (loaded is not null && !plan!.Checkpoints.TrySave(loaded.Solver)) return false;
            Dispose();
            return true;
        }
        catch (ShardLostException lost)
        {
            FallBack(lost);
            return false;
        }
    }

    /// <summary>Frees the tables without saving them. A later turn loads them again.</summary>
    public void Dispose()
    {
        if (loaded is null) return;
        loaded.Dispose();
        loaded = null;
        LoadedJob.Collect(plan!.TableBytes);
    }

    private JobView Guarded(Action work)
    {
        try
        {
            work();
        }
        catch (ShardLostException lost)
        {
            FallBack(lost);
        }
        catch (Exception error)
        {
            // The tables may be half updated, so the last checkpoint is the one to keep.
            Dispose();
            failure = Printable.Line(error.Message);
            log.Failed(name, failure, Refusal.For(error) is null ? error : null);
        }
        return View();
    }

    private void FallBack(ShardLostException lost)
    {
        Dispose();
        warnings.Add($"{name}: warning: {lost.Message.TrimEnd('.')}. The job goes on from its last checkpoint.");
        Guarded(() => Plan(verify: false));
    }

    private Game Plan(bool verify)
    {
        Game game = loaded?.Solver.Game ?? (parsed.TryGetTarget(out Game? kept) ? kept : GameFile.Load(options.GamePath(id)));
        parsed.SetTarget(game);
        foreach (string warning in game.Warnings) warnings.Add(warning);
        if (plan is null && state.Adopt(id, game) is { } former && Printable.Line(former) is var formerName) log.Renamed(formerName, name);
        JobRecord record = state.Read(id);
        if (loaded is not null)
        {
            plan = plan!.Steered(game, record, options.Defaults);
            return game;
        }
        (plan, progress) = JobPlan.Of(game, record, options.Defaults, new JobCheckpoints(state.Checkpoints(id, game), cluster?.EpochFolder(id), warnings), verify);
        foreach (string caveat in plan.Caveats) warnings.Add($"{game.Source}: warning: {caveat}");
        long budget = cluster is null ? options.Memory : PlanShards(cluster, game, record.Settings.Shards);
        if (IsSolving) MemoryLimit.Require(game, plan.Setup, budget);
        return game;
    }

    /// <summary>Gives the largest budget that the job can hope for.</summary>
    private long PlanShards(ICluster among, Game game, int wanted)
    {
        nodes = state.ReadNodes(id);
        if (wanted == 1 && plan!.TableBytes + MemoryLimit.RuntimeBytes <= options.Memory) return options.Memory;
        IReadOnlyList<long> budgets = among.Budgets();
        // A job that is only asked something makes do with the nodes that there are.
        int count = IsSolving ? wanted : Math.Min(wanted, budgets.Count);
        if (wanted > 1) plan = (plan! with { Facts = plan.Facts with { ShardsWanted = wanted } }).Split(game, count > 1 ? new Sharding(0, count, state.Root) : null);
        return budgets.Max();
    }

    private void Load(Turn turn)
    {
        bool wasDone = IsDone;
        Game game = Plan(verify: false);
        // The files may have changed since the room was asked for.
        if (plan!.TableBytes > turn.Room) return;
        ShardSet? shards = plan.Setup.Sharding is null ? null : cluster!.Recruit(id, game, plan.Setup, plan.TableBytes);
        if (plan.Setup.Sharding is not null && shards is null)
        {
            warnings.Add($"{name}: {TooFewNodes}");
            foreach (Question question in turn.Questions) question.Refuse(Refusal.Conflict(TooFewNodes));
            return;
        }
        warnings.Remove($"{name}: {TooFewNodes}");
        loaded = new LoadedJob(game, plan, shards);
        if (loaded.Solver.Iterations != progress.Iterations) progress = loaded.Solver.Progress;
        if (IsDone) return;
        if (IsSolving) log.Started(name, progress.Iterations);
        if (cluster is not null && (IsSolving || nodes.Count == 0)) state.WriteNodes(id, nodes = shards?.Urls ?? [cluster.OwnUrl!]);
        foreach (Question question in wasDone ? turn.Questions : []) question.Refuse(Refusal.Unavailable("The job is solving again from an earlier checkpoint. Ask when it is done."));
    }

    private JobView View()
    {
        if (plan is null) return new JobView(new JobBody(id, failure is null ? JobState.Queued : JobState.Failed) { Error = failure, Warnings = warnings.All });
        StopReason[] met = IsDone ? [.. progress.Met(plan.Rule)] : [];
        JobBody job = plan.Facts with
        {
            Id = id,
            State = failure is not null ? JobState.Failed : IsDone ? JobState.Done : plan.Paused ? JobState.Paused : IsLoaded ? JobState.Running : JobState.Queued,
            Iterations = progress.Iterations,
            Exploitability = progress.Latest?.Exploitability,
            Seconds = progress.Seconds,
            Limits = new JobLimits(plan.Rule.Target, plan.Rule.Iterations, plan.Rule.Time?.TotalSeconds),
            Progress = IsDone ? 1 : progress.Share(plan.Rule),
            Error = failure,
            Warnings = warnings.All,
            Node = nodes is [var leader, ..] ? leader : null,
            Shards = nodes.Count > 1 ? nodes : null,
        };
        return new JobView(job)
        {
            Report = progress.Latest is { } report ? ReportBody.Of(report with { StoppedBy = met is [var first, ..] ? first : null }) : null,
            History = [.. progress.History.Select(PointBody.Of)],
            Met = [.. met.Select(reason => SolveSettings.Limits[(int)reason])],
            UnsavedSince = loaded is null ? null : plan.Checkpoints.UnsavedSince(loaded.Solver),
            CannotSave = loaded is not null && plan.Checkpoints.CannotSave,
        };
    }
}
