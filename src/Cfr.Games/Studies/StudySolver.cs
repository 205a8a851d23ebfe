using System.Diagnostics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Games.Studies;

namespace Cfr.Games;

/// <summary>What is left for a <see cref="StudySolver"/> after a slice.</summary>
public enum StudyStep
{
    /// <summary>It may have more to do at once.</summary>
    Working,

    /// <summary>Other solvers have all the flops that are left. One may still stop, so ask again soon.</summary>
    Waiting,

    /// <summary>Every flop is done or has failed.</summary>
    Finished,
}

/// <summary>
/// Solves the flops that a study's folder lacks, with one in memory at a time. Any number of solvers, in any processes
/// that see the folder, may share the work. Each serves one caller at a time.
/// </summary>
public sealed class StudySolver : IDisposable
{
    private const long BytesWorthCollecting = 16_000_000;

    // After each step, the solver updates what its heartbeat says and checks that it still has its flop.
    private static readonly TimeSpan LongestStep = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan WaitingPause = TimeSpan.FromMilliseconds(100);

    private readonly FlopQueue queue;
    private readonly FlopFailures failures;
    private readonly WarmStarts warmStarts;

    private StudySettings settings;
    private FlopGoal goal;
    private FlopSolve? current;
    private long allocatedAtCollection = GC.GetTotalAllocatedBytes();
    private bool disposed;

    /// <summary>Checks the settings. It claims no flop and allocates no tables yet.</summary>
    /// <exception cref="InputException">The settings do not suit the study or each other.</exception>
    public StudySolver(StudyFolder folder, StudySettings? settings = null)
        : this(folder, settings ?? new StudySettings(), Disk.Real)
    {
    }

    internal StudySolver(StudyFolder folder, StudySettings settings, Disk disk)
    {
        ArgumentNullException.ThrowIfNull(folder);
        this.settings = settings;
        Folder = folder;
        Plan = PlanFor(folder.Study, settings);
        goal = new FlopGoal(Plan, settings);
        queue = new FlopQueue(folder, settings, disk);
        failures = new FlopFailures(folder, settings.Warn);
        warmStarts = new WarmStarts(folder.Study, settings.StartFrom);
    }

    /// <summary>The folder that is being solved into.</summary>
    public StudyFolder Folder { get; }

    /// <summary>The plan of the largest flop, with the memory that the study needs and its warnings.</summary>
    public SolvePlan Plan { get; }

