using System.Numerics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>
/// How a job is to be solved, as far as its file, its settings and its checkpoint's header tell. It holds neither the
/// game nor the tables.
/// </summary>
/// <param name="Checkpoints">Where the job is saved.</param>
/// <param name="Options">Those for a new solve: the job's own, over the worker's defaults.</param>
/// <param name="ResumeOptions">The job's own options, since only those must match its checkpoint.</param>
/// <param name="Solve">What the engine makes of the game and the options.</param>
/// <param name="Body">The fields of the job that do not change as it runs.</param>
internal sealed record JobPlan(
    JobCheckpoints Checkpoints, SolverOptions Options, SolverOptions ResumeOptions, SolvePlan Solve, JobBody Body)
{
    private const string TooLargeToList = "This game is too large to list, so no best response can be computed.";

    // Tables that grow get twice the memory that they need, and at least this much.
    private const long LeastGrowingBytes = 250_000_000;

    public long TableBytes => Body.MemoryBytes;

    /// <summary>The nodes that the tables are split over, this one included.</summary>
    public int Shards { get; private init; } = 1;

    public StopRule Rule { get; private init; } = new();

    public bool Paused { get; private init; }

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    private bool CannotWiden { get; init; }

    private string? TargetRefusal { get; init; }

    /// <summary>
    /// With <paramref name="verifyCheckpoint"/>, the whole checkpoint is checked, so that a job is not called done
    /// because a damaged one says so.
    /// </summary>
    public static (JobPlan Plan, SolveProgress Progress) Create(
        Game game, JobRecord record, WorkerOptions worker, JobCheckpoints checkpoints, bool verifyCheckpoint)
    {
        // Tables that grow end at the budget, which also decides whether there is room to measure them.
        long growthLimit = MemoryBudget.GrowthLimit(worker.Memory);
        SolverOptions options = record.Settings.Over(worker.Defaults).Options with { MemoryLimit = growthLimit };
        SolverOptions resumeOptions =
            record.Settings.Options with { Current = options.Current, MemoryLimit = growthLimit };
        CheckpointInfo? saved =
            checkpoints.Read(path => CheckpointInfo.Read(game, path, resumeOptions, verifyCheckpoint));
        SolvePlan solve = saved?.Plan ?? new SolvePlan(game, options);
        SolveProgress progress = saved?.Progress ?? SolveProgress.None;

        JobBody body = JobBody.Of(game, JobKind.Game) with
        {
            Precision = solve.Precision,
            Unmeasured = solve.IsMeasured ? null : TooLargeToList,
        };
        var plan = new JobPlan(checkpoints, options, resumeOptions, solve, body)
        {
            Warnings = WarningsOf(solve, options.Algorithm),
            TargetRefusal = TargetRefusalOf(solve),
        };
        plan = solve.Grows ? plan.WithRoomToGrow(progress, growthLimit) : plan.WithShards(1);
        return (plan.WithRecord(record, worker.Defaults), progress);
    }

    /// <summary>
    /// The same plan with the record's limits and pause. The worker's own target is only for jobs that can have one.
    /// </summary>
    public JobPlan WithRecord(JobRecord record, SolveSettings defaults)
    {
        SolveSettings settings = record.Settings.Over(Solve.IsMeasured ? defaults : defaults.Without("target"));
        return this with { Rule = Solve.Resolve(settings.Stop), Paused = record.Paused };
    }

    /// <summary>The same plan with the tables on so many nodes.</summary>
    public JobPlan WithShards(int shards)
    {
        long bytes = MemoryBudget.Clamp(Solve.MemoryBytesPerShard(shards));
        return this with { Shards = shards, Body = Body with { MemoryBytes = bytes } };
    }

    /// <summary>
    /// Whether the job can go on only with wider tables, or with more room for those that grow. It is then unloaded,
    /// and waits for the memory.
    /// </summary>
    public bool NeedsMoreMemory(SolveProgress progress)
    {
        bool hasFilledRoom = Solve.Grows && Solve.MemoryBytesAfter(progress) > TableBytes;
        bool isDueToWiden = progress.Iterations >= Solve.WidensAfter;
        return (hasFilledRoom || isDueToWiden) && !Paused && !IsMetBy(progress);
    }

    /// <summary>The plan with wider tables or, if the budget has no room for those, one that ends the job.</summary>
    public JobPlan Widen(long budget)
    {
        SolvePlan wide = Solve.Widened!;
        BigInteger needed = wide.MemoryBytesPerShard(Shards) + MachineMemory.RuntimeBytes;
        if (needed <= budget)
        {
            JobPlan widened = this with { Solve = wide, Body = Body with { Precision = wide.Precision } };
            return widened.WithShards(Shards);
        }

        string warning = $"the job stops, since going on takes 32-bit tables and {Printable.Bytes((double)needed)} of "
            + $"memory, and the worker's budget is {Printable.Bytes(budget)}. Start the worker with a larger --memory.";
        return this with { CannotWiden = true, Warnings = [.. Warnings, warning] };
    }

    public bool IsMetBy(SolveProgress progress) => LimitsMet(progress).Count > 0;

    /// <summary>The job as far as its plan and its progress tell.</summary>
    public JobView View(SolveProgress progress, bool isLoaded)
    {
        IReadOnlyList<StopReason> limitsMet = LimitsMet(progress);
        StopReason? stoppedBy = limitsMet.Count > 0 ? limitsMet[0] : null;
        JobBody job = Body with
        {
            State = stoppedBy is null ? UnfinishedState(isLoaded) : JobState.Done,
            Iterations = progress.Iterations,
            Exploitability = progress.Latest is { Unmeasured: null } measured ? measured.Exploitability : null,
            CorrelatedGap = progress.Latest?.CorrelatedGap,
            Unmeasured = progress.Latest?.Unmeasured ?? Body.Unmeasured,
            Seconds = progress.Seconds,
            Limits = JobLimits.Of(Rule),
            Progress = stoppedBy is null ? Solve.ShareDone(Rule, progress) : 1,
        };
        return new JobView(job)
        {
            Report = progress.Latest is { } report ? ReportBody.Of(report, stoppedBy) : null,
            History = [.. progress.History.Select(PointBody.Of)],
            LimitsMet = SolveSettings.KeysOf(limitsMet),
            TargetRefusal = TargetRefusal,
            NeedsMoreMemory = isLoaded && NeedsMoreMemory(progress),
        };
    }

    /// <summary>The solver may widen or grow its tables only if that memory has been reserved.</summary>
    /// <param name="game">The game.</param>
    /// <param name="shards">Its other shards, if it has any.</param>
    /// <param name="start">A solution file. If it exists, a job without a checkpoint starts from it.</param>
    public Solver Load(Game game, OpenShards? shards, string start)
    {
        SolverOptions resumeOptions = ResumeOptions with { Shards = shards?.Group, MemoryLimit = TableBytes };
        if (Checkpoints.Resume(game, resumeOptions) is { } resumed) return resumed;

        SolverOptions options = Options with { Shards = shards?.Group, MemoryLimit = TableBytes };
        if (!File.Exists(start)) return new Solver(game, options);
        using var earlier = Solution.Open(start);
        return earlier.Start(game, options);
    }

    private static IReadOnlyList<string> WarningsOf(SolvePlan solve, Algorithm? wanted)
    {
        if (wanted is null || wanted.ToString() == solve.Algorithm) return solve.Warnings;
        string otherAlgorithm = $"the job goes on with its checkpoint's {solve.Algorithm}, not {wanted}. "
            + "Copy the file to a new name to solve it afresh.";
        return [.. solve.Warnings, otherAlgorithm];
    }

    /// <summary>The engine's refusal of a target, for requests on nodes that do not have this plan.</summary>
    private static string? TargetRefusalOf(SolvePlan solve)
    {
        try
        {
            solve.Resolve(new StopRule { Target = 0 });
            return null;
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }

    private JobPlan WithRoomToGrow(SolveProgress progress, long limit)
    {
        long wanted = Math.Max(LeastGrowingBytes, MemoryBudget.Clamp(2 * Solve.MemoryBytesAfter(progress)));
        long bytes = Math.Max(Math.Min(wanted, limit), MemoryBudget.Clamp(Solve.MemoryBytes));
        return this with { Body = Body with { MemoryBytes = bytes } };
    }

    private IReadOnlyList<StopReason> LimitsMet(SolveProgress progress)
    {
        if (progress.Latest?.Iterations != progress.Iterations) return [];

        // Whether wider tables fit is for Widen to say, which knows the shards and the other nodes' budgets.
        SolvePlan goingOn = progress.Iterations >= Solve.WidensAfter ? Solve.Widened! : Solve;
        IReadOnlyList<StopReason> met = goingOn.LimitsMet(Rule, progress);
        return CannotWiden ? [.. met, StopReason.Precision] : met;
    }

    private JobState UnfinishedState(bool isLoaded)
    {
        if (Paused) return JobState.Paused;
        return isLoaded ? JobState.Running : JobState.Queued;
    }
}
