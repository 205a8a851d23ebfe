using System.Runtime;
using Cfr.Engine;
using Cfr.Engine.Solving;
using Cfr.Games;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Worker;

/// <summary>What the board wants of a job whose tables may take <c>Room</c> bytes: answers, and a slice of solving or else a release.</summary>
internal sealed record Turn(IReadOnlyList<Question> Questions, long Room, bool Release, int Threads, CancellationToken Stopping);

/// <summary>The solving side of a job. One thread at a time takes a turn with it, and whatever goes wrong fails this job alone.</summary>
internal sealed class JobRun(string id, WorkerOptions options, StateFolder state, ILogger log)
{
    // Above this, what compiling leaves on the managed heap is worth a collection.
    private const long LargeBytes = 30_000_000;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100);

    private readonly string name = Printable.Line(id);
    private readonly Warnings warnings = new(log);

    // A job that waits holds no game, yet one that starts at once need not read its file twice.
    private readonly WeakReference<Game?> parsed = new(null);
    private JobPlan? plan;
    private Solver? solver;
    private Progress progress = Progress.None;
    private string? failure;
    private double nextMeasurement;

    public bool IsLoaded => solver is not null;

    private bool IsDone => progress.Latest?.Iterations == progress.Iterations && progress.Met(plan!.Rule).Any();

    private bool IsSolving => !IsDone && !plan!.Paused;

    /// <summary>Takes in a change. It loads no tables, and so needs no room.</summary>
    public JobView Adapt(Change change) => Guarded([], () =>
    {
        if (change >= Change.Game || failure is not null)
        {
            TryRelease();
            Drop();
            (plan, progress, failure) = (null, Progress.None, null);
            parsed.SetTarget(null);
            warnings.Clear();
        }
        if (change != Change.Leave) Plan();
        if (solver is not null && !IsSolving) plan!.Checkpoints.TrySave(solver);
    });

    public JobView Work(Turn turn) => Guarded(turn.Questions, () =>
    {
        if (solver is null && (turn.Questions.Count > 0 || !turn.Release) && !TryLoad(turn.Room)) return;
        if (solver is null) return;
        solver.Threads = Math.Min(turn.Threads, plan!.Options.Threads ?? int.MaxValue);
        if (IsSolving && !turn.Release) Solve(solver, turn.Stopping);
        foreach (Question question in turn.Questions) question.Answer(solver, state);
        if (solver.Latest is not null) progress = solver.Progress;
        if (turn.Release) TryRelease();
    });

    /// <summary>Saves the job and frees its tables, unless that would lose work.</summary>
    public bool TryRelease()
    {
        if (solver is not null && !plan!.Checkpoints.TrySave(solver)) return false;
        Drop();
        return true;
    }

    private static void Collect(long bytes)
    {
        if (bytes < LargeBytes) return;
        GCSettings.LargeObjectHeapCompactionMode = GCLargeObjectHeapCompactionMode.CompactOnce;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private JobView Guarded(IReadOnlyList<Question> questions, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            // The tables may be half updated, so the last checkpoint is the one to keep.
            Drop();
            failure = Printable.Line(error.Message);
            log.Failed(name, failure, Refusal.For(error) is null ? error : null);
        }
        foreach (Question question in questions)
            question.Refuse(failure is null ? Refusal.Unavailable("The job has gone back to an earlier state. Ask again in a moment.") : Refusal.Conflict($"The job has failed: {failure}"));
        return View();
    }

    private void Drop()
    {
        if (solver is null) return;
        solver.Dispose();
        solver = null;
        Collect(plan!.TableBytes);
    }

    private Game Plan(bool loading = false)
    {
        Game game = solver?.Game ?? (parsed.TryGetTarget(out Game? kept) ? kept : GameFile.Load(options.PathOf(id)));
        parsed.SetTarget(game);
        foreach (string warning in game.Warnings) warnings.Add(warning);
        if (plan is null && state.Adopt(id, game) is { } former) log.Renamed(Printable.Line(former), name);
        JobRecord record = state.Read(id);
        if (solver is not null)
        {
            plan = plan!.Steered(game, record, options.Defaults);
            return game;
        }
        (plan, progress) = JobPlan.Of(game, record, options.Defaults, new JobCheckpoints(state.Checkpoints(id, game), warnings), verify: !loading);
        foreach (string caveat in plan.Caveats) warnings.Add($"{game.Source}: warning: {caveat}");
        if (IsSolving) MemoryLimit.Require(game, plan.Setup, options.Memory);
        return game;
    }

    /// <summary>Fails if the files have changed since the plan, so that the room is too small or a finished job is finished no more.</summary>
    private bool TryLoad(long room)
    {
        bool wasDone = IsDone;
        Game game = Plan(loading: true);
        if (plan!.TableBytes > room) return false;
        solver = plan.Load(game);
        Collect(plan.TableBytes);
        if (solver.Iterations != progress.Iterations) progress = solver.Progress;
        nextMeasurement = 0;
        if (IsSolving) log.Started(name, solver.Iterations);
        return IsDone || !wasDone;
    }

    private void Solve(Solver solver, CancellationToken stopping)
    {
        if (solver.Advance(plan!.Rule, clockStart: 0, Slice, stopping) is { } reason)
        {
            Report report = solver.Finish(reason);
            plan.Checkpoints.TrySave(solver);
            (string? word, string figure) = (Json.Word(report.StoppedBy), ReportText.Exploitability(solver.Game, report));
            log.Done(name, report.Iterations, word, figure);
            return;
        }
        // A long solve's own measurements grow far apart, so others are added between them, at a cost of 2% at most.
        if (solver.Seconds >= nextMeasurement)
        {
            double before = solver.Seconds;
            solver.Measure();
            nextMeasurement = solver.Seconds + Math.Max(1, 50 * (solver.Seconds - before));
        }
        if (DateTime.UtcNow - plan.Checkpoints.LastTried >= options.CheckpointEvery) plan.Checkpoints.TrySave(solver);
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
        };
        return new JobView(job)
        {
            Report = progress.Latest is { } report ? ReportBody.Of(report with { StoppedBy = met is [var first, ..] ? first : null }) : null,
            History = [.. progress.History.Select(PointBody.Of)],
            Met = [.. met.Select(reason => SolveSettings.Limits[(int)reason])],
            UnsavedSince = solver is null ? null : plan.Checkpoints.UnsavedSince(solver),
            CannotSave = solver is not null && plan.Checkpoints.CannotSave,
        };
    }
}
