namespace Cfr.Host.Jobs;

/// <summary>
/// The transitions between a job's stages. Events that come during a time slice are applied after its outcome. Only a
/// slice that has left no tables leads to <see cref="JobStage.Gone"/>, so no event can end a job with unsaved work.
/// </summary>
internal static class JobStateMachine
{
    /// <summary>The first row that matches holds.</summary>
    public static JobStage After(this JobStage stage, JobEvent jobEvent) => (stage, jobEvent) switch
    {
        (JobStage.Gone, not JobEvent.FileChanged) => stage,
        (JobStage.TakenOver, _) or (_, JobEvent.TakenOver) => JobStage.TakenOver,
        (_, JobEvent.FileRemoved) => JobStage.Removing,
        (JobStage.RemovalBlocked, JobEvent.RetryDue) => JobStage.Removing,
        (JobStage.Removing or JobStage.RemovalBlocked, not JobEvent.FileChanged) => stage,
        (JobStage.Releasing, _) or (_, JobEvent.ReleaseRequested) => JobStage.Releasing,
        (_, JobEvent.FileChanged) => JobStage.Unread,
        (JobStage.Ready, JobEvent.RecordChanged) => JobStage.RecordChanged,
        (JobStage.Failed or JobStage.Blocked, JobEvent.RecordChanged) => JobStage.Unread,
        (JobStage.Blocked, JobEvent.RetryDue) => JobStage.Unread,
        _ => stage,
    };

    /// <summary>The first row that matches holds.</summary>
    public static JobStage After(this JobStage stage, SliceOutcome outcome) => (stage, outcome) switch
    {
        (JobStage.Removing, SliceOutcome.Unsaved) => JobStage.RemovalBlocked,

        // The job stays, and catches up with the changes that came while it was being released.
        (JobStage.Releasing, SliceOutcome.Unsaved) => JobStage.Unread,
        (_, SliceOutcome.Unsaved) => JobStage.Blocked,
        (JobStage.Removing or JobStage.Releasing or JobStage.TakenOver, _) => JobStage.Gone,
        (_, SliceOutcome.Failed) => JobStage.Failed,
        _ => JobStage.Ready,
    };

    /// <summary>Whether the stage needs a slice at once. Such a slice loads no tables, so it needs no memory.</summary>
    public static bool NeedsSlice(this JobStage stage) => stage
        is JobStage.Unread or JobStage.RecordChanged or JobStage.Releasing or JobStage.Removing or JobStage.TakenOver;

    /// <summary>Whether the routes show the job.</summary>
    public static bool IsListed(this JobStage stage) =>
        stage is not (JobStage.Removing or JobStage.RemovalBlocked or JobStage.TakenOver or JobStage.Gone);
}
