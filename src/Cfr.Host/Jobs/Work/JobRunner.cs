using System.Diagnostics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Jobs;

/// <summary>
/// The solving side of a job, on a single worker and in a cluster alike. One thread at a time runs a slice of it, and
/// whatever goes wrong fails this job alone. What depends on the kind of its file is left to an <see cref="IJobWork"/>.
/// </summary>
/// <param name="job">The job.</param>
/// <param name="helpsWith">If the job is another node's study, the plan that its owner has given out.</param>
internal sealed class JobRunner(JobContext job, StudyPlan? helpsWith = null) : IDisposable
{
    public const string WaitsForSave = "The job waits until the work that it holds in memory has been saved.";

    // Null until the file has been read.
    private IJobWork? work;
    private string? failure;

    // A blocked job fails again with every attempt to save, and logs that only once.
    private string? failureWhileBlocked;

    public JobFolder Folder => job.Folder;

    public bool IsLoaded => work?.IsLoaded == true;

    public bool IsHelper => helpsWith is not null;

    public SliceOutcome Run(TimeSlice slice)
    {
        job.Id = slice.Id;
        return CatchFailure(() => slice.Stage switch
        {
            JobStage.Unread => ReadFile(),
            JobStage.RecordChanged => Succeed(work!.ReadRecord),
            JobStage.Ready => Succeed(slice.Unload ? work!.Unload : () => work!.Work(slice)),
            JobStage.Releasing or JobStage.Removing => Release(),
            JobStage.TakenOver => Succeed(Dispose),
            _ => throw new UnreachableException($"A job that is {slice.Stage} gets no time slice."),
        });
    }

    public JobView View()
    {
        JobView view = work?.View() ?? new JobView(new JobBody(job.Id));
        JobBody body = view.Job with
        {
            Id = job.Id,
            State = failure is null ? view.Job.State : JobState.Failed,
            Error = failure is null ? null : job.ForClients(failure),
            Warnings = [.. job.Warnings.All.Select(job.ForClients)],
        };
        return view with { Job = body };
    }

    /// <summary>Returns whether all the work is on disk.</summary>
    public bool TrySave() => work?.TrySave() ?? true;

    /// <summary>For a job that another node has taken, and for the end of the process after a last save.</summary>
    public void Dispose() => work?.DiscardTables();

    private static SliceOutcome Succeed(Action step)
    {
        step();
        return SliceOutcome.Succeeded;
    }

    private SliceOutcome CatchFailure(Func<SliceOutcome> step)
    {
        try
        {
            return step();
        }
        catch (ShardLostException lost) when (work is GameWork split)
        {
            split.DiscardAfterShardLoss(lost);
            return CatchFailure(() => Succeed(() => split.Replan(verifyCheckpoint: false)));
        }
        catch (Exception error)
        {
            failure = Printable.Line(error.Message);
            Exception? fault = RequestException.For(error) is null ? error : null;
            if (failure != failureWhileBlocked) job.Log.Failed(job.Name, failure, fault);
            WithdrawHelp();
            bool isFreed = TrySaveAndFree();
            failureWhileBlocked = isFreed ? null : failure;
            return isFreed ? SliceOutcome.Failed : SliceOutcome.Unsaved;
        }
    }

    private SliceOutcome ReadFile()
    {
        job.Warnings.Clear();
        failure = null;
        WithdrawHelp();
        if (TrySaveAndFree()) return Succeed(ReplaceWork);
        if (work!.TryKeepTables(() => GameFile.Load(job.FilePath))) return SliceOutcome.Succeeded;
        job.Warnings.Add($"{job.Name}: {WaitsForSave}");
        return SliceOutcome.Unsaved;
    }

    private void ReplaceWork()
    {
        // If the file is faulty, nothing of its former content may be shown.
        work = null;
        Game? game = null;
        if (helpsWith is not null)
        {
            work = new HelperWork(job, helpsWith);
        }
        else if (SolutionFile.IsMeantAsOne(job.FilePath, job.Id))
        {
            work = new SolutionWork(job);
        }
        else
        {
            game = GameFile.Load(job.FilePath);
            work = game.AsStudy() is { } study ? new StudyWork(job, study) : new GameWork(job, game);
        }
        work.ReadRecord();

        // A game's work refers to it only weakly.
        GC.KeepAlive(game);
    }

    private SliceOutcome Release()
    {
        WithdrawHelp();
        if (TrySaveAndFree()) return SliceOutcome.Succeeded;

        // The folder of a job whose file has gone is moved, whether the job is saved or not.
        (work as GameWork)?.UnlockCheckpoint();
        return SliceOutcome.Unsaved;
    }

    private void WithdrawHelp()
    {
        if (!IsHelper) job.Cluster?.WithdrawHelp(job.Id);
    }

    /// <summary>Frees the tables only if their work is on disk, and returns whether the job has none left.</summary>
    private bool TrySaveAndFree()
    {
        if (TrySave()) work?.DiscardTables();
        return !IsLoaded;
    }
}
