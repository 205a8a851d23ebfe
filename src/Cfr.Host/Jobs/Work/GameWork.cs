using System.Diagnostics.CodeAnalysis;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;

namespace Cfr.Host.Jobs;

/// <summary>The work of a job whose file is one game: it solves that, and answers queries from its tables.</summary>
[SuppressMessage("Design", "CA1001", Justification = "DiscardTables frees the tables, and it may load them again.")]
internal sealed class GameWork : IJobWork
{
    private const string WaitsForNodes = "The job waits until a node with room is up for each of its shards.";
    private const string WaitsForCheckpoint = "The job waits until another solve has let go of its checkpoint.";
    private const string SolvesAgain = "The job is solving again from an earlier checkpoint. Ask when it is done.";

    private readonly JobContext job;
    private readonly ICluster? cluster;

    // It is weak, so a job that waits holds no game in memory, and one that starts at once reads its file only once.
    private readonly WeakReference<Game?> parsedGame;

    // Null until the record has been read, and also while the tables are of a game that the file no longer holds.
    private JobPlan? plan;
    private LoadedJob? loaded;
    private SolveProgress progress = SolveProgress.None;
    private IReadOnlyList<string> nodeUrls = [];

    public GameWork(JobContext job, Game game)
    {
        this.job = job;
        cluster = job.Cluster;
        parsedGame = new WeakReference<Game?>(game);
    }

    public bool IsLoaded => loaded is not null;

    private bool IsDone => plan!.IsMetBy(progress);

    private bool IsSolving => !IsDone && !plan!.Paused;

    public JobView View()
    {
        JobView view = plan?.View(progress, IsLoaded) ?? new JobView(new JobBody(job.Id));
        JobBody body = view.Job with
        {
            Node = nodeUrls.Count > 0 ? nodeUrls[0] : null,
            Shards = nodeUrls.Count > 1 ? nodeUrls : null,
        };
        return view with { Job = body, UnsavedSince = loaded?.UnsavedSince, CannotSave = loaded?.CannotSave == true };
    }

    public void ReadRecord()
    {
        Replan(verifyCheckpoint: true);
        if (IsSolving) return;

        // A job that is paused or done is saved. If it loses a shard meanwhile, it is back at its last checkpoint.
        bool hasLostShard = !TrySave() && !IsLoaded;
        if (hasLostShard) Replan(verifyCheckpoint: false);
    }

    public void Work(TimeSlice slice)
    {
        if (loaded is null) TryLoad(slice);
        if (loaded is null) return;

        Solver solver = loaded.Solver;
        solver.Threads = Math.Min(slice.Threads, plan!.Options.Threads ?? int.MaxValue);
        if (IsSolving && loaded.MaySolve(slice.Queries)) Solve(loaded, plan.Rule, slice.Stopping);
        loaded.Answer(slice.Queries, plan.Rule);
        if (solver.Progress.Latest is not null) progress = solver.Progress;
        WarnIfMemoryIsFull();
    }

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

    public void Unload()
    {
        bool isSaved = TrySave();
        if (isSaved) DiscardTables();
        bool hasLostShard = !isSaved && !IsLoaded;
        bool needsLargerTables = isSaved && plan!.NeedsMoreMemory(progress);
        if (hasLostShard || needsLargerTables) Replan(verifyCheckpoint: false);
    }

    public void DiscardTables()
    {
        if (loaded is null) return;
        long bytes = loaded.Bytes;
        loaded.Dispose();
        loaded = null;
        ProcessMemory.Collect(bytes);
    }

    public bool TryKeepTables(Func<Game> readGame)
    {
        JobPlan? formerPlan = plan;
        plan = null;
        progress = SolveProgress.None;
        parsedGame.SetTarget(null);
        Game game = readGame();
        if (game.Fingerprint != loaded!.Solver.Game.Fingerprint) return false;

        // The file was touched, renamed or relabelled.
        loaded.Solver.Relabel(game);
        plan = formerPlan ?? loaded.Plan;
        progress = loaded.Solver.Progress;
        Replan(verifyCheckpoint: false);
        return true;
    }

    /// <summary>Must come before the job's folder is moved.</summary>
    public void UnlockCheckpoint() => loaded?.Plan.Checkpoints.Unlock();

    public void DiscardAfterShardLoss(ShardLostException lost)
    {
        DiscardTables();
        string cause = lost.Message.TrimEnd('.');
        job.Warnings.Add($"{job.Name}: warning: {cause}. The job goes on from its last checkpoint.");
    }

    /// <summary>Updates the plan from the job's record, and without tables also from its checkpoint.</summary>
    public void Replan(bool verifyCheckpoint) => Replan(ReadGame(), verifyCheckpoint);

