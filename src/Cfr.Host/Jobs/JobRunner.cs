using System.Diagnostics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>
/// The solving side of a job, on a single worker and in a cluster alike. One thread at a time runs a slice of it, and
/// whatever goes wrong fails this job alone.
/// </summary>
internal sealed class JobRunner(
    JobFolder folder, WorkerOptions options, Downloads downloads, ICluster? cluster, ILogger log) : IDisposable
{
    public const string WaitsForSave = "The job waits until the work that it holds in memory has been saved.";

    private const string WaitsForNodes = "The job waits until a node with room is up for each of its shards.";
    private const string WaitsForCheckpoint = "The job waits until another solve has let go of its checkpoint.";
    private const string SolvesAgain = "The job is solving again from an earlier checkpoint. Ask when it is done.";

    private readonly JobWarnings warnings = new(log);

    // A job that waits holds no game, yet one that starts at once need not read its file twice.
    private readonly WeakReference<Game?> parsedGame = new(target: null);
    private string id = "";

    // Null until the file has been read, and also while the tables are of a game that the file no longer holds.
    private JobPlan? plan;
    private LoadedJob? loaded;
    private SolveProgress progress = SolveProgress.None;
    private IReadOnlyList<string> nodeUrls = [];
    private string? failure;

    // A blocked job fails again with every attempt to save, and logs that only once.
    private string? failureWhileBlocked;

    public JobFolder Folder => folder;

    public bool IsLoaded => loaded is not null;

    private string Name => Printable.Line(id);

    private bool IsDone => plan!.IsMetBy(progress);

    private bool IsSolving => !IsDone && !plan!.Paused;

    public SliceOutcome Run(TimeSlice slice)
    {
        id = slice.Id;
        return CatchFailure(() => slice.Stage switch
        {
            JobStage.Unread => ReadFile(),
            JobStage.RecordChanged => ReadRecord(),
            JobStage.Ready => slice.Unload ? Unload() : SolveAndAnswer(slice),
            JobStage.Releasing or JobStage.Removing => Release(),
            JobStage.TakenOver => Abandon(),
            _ => throw new UnreachableException($"A job that is {slice.Stage} gets no time slice."),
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
            Node = nodeUrls.Count > 0 ? nodeUrls[0] : null,
            Shards = nodeUrls.Count > 1 ? nodeUrls : null,
        };
        return view with { Job = job, UnsavedSince = loaded?.UnsavedSince, CannotSave = loaded?.CannotSave == true };
    }

    /// <summary>Returns whether all the work is on disk.</summary>
    public bool TrySave()
    {
        try
        {
            return loaded is null || loaded.TrySave();
        }
        catch (ShardLostException lost)
        {
            DiscardAfterShardLoss(lost);
            return false;
        }
    }

    /// <summary>For the end of the process, after a last attempt to save.</summary>
    public void Dispose() => DiscardTables();

    private static void FailQueries(TimeSlice slice, RequestException error)
    {
        foreach (PendingQuery query in slice.Queries) query.Fail(error);
    }

    private SliceOutcome CatchFailure(Func<SliceOutcome> work)
    {
        try
        {
            return work();
        }
        catch (ShardLostException lost)
        {
            DiscardAfterShardLoss(lost);
            return CatchFailure(() => Replan(verifyCheckpoint: false));
        }
        catch (Exception error)
        {
            failure = Printable.Line(error.Message);
            Exception? fault = RequestException.For(error) is null ? error : null;
            if (failure != failureWhileBlocked) log.Failed(Name, failure, fault);
            bool isFreed = TrySaveAndFree();
            failureWhileBlocked = isFreed ? null : failure;
            return isFreed ? SliceOutcome.Failed : SliceOutcome.Unsaved;
        }
    }

    private SliceOutcome ReadFile()
    {
        warnings.Clear();
        JobPlan? formerPlan = plan;
        plan = null;
        failure = null;
        progress = SolveProgress.None;
        parsedGame.SetTarget(null);
        if (TrySaveAndFree()) return Replan(verifyCheckpoint: true);

        Game game = GameFile.Load(options.GamePath(id));
        if (game.Fingerprint != loaded!.Solver.Game.Fingerprint)
        {
            warnings.Add($"{Name}: {WaitsForSave}");
            return SliceOutcome.Unsaved;
        }

        // The file was touched, renamed or relabelled, so the solve goes on in the tables that it has.
        loaded.Solver.Relabel(game);
        plan = formerPlan ?? loaded.Plan;
        progress = loaded.Solver.Progress;
        return Replan(verifyCheckpoint: false);
    }

    private SliceOutcome ReadRecord()
    {
        Replan(verifyCheckpoint: true);
        if (IsSolving || TrySave() || IsLoaded) return SliceOutcome.Succeeded;

        // A shard was lost while saving, and the job is back at its last checkpoint.
        return Replan(verifyCheckpoint: false);
    }

    private SliceOutcome Release()
    {
        if (TrySaveAndFree()) return SliceOutcome.Succeeded;

        // The folder of a job whose file has gone is moved, whether the job is saved or not.
        loaded!.Plan.Checkpoints.Unlock();
        return SliceOutcome.Unsaved;
    }

    private SliceOutcome Abandon()
    {
        DiscardTables();
        return SliceOutcome.Succeeded;
    }

    private SliceOutcome Unload()
    {
        bool isSaved = TrySave();
        if (isSaved) DiscardTables();
        bool hasLostShard = !isSaved && !IsLoaded;
        bool needsWiderTables = isSaved && plan!.MustWiden(progress);
        return hasLostShard || needsWiderTables ? Replan(verifyCheckpoint: false) : SliceOutcome.Succeeded;
    }

    private SliceOutcome SolveAndAnswer(TimeSlice slice)
    {
        if (loaded is null) TryLoad(slice);
        if (loaded is null) return SliceOutcome.Succeeded;

        Solver solver = loaded.Solver;
        solver.Threads = Math.Min(slice.Threads, plan!.Options.Threads ?? int.MaxValue);
        if (IsSolving && loaded.MaySolve(slice.Queries)) Solve(loaded, plan.Rule, slice.Stopping);
        loaded.Answer(slice.Queries, plan.Rule);
        if (solver.Progress.Latest is not null) progress = solver.Progress;
        return SliceOutcome.Succeeded;
    }

    private void Solve(LoadedJob tables, StopRule rule, CancellationToken stopping)
    {
        Report? final;
        try
        {
            final = tables.Solve(rule, options.CheckpointEvery, stopping);
        }
        catch
        {
            // The tables may be half updated, and must not replace the last checkpoint.
            DiscardTables();
            throw;
        }
        if (final is null || plan!.MustWiden(tables.Solver.Progress)) return;
        string? reason = Json.Word(final.StoppedBy);
        string exploitability = ReportText.Exploitability(tables.Solver.Game, final);
        log.Done(Name, final.Iterations, reason, exploitability);
    }

    private Game ReadGame()
    {
        if (loaded is not null) return loaded.Solver.Game;
        if (parsedGame.TryGetTarget(out Game? cached)) return cached;
        Game game = GameFile.Load(options.GamePath(id));
        parsedGame.SetTarget(game);
        return game;
    }

    /// <summary>Updates the plan from the job's record, and without tables also from its checkpoint.</summary>
    private SliceOutcome Replan(bool verifyCheckpoint)
    {
        Replan(ReadGame(), verifyCheckpoint);
        return SliceOutcome.Succeeded;
    }

    private void Replan(Game game, bool verifyCheckpoint)
    {
        foreach (string warning in game.Warnings) warnings.Add(warning);
        JobRecord record = folder.ReadRecord();
        if (loaded is not null)
        {
            plan = plan!.WithRecord(record, options.Defaults);
        }
        else
        {
            folder.MarkGame(game);
            var checkpoints = new JobCheckpoints(folder, game, cluster?.EpochFolder(id), warnings);
            (plan, progress) = JobPlan.Create(game, record, options.Defaults, checkpoints, verifyCheckpoint);
            PlanMemory(game, record.Settings.Shards);
        }
        foreach (string warning in plan!.Warnings) warnings.Add($"{game.Source}: warning: {warning}");
    }

    /// <summary>Chooses the shards and precision of tables that are not loaded, and refuses any too large.</summary>
    private void PlanMemory(Game game, int shardsWanted)
    {
        long budget = cluster is null ? options.Memory : PlanShards(cluster, shardsWanted);
        if (plan!.MustWiden(progress)) plan = plan.Widen(cluster?.Budgets().Max() ?? budget);
        else if (IsSolving) MemoryBudget.RequireFit(game, plan.Solve, plan.Shards, budget);
    }

    /// <summary>Returns a budget that suffices for the job, or else the largest that any node has.</summary>
    private long PlanShards(ICluster nodes, int wanted)
    {
        nodeUrls = folder.ReadNodes();
        if (wanted == 1 && plan!.TableBytes + MachineMemory.RuntimeBytes <= options.Memory) return options.Memory;
        IReadOnlyList<long> budgets = nodes.Budgets();
        if (wanted > 1)
        {
            // A job that only has to answer queries makes do with the nodes that there are.
            int count = IsSolving ? wanted : Math.Min(wanted, budgets.Count);
            plan = plan! with { Body = plan.Body with { ShardsWanted = wanted } };
            plan = plan.WithShards(Math.Max(1, count));
        }
        return budgets.Max();
    }

    /// <summary>If the tables cannot be loaded yet, the scheduler tries again later.</summary>
    private void TryLoad(TimeSlice slice)
    {
        // The name may belong to another file, of which the scheduler is about to be notified.
        if (FileStamp.Of(options.GamePath(id)) != slice.Stamp) return;

        // A starting node has no URL yet to show with the job.
        if (cluster is { OwnUrl: null }) return;

        bool wasDone = IsDone;
        Game game = ReadGame();
        Replan(game, verifyCheckpoint: false);

        // The record or the checkpoint may have changed since the memory was reserved.
        if (plan!.TableBytes > slice.ReservedBytes) return;
        if (!Require(plan.Checkpoints.TryLock(), WaitsForCheckpoint, slice)) return;
        bool isSplit = plan.Shards > 1;
        OpenShards? shards = isSplit ? cluster!.TryOpenShards(id, plan.Shards, plan.TableBytes) : null;
        if (!Require(!isSplit || shards is not null, WaitsForNodes, slice)) return;

        loaded = new LoadedJob(game, plan, shards, downloads);
        if (loaded.Solver.Iterations != progress.Iterations) progress = loaded.Solver.Progress;
        if (IsDone) return;
        if (IsSolving) log.Started(Name, progress.Iterations);
        if (cluster is not null && (IsSolving || nodeUrls.Count == 0))
        {
            nodeUrls = shards?.Urls ?? [cluster.OwnUrl!];
            folder.WriteNodes(nodeUrls);
        }
        if (wasDone) FailQueries(slice, RequestException.Unavailable(SolvesAgain));
    }

    /// <summary>
    /// Returns the condition. While it does not hold, the job shows the reason as a warning, and fails queries with it.
    /// </summary>
    private bool Require(bool condition, string reason, TimeSlice slice)
    {
        string warning = $"{Name}: {reason}";
        if (condition)
        {
            warnings.Remove(warning);
            return true;
        }
        warnings.Add(warning);
        FailQueries(slice, RequestException.Conflict(reason));
        return false;
    }

    /// <summary>Frees the tables only if their work is on disk, and returns whether the job has none left.</summary>
    private bool TrySaveAndFree()
    {
        if (TrySave()) DiscardTables();
        return loaded is null;
    }

    private void DiscardAfterShardLoss(ShardLostException lost)
    {
        DiscardTables();
        warnings.Add($"{Name}: warning: {lost.Message.TrimEnd('.')}. The job goes on from its last checkpoint.");
    }

    /// <summary>Frees the tables whatever they hold. It is for those that are saved, broken, or taken over.</summary>
    private void DiscardTables()
    {
        if (loaded is null) return;
        long bytes = loaded.Bytes;
        loaded.Dispose();
        loaded = null;
        ProcessMemory.Collect(bytes);
    }
}
