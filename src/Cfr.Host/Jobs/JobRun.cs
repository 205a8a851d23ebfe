using System.Diagnostics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>What the board wants of a job.</summary>
/// <param name="Stage">Says what to do. The values after <paramref name="Stamp"/> count only for a ready job.</param>
/// <param name="Id">The name of the job's file.</param>
/// <param name="Stamp">The version of that file which belongs to the job.</param>
/// <param name="Questions">Those that the turn leaves open come back in a later one.</param>
/// <param name="Room">The bytes that the tables may take.</param>
/// <param name="Release">Whether to save and free the tables, instead of solving and answering.</param>
/// <param name="Threads">The job's share of them.</param>
/// <param name="Stopping">Ends the turn early.</param>
internal sealed record Turn(
    JobStage Stage,
    string Id,
    FileStamp? Stamp,
    IReadOnlyList<Question> Questions,
    long Room,
    bool Release,
    int Threads,
    CancellationToken Stopping);

/// <summary>
/// The solving side of a job, on a single worker and in a cluster alike. One thread at a time takes a turn with it, and
/// whatever goes wrong fails this job alone.
/// </summary>
internal sealed class JobRun(
    JobFolder folder, WorkerOptions options, Downloads downloads, ICluster? cluster, ILogger log) : IDisposable
{
    public const string WaitsForSave = "The job waits until the work that it holds in memory has been saved.";

    private const string TooFewNodes = "The job waits until a node with room is up for each of its shards.";
    private const string CheckpointInUse = "The job waits until another solve has let go of its checkpoint.";

    private readonly Warnings warnings = new(log);

    // A job that waits holds no game, yet one that starts at once need not read its file twice.
    private readonly WeakReference<Game?> parsed = new(null);
    private string id = "";

    // Null until the file has been read, and also while the tables are of a game that the file no longer holds.
    private JobPlan? plan;
    private LoadedJob? loaded;
    private SolveProgress progress = SolveProgress.None;
    private IReadOnlyList<string> nodes = [];
    private string? failure;

    // A blocked job meets its failure again with every try to save, and logs it only once.
    private string? failureWhileBlocked;

    public JobFolder Folder => folder;

    public bool IsLoaded => loaded is not null;

    private string Name => Printable.Line(id);

    private bool IsDone => plan!.IsMetBy(progress);

    private bool IsSolving => !IsDone && !plan!.Paused;

    public TurnOutcome Take(Turn turn)
    {
        id = turn.Id;
        return Guarded(() => turn.Stage switch
        {
            JobStage.Unread => ReadFile(),
            JobStage.Steered => ReadRecord(),
            JobStage.Ready => Work(turn),
            JobStage.Yielding or JobStage.Leaving => Leave(),
            JobStage.Disowned => Disown(),
            _ => throw new UnreachableException($"A job that is {turn.Stage} has no turn."),
        });
    }

    public JobView View()
    {
        JobView view = plan?.View(progress, IsLoaded) ?? new JobView(new JobBody(id));
        JobBody job = view.Job with
        {
            Id = id,
            State = failure is null ? view.Job.State : JobState.Failed,
            Error = failure,
            Warnings = warnings.All,
            Node = nodes is [var leader, ..] ? leader : null,
            Shards = nodes.Count > 1 ? nodes : null,
        };
        return view with { Job = job, UnsavedSince = loaded?.UnsavedSince, CannotSave = loaded?.CannotSave == true };
    }

    /// <summary>Gives whether all the work is on disk now.</summary>
    public bool TrySave()
    {
        try
        {
            return loaded?.TrySave() != false;
        }
        catch (ShardLostException lost)
        {
            DropWithoutShard(lost);
            return false;
        }
    }

    /// <summary>For the end of the process, after a last try to save.</summary>
    public void Dispose() => Discard();

    /// <summary>
    /// Frees the tables whatever they hold. It is for tables that are saved, broken, or another node's by now.
    /// </summary>
    private void Discard()
    {
        loaded?.Dispose();
        long bytes = loaded?.Bytes ?? 0;
        loaded = null;
        ProcessMemory.Collect(bytes);
    }

    /// <summary>Frees the tables only if their work is on disk, and gives whether the job holds none now.</summary>
    private bool TryFree()
    {
        if (TrySave()) Discard();
        return loaded is null;
    }

    private TurnOutcome Guarded(Func<TurnOutcome> work)
    {
        try
        {
            return work();
        }
        catch (ShardLostException lost)
        {
            DropWithoutShard(lost);
            return Guarded(() => Replan(verify: false));
        }
        catch (Exception error)
        {
            failure = Printable.Line(error.Message);
            if (failure != failureWhileBlocked) log.Failed(Name, failure, Refusal.For(error) is null ? error : null);
            bool isFreed = TryFree();
            failureWhileBlocked = isFreed ? null : failure;
            return isFreed ? TurnOutcome.Failed : TurnOutcome.Unsaved;
        }
    }

    private void DropWithoutShard(ShardLostException lost)
    {
        Discard();
        warnings.Add($"{Name}: warning: {lost.Message.TrimEnd('.')}. The job goes on from its last checkpoint.");
    }

    private TurnOutcome ReadFile()
    {
        warnings.Clear();
        JobPlan? former = plan;
        plan = null;
        failure = null;
        progress = SolveProgress.None;
        parsed.SetTarget(null);
        if (TryFree()) return Replan(verify: true);

        Game game = GameFile.Load(options.GamePath(id));
        if (game.Fingerprint != loaded!.Solver.Game.Fingerprint)
        {
            warnings.Add($"{Name}: {WaitsForSave}");
            return TurnOutcome.Unsaved;
        }

        // The file was touched, renamed or relabelled, so the solve goes on in the tables that it has.
        loaded.Solver.Relabel(game);
        plan = former ?? loaded.Plan;
        progress = loaded.Solver.Progress;
        return Replan(verify: false);
    }

    private TurnOutcome ReadRecord()
    {
        Replan(verify: true);
        if (IsSolving || TrySave() || IsLoaded) return TurnOutcome.Succeeded;

        // A shard was lost while saving, and the job is back at its last checkpoint.
        return Replan(verify: false);
    }

    private TurnOutcome Leave()
    {
        if (TryFree()) return TurnOutcome.Succeeded;
        loaded!.Plan.Checkpoints.Unlock();
        return TurnOutcome.Unsaved;
    }

    private TurnOutcome Disown()
    {
        Discard();
        return TurnOutcome.Succeeded;
    }

    private TurnOutcome Work(Turn turn)
    {
        if (turn.Release)
        {
            bool isSaved = TrySave();
            if (isSaved) Discard();
            return isSaved || IsLoaded ? TurnOutcome.Succeeded : Replan(verify: false);
        }
        if (loaded is null) Load(turn);
        if (loaded?.Solver is not { } solver) return TurnOutcome.Succeeded;

        solver.Threads = Math.Min(turn.Threads, plan!.Options.Threads ?? int.MaxValue);
        if (IsSolving && loaded.MaySolve(turn.Questions)) Solve(loaded, plan, turn.Stopping);
        loaded.Answer(turn.Questions, plan.Rule);
        if (solver.Progress.Latest is not null) progress = solver.Progress;
        return TurnOutcome.Succeeded;
    }

    private void Solve(LoadedJob tables, JobPlan current, CancellationToken stopping)
    {
        Report? last;
        try
        {
            last = tables.Solve(current.Rule, options.CheckpointEvery, stopping);
        }
        catch
        {
            // The tables may be half updated, and must not replace the last checkpoint.
            Discard();
            throw;
        }
        if (last is null) return;
        string? reason = Json.Word(last.StoppedBy);
        string figure = ReportText.Exploitability(tables.Solver.Game, last);
        log.Done(Name, last.Iterations, reason, figure);
    }

    private Game ReadGame()
    {
        if (loaded is not null) return loaded.Solver.Game;
        if (!parsed.TryGetTarget(out Game? game)) parsed.SetTarget(game = GameFile.Load(options.GamePath(id)));
        return game;
    }

    private TurnOutcome Replan(bool verify) => Replan(ReadGame(), verify);

    private TurnOutcome Replan(Game game, bool verify)
    {
        foreach (string warning in game.Warnings) warnings.Add(warning);
        JobRecord record = folder.ReadRecord();
        if (loaded is not null)
        {
            plan = plan!.Steered(record, options.Defaults);
        }
        else
        {
            folder.NoteGame(game);
            var checkpoints = new JobCheckpoints(folder, game, cluster?.EpochFolder(id), warnings);
            (plan, progress) = JobPlan.Of(game, record, options.Defaults, checkpoints, verify);
        }
        foreach (string caveat in plan.Caveats) warnings.Add($"{game.Source}: warning: {caveat}");
        if (loaded is not null) return TurnOutcome.Succeeded;

        long budget = cluster is null ? options.Memory : PlanShards(cluster, record.Settings.Shards);
        if (IsSolving) MemoryBudget.RequireFit(game, plan.Solve, plan.Shards, budget);
        return TurnOutcome.Succeeded;
    }

    /// <summary>Gives the largest budget that the job can hope for.</summary>
    private long PlanShards(ICluster among, int wanted)
    {
        nodes = folder.ReadNodes();
        if (wanted == 1 && plan!.TableBytes + MachineMemory.RuntimeBytes <= options.Memory) return options.Memory;
        IReadOnlyList<long> budgets = among.Budgets();
        if (wanted > 1)
        {
            // A job that is only asked something makes do with the nodes that there are.
            int count = IsSolving ? wanted : Math.Min(wanted, budgets.Count);
            plan = (plan! with { Facts = plan.Facts with { ShardsWanted = wanted } }).Split(Math.Max(1, count));
        }
        return budgets.Max();
    }

    private void Load(Turn turn)
    {
        // The name may belong to another file by now. The board will hear of that in a moment.
        if (FileStamp.Of(options.GamePath(id)) != turn.Stamp) return;

        // A starting node has no URL yet to show with the job.
        if (cluster is { OwnUrl: null }) return;
        bool wasDone = IsDone;
        Game game = ReadGame();
        Replan(game, verify: false);

        // The record or the checkpoint may have changed since the room was asked for.
        if (plan!.TableBytes > turn.Room) return;
        if (!WaitUnless(plan.Checkpoints.TryLock(), CheckpointInUse, turn)) return;
        bool isSplit = plan.Shards > 1;
        ShardSet? shards = isSplit ? cluster!.Recruit(id, plan.Shards, plan.TableBytes) : null;
        if (!WaitUnless(!isSplit || shards is not null, TooFewNodes, turn)) return;

        loaded = new LoadedJob(game, plan, shards, downloads);
        if (loaded.Solver.Iterations != progress.Iterations) progress = loaded.Solver.Progress;
        if (IsDone) return;
        if (IsSolving) log.Started(Name, progress.Iterations);
        if (cluster is not null && (IsSolving || nodes.Count == 0))
        {
            nodes = shards?.Urls ?? [cluster.OwnUrl!];
            folder.WriteNodes(nodes);
        }
        if (wasDone)
        {
            Refuse(
                turn, Refusal.Unavailable("The job is solving again from an earlier checkpoint. Ask when it is done."));
        }
    }

    /// <summary>
    /// Gives the condition. While it does not hold, the job shows the reason and refuses questions with it.
    /// </summary>
    private bool WaitUnless(bool condition, string reason, Turn turn)
    {
        if (condition)
        {
            warnings.Remove($"{Name}: {reason}");
            return true;
        }
        warnings.Add($"{Name}: {reason}");
        Refuse(turn, Refusal.Conflict(reason));
        return false;
    }

    private static void Refuse(Turn turn, Refusal refusal)
    {
        foreach (Question question in turn.Questions) question.Refuse(refusal);
    }
}