    /// <summary>When a flop is done. It may change between two calls.</summary>
    public StopRule Stop
    {
        get => settings.Stop;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            settings = settings with { Stop = value };
            goal = new FlopGoal(Plan, settings);
        }
    }

    /// <summary>How many threads are used. It may change between two calls, and no result depends on it.</summary>
    /// <exception cref="InputException">The number is not from 1 to 1024.</exception>
    public int Threads
    {
        get => Solver.CheckedThreads(settings.Options.Threads);
        set
        {
            settings = settings with { Options = settings.Options with { Threads = Solver.CheckedThreads(value) } };
            Solver?.Threads = value;
        }
    }

    /// <summary>The flop that is in memory, or null between flops.</summary>
    public StudyFlop? Flop => current?.Stored.Flop;

    /// <summary>The solver of <see cref="Flop"/>. Read it only until the next call, and do not dispose it.</summary>
    public Solver? Solver => current?.Solver;

    /// <summary>How far the study has come toward <see cref="Stop"/>, by the work of all solvers.</summary>
    public StudyProgress Progress => new(Folder.Study, [.. Folder.Stored.Select(ProgressOf)], goal);

    /// <summary>Refuses the settings that making a solver would, and needs no folder for that.</summary>
    /// <exception cref="InputException">The settings do not suit the study or each other.</exception>
    public static void Check(Study study, StudySettings settings)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(settings);
        PlanFor(study, settings);
        _ = new WarmStarts(study, settings.StartFrom);
    }

    /// <summary>
    /// Solves until every flop is done or has failed, and waits for those that other solvers have. Flops that failed
    /// earlier are tried again.
    /// </summary>
    /// <param name="progress">It is called on this thread, a few times a second and at the end.</param>
    /// <param name="cancellation">Ends the run after the current iteration, and saves that flop's checkpoint.</param>
    /// <exception cref="IOException">As for <see cref="Advance"/>, or that checkpoint cannot be written.</exception>
    public StudyProgress Run(IProgress<StudyProgress>? progress = null, CancellationToken cancellation = default)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        Folder.ForgetFailures();
        var sinceReported = Stopwatch.StartNew();
        while (!cancellation.IsCancellationRequested)
        {
            StudyStep step = Advance(ProgressInterval, cancellation);
            if (step == StudyStep.Finished) break;
            if (step == StudyStep.Waiting) cancellation.WaitHandle.WaitOne(WaitingPause);
            if (progress is null || sinceReported.Elapsed < ProgressInterval) continue;
            progress.Report(Progress);
            sinceReported.Restart();
        }
        SaveCheckpoint();
        Release();

        StudyProgress last = Progress;
        progress?.Report(last);
        return last;
    }

    /// <summary>
    /// Works on one flop until it ends or the slice does. A flop that fails is recorded in the folder, and no solver
    /// takes it again before <see cref="StudyFolder.ForgetFailures"/>. The flop stays claimed between slices.
    /// </summary>
    /// <param name="slice">When to return. At least one iteration is done, however long it takes.</param>
    /// <param name="cancellation">Ends the slice after the current iteration.</param>
    /// <exception cref="IOException">The disk has failed for three flops in a row, or the folder is gone.</exception>
    public StudyStep Advance(TimeSpan slice, CancellationToken cancellation = default)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        if (cancellation.IsCancellationRequested) return StudyStep.Working;

        current ??= queue.ClaimNext(goal, (stored, error) => failures.Record(stored, claim: null, error));
        if (current is not { } solve) return queue.OthersHaveWork ? StudyStep.Waiting : StudyStep.Finished;

        bool goesOn = false;
        try
        {
            goesOn = Work(solve, slice, cancellation);
        }
        catch (Exception error)
        {
            if (solve.Claim.IsHeld) failures.Record(solve.Stored, solve.Claim, error);
            else failures.WarnOfLostClaim(solve.Stored);
        }
        finally
        {
            if (!goesOn) Release();
        }
        return StudyStep.Working;
    }

    /// <summary>Writes the checkpoint of the flop that is in memory, unless that is up to date.</summary>
    /// <exception cref="IOException">The disk refuses.</exception>
    public void SaveCheckpoint()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        try
        {
            current?.SaveCheckpoint();
        }
        catch (IOException) when (current is { Claim.IsHeld: false } lost)
        {
            Release();
            failures.WarnOfLostClaim(lost.Stored);
        }
    }

    /// <summary>Frees the tables and gives the flop up. Work since the last checkpoint is lost.</summary>
    public void Dispose()
    {
        Release();
        disposed = true;
    }

    private static SolvePlan PlanFor(Study study, StudySettings settings)
    {
        SolverOptions options = settings.Options;
        const string OnlyAverage = "a study's solution files hold each player's average strategy only";
        if (options.Current) throw new InputException("current", OnlyAverage, "Leave the option out");
        if (options.Concept > Concept.Nash) throw new InputException("concept", OnlyAverage, "Use the concept nash");
        if (options.Shards is not null)
            throw new InputException("shards", "a study is divided by its flops", "Leave out shards");
        Solver.CheckedThreads(options.Threads);
        Solution.RequireStreet(study.Game, settings.Keep);
        return new SolvePlan(study.Game, options);
    }

    /// <summary>Iterates for a slice, and gives whether the flop has work left for this solver.</summary>
    private bool Work(FlopSolve solve, TimeSpan slice, CancellationToken cancellation)
    {
        // After the limits have been loosened, the earlier solution may be the better one.
        if (solve.Stored.Meets(goal))
        {
            TrySaveCheckpoint(solve);
            return false;
        }

        var clock = Stopwatch.StartNew();
        Solver solver = solve.Solver ?? Load(solve);
        do
        {
            if (!solve.Claim.IsHeld) throw new IOException("The claim is lost.");
            TimeSpan untilCheckpoint = settings.CheckpointInterval - solve.SinceSaveAttempt;
            TimeSpan step = new[] { LongestStep, slice - clock.Elapsed, untilCheckpoint }.Min();
            Report? report = solver.Advance(goal.Rule, step, cancellation);
            solve.Claim.SetProgress(solver.Progress);
            if (report is not null)
            {
                Finish(solve);
                return false;
            }
            if (solve.SinceSaveAttempt >= settings.CheckpointInterval) TrySaveCheckpoint(solve);
        }
        while (clock.Elapsed < slice && !cancellation.IsCancellationRequested);
        return true;
    }

    private Solver Load(FlopSolve solve)
    {
        // The last flop's boards are garbage by now, which the runtime would keep for several flops more.
        if (GC.GetTotalAllocatedBytes() - allocatedAtCollection > BytesWorthCollecting)
        {
            GC.Collect();
            allocatedAtCollection = GC.GetTotalAllocatedBytes();
        }
        return solve.Load(settings.Options, warmStarts);
    }

    private void Finish(FlopSolve solve)
    {
        try
        {
            solve.Finish(settings.Keep);
            failures.ResetDiskFailures();
        }
        catch (Exception) when (solve.Claim.IsHeld)
        {
            // The next try then has only the file to write.
            DiskError.Try(solve.SaveCheckpoint);
            throw;
        }
    }

    private void TrySaveCheckpoint(FlopSolve solve)
    {
        try
        {
            solve.SaveCheckpoint();
        }
        catch (Exception error) when (DiskError.Is(error) && solve.Claim.IsHeld)
        {
            failures.WarnOfUnwrittenCheckpoint(solve.Stored, error);
        }
    }

    /// <summary>This solver's own flop is further than its heartbeat says.</summary>
    private FlopProgress ProgressOf(StoredFlop stored)
    {
        FlopProgress progress = stored.ReadProgress(goal);
        bool isOwn = stored == current?.Stored && progress.State == FlopState.Running;
        return isOwn && Solver is { } solver ? progress.At(solver.Progress) : progress;
    }

    private void Release()
    {
        current?.Dispose();
        current = null;
    }
}