    private void Solve(LoadedJob tables, StopRule rule, CancellationToken stopping)
    {
        Report? final;
        try
        {
            final = tables.Solve(rule, job.Options.CheckpointEvery, stopping);
        }
        catch
        {
            // The tables may be half updated, and must not replace the last checkpoint.
            DiscardTables();
            throw;
        }
        if (final is null || plan!.NeedsMoreMemory(tables.Solver.Progress)) return;
        string? reason = Json.Word(final.StoppedBy);
        string exploitability = ReportText.Exploitability(tables.Solver.Game, final);
        job.Log.Done(job.Name, final.Iterations, reason, exploitability);
    }

    private Game ReadGame()
    {
        if (loaded is not null) return loaded.Solver.Game;
        if (parsedGame.TryGetTarget(out Game? cached)) return cached;
        Game game = GameFile.Load(job.FilePath);
        parsedGame.SetTarget(game);
        return game;
    }

    private void Replan(Game game, bool verifyCheckpoint)
    {
        foreach (string warning in game.Warnings) job.Warnings.Add(warning);
        JobRecord record = job.Folder.ReadRecord();
        if (loaded is not null)
        {
            plan = plan!.WithRecord(record, job.Options.Defaults);
        }
        else
        {
            job.Folder.MarkGame(game);
            var checkpoints = new JobCheckpoints(job.Folder, game, cluster?.EpochFolder(job.Id), job.Warnings);
            (plan, progress) = JobPlan.Create(game, record, job.Options, checkpoints, verifyCheckpoint);
            PlanMemory(game, record.Settings.Shards);
        }
        foreach (string warning in plan!.Warnings) job.Warnings.Add($"{game.Source}: warning: {warning}");
        WarnIfMemoryIsFull();
    }

    private void WarnIfMemoryIsFull()
    {
        bool isFull = plan!.Solve.Grows && plan.Solve.LimitsMet(plan.Rule, progress) is [StopReason.Memory, ..];
        if (!isFull) return;
        job.Warnings.Add(
            $"{job.Name}: warning: the job stops, since the information sets that it has met fill the worker's budget "
            + $"of {Printable.Bytes(job.Options.Memory)}. To go on, start the worker with a larger --memory.");
    }

    /// <summary>Chooses the shards and precision of tables that are not loaded, and refuses any too large.</summary>
    private void PlanMemory(Game game, int shardsWanted)
    {
        long budget = cluster is null ? job.Options.Memory : PlanShards(cluster, shardsWanted);
        if (plan!.Solve.Widened is not null && plan.NeedsMoreMemory(progress))
            plan = plan.Widen(cluster?.Budgets().Max() ?? budget);
        else if (IsSolving)
            MemoryBudget.RequireFit(game, plan.Solve, plan.Shards, budget);
    }

    /// <summary>
    /// Sets the plan's shards. Returns this node's budget if that suffices, and else the largest that any node has.
    /// </summary>
    private long PlanShards(ICluster nodes, int wanted)
    {
        nodeUrls = job.Folder.ReadNodes();
        long ownBudget = job.Options.Memory;
        if (wanted == 1 && plan!.TableBytes + MachineMemory.RuntimeBytes <= ownBudget) return ownBudget;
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
        if (FileStamp.Of(job.FilePath) != slice.Stamp) return;

        // A starting node has no URL yet to show with the job.
        if (cluster is { OwnUrl: null }) return;

        bool wasDone = IsDone;
        Game game = ReadGame();
        Replan(game, verifyCheckpoint: false);

        // The record or the checkpoint may have changed since the memory was reserved.
        if (plan!.TableBytes > slice.ReservedBytes) return;
        if (!RequireOrWait(plan.Checkpoints.TryLock(), WaitsForCheckpoint, slice)) return;
        bool isSplit = plan.Shards > 1;
        OpenShards? shards = isSplit ? cluster!.TryOpenShards(job.Id, plan.Shards, plan.TableBytes) : null;
        if (!RequireOrWait(!isSplit || shards is not null, WaitsForNodes, slice)) return;

        loaded = new LoadedJob(game, plan, shards, job);
        if (loaded.Solver.Iterations != progress.Iterations) progress = loaded.Solver.Progress;
        if (IsDone) return;
        RecordStart(shards);
        if (wasDone) slice.FailQueries(RequestException.Unavailable(SolvesAgain));
    }

    /// <summary>Logs that the job has started, and in a cluster records the nodes that it runs on.</summary>
    private void RecordStart(OpenShards? shards)
    {
        if (IsSolving) job.Log.Started(job.Name, progress.Iterations);
        if (cluster is not null && (IsSolving || nodeUrls.Count == 0))
        {
            nodeUrls = shards?.Urls ?? [cluster.OwnUrl!];
            job.Folder.WriteNodes(nodeUrls);
        }
    }

    /// <summary>
    /// Returns the condition. While it does not hold, the job shows the reason as a warning, and fails queries with it.
    /// </summary>
    private bool RequireOrWait(bool condition, string reason, TimeSlice slice)
    {
        string warning = $"{job.Name}: {reason}";
        if (condition)
        {
            job.Warnings.Remove(warning);
            return true;
        }
        job.Warnings.Add(warning);
        slice.FailQueries(RequestException.Conflict(reason));
        return false;
    }
}
