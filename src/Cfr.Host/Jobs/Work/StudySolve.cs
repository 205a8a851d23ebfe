using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Cfr.Common;
using Cfr.Games;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>
/// One node's part in solving a study, a time slice at a time. It holds one flop's tables at most. The study's owner
/// and its helpers each have one, and share the flops through the study's folder.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "DiscardTables frees the tables, and it may load them again.")]
internal sealed class StudySolve
{
    // After reading every flop's progress, it waits this many times as long, so that the reading costs 2% at most.
    private const int ProgressSpacing = 50;

    private readonly JobContext job;
    private readonly StudyFolder folder;
    private readonly long tableBytes;
    private readonly SaveWarning saveWarning;
    private StudySettings settings;

    // It is kept while the study waits for other nodes' flops, since it notices which of those have stalled.
    private StudySolver? solver;
    private long nextProgressTimestamp;
    private DateTime lastSaved = DateTime.UtcNow;
    private DateTime lastSaveAttempt = DateTime.UtcNow;

    // A flop whose file is damaged counts as failed, yet a solver can still set that file aside and solve it again.
    private bool hasUntriedFailures;

    public StudySolve(JobContext job, StudyFolder folder, StudyPlan plan)
    {
        this.job = job;
        this.folder = folder;
        tableBytes = plan.TableBytes;
        saveWarning = new SaveWarning(job.Warnings);
        SolveSettings given = plan.ReadSettings();
        string start = job.Folder.StartOf(folder.Study.Game);
        settings = new StudySettings
        {
            Options = given.Options with { MemoryLimit = tableBytes },
            Stop = given.Stop,
            CheckpointInterval = TimeSpan.MaxValue,
            StartFrom = Path.Exists(start) ? start : null,
            Warn = warning => job.Log.Warned($"{job.Name}: {warning}"),
        };
        StudySolver.Check(folder.Study, settings);
        Progress = folder.Progress(settings);
        hasUntriedFailures = Progress.Failed > 0;
    }

    public StudyProgress Progress { get; private set; }

    public bool IsFinished => Progress.IsFinished && !hasUntriedFailures;

    /// <summary>It stays true between two flops, so that the study keeps its memory.</summary>
    public bool IsLoaded { get; private set; }

    public bool CannotSave => saveWarning.IsShown;

    public DateTime? UnsavedSince => solver?.Flop is null ? null : lastSaved;

    /// <summary>For limits that change while the flop in memory cannot be saved.</summary>
    public void ChangeLimits(SolveSettings given)
    {
        settings = settings with { Stop = given.Stop };
        solver?.Stop = given.Stop;
        UpdateProgress();
    }

    public void Advance(TimeSlice slice)
    {
        // A starting node has no URL yet to show with its flop.
        if (slice.ReservedBytes < tableBytes || job.Cluster is { OwnUrl: null })
        {
            UpdateProgress();
            return;
        }
        solver ??= new StudySolver(folder, settings with { SolverName = job.Cluster?.OwnUrl });
        solver.Threads = Math.Min(slice.Threads, settings.Options.Threads ?? int.MaxValue);
        IsLoaded = true;
        if (solver.Flop is null) MarkSaved();

        StudyStep step = solver.Advance(TimeSlice.Length, slice.Stopping);
        if (DateTime.UtcNow - lastSaveAttempt >= job.Options.CheckpointEvery) TrySave();
        if (step != StudyStep.Working || Stopwatch.GetTimestamp() >= nextProgressTimestamp) UpdateProgress();
        IsLoaded = step == StudyStep.Working;
        if (step == StudyStep.Finished) hasUntriedFailures = false;

        // The step that ends the last flop still says Working, so the solver would otherwise be kept.
        if (IsFinished) DiscardTables();
    }

    /// <summary>Returns whether nothing is left that could be saved. A failure warns once, and costs no work.</summary>
    public bool TrySave()
    {
        try
        {
            // Once the job's folder has been moved, the flop in memory has no place to go.
            if (Directory.Exists(folder.Path)) solver?.SaveCheckpoint();
            MarkSaved();
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            saveWarning.Show(job.Name, error);
            lastSaveAttempt = DateTime.UtcNow;
        }
        return !CannotSave;
    }

    /// <summary>Frees the flop in memory, and lets any node claim it.</summary>
    public void DiscardTables()
    {
        bool hadTables = solver?.Flop is not null;
        solver?.Dispose();
        solver = null;
        IsLoaded = false;
        if (hadTables) ProcessMemory.Collect(tableBytes);
    }

    public void UpdateProgress()
    {
        long started = Stopwatch.GetTimestamp();
        Progress = solver?.Progress ?? folder.Progress(settings);
        long ended = Stopwatch.GetTimestamp();
        nextProgressTimestamp = ended + (ProgressSpacing * (ended - started));
    }

    private void MarkSaved()
    {
        saveWarning.Clear();
        lastSaved = DateTime.UtcNow;
        lastSaveAttempt = lastSaved;
    }
}
