namespace Cfr.Host.Jobs;

/// <summary>Where a job stands in its life. The stage says what the job's next turn must do.</summary>
internal enum JobStage
{
    /// <summary>Its file is new or has changed. The next turn saves any tables, and reads the file.</summary>
    Unread,

    /// <summary>Its limits or its pause have changed. The next turn reads its record.</summary>
    Steered,

    /// <summary>It solves and answers, whenever the budget has room for it.</summary>
    Ready,

    /// <summary>It holds no tables, and waits for a change.</summary>
    Failed,

    /// <summary>It cannot go on with its tables, and cannot save them yet.</summary>
    Blocked,

    /// <summary>It is to be deleted or moved to another node, provided that the next turn can save it.</summary>
    Yielding,

    /// <summary>Its file is gone. The next turn saves it.</summary>
    Leaving,

    /// <summary>Its file is gone, and its tables cannot be saved yet. It is not listed, but keeps its memory.</summary>
    Stranded,

    /// <summary>
    /// Another node has taken it over, and goes on from the last checkpoint. The next turn drops its tables.
    /// </summary>
    Disowned,

    /// <summary>It holds nothing, and is forgotten.</summary>
    Gone,
}

/// <summary>What happens to a job from outside.</summary>
internal enum JobEvent
{
    /// <summary>Its file has changed, or has come back, under any name. A change of its options counts too.</summary>
    FileChanged,

    Steered,

    AskedToYield,

    FileLeft,

    TakenOver,

    /// <summary>It is time to try a failed save again.</summary>
    RetryDue,
}

/// <summary>How a job's turn has ended.</summary>
internal enum TurnOutcome
{
    /// <summary>The turn did what its stage asks.</summary>
    Succeeded,

    /// <summary>The job cannot go on, and holds no tables.</summary>
    Failed,

    /// <summary>The tables had to go, but hold work that could not be saved, and so are still there.</summary>
    Unsaved,
}

/// <summary>
/// The state machine of a job. Events that come during a turn are applied after its outcome. Only a turn that has
/// succeeded leads to <see cref="JobStage.Gone"/>, so no event can end a job that holds unsaved work.
/// </summary>
internal static class JobLife
{
    public static JobStage After(this JobStage stage, JobEvent happening) => (stage, happening) switch
    {
        (JobStage.Gone, not JobEvent.FileChanged) => stage,
        (JobStage.Disowned, _) or (_, JobEvent.TakenOver) => JobStage.Disowned,
        (_, JobEvent.FileLeft) => JobStage.Leaving,
        (JobStage.Stranded, JobEvent.RetryDue) => JobStage.Leaving,
        (JobStage.Leaving or JobStage.Stranded, not JobEvent.FileChanged) => stage,
        (JobStage.Yielding, _) or (_, JobEvent.AskedToYield) => JobStage.Yielding,
        (_, JobEvent.FileChanged) => JobStage.Unread,
        (JobStage.Ready, JobEvent.Steered) => JobStage.Steered,
        (JobStage.Failed or JobStage.Blocked, JobEvent.Steered) => JobStage.Unread,
        (JobStage.Blocked, JobEvent.RetryDue) => JobStage.Unread,
        _ => stage,
    };

    public static JobStage After(this JobStage stage, TurnOutcome outcome) => (stage, outcome) switch
    {
        (JobStage.Leaving, TurnOutcome.Unsaved) => JobStage.Stranded,

        // It stays, and catches up with the changes that came while it was yielding.
        (JobStage.Yielding, TurnOutcome.Unsaved) => JobStage.Unread,
        (_, TurnOutcome.Unsaved) => JobStage.Blocked,
        (JobStage.Leaving or JobStage.Yielding or JobStage.Disowned, _) => JobStage.Gone,
        (_, TurnOutcome.Failed) => JobStage.Failed,
        _ => JobStage.Ready,
    };

    /// <summary>Whether the stage asks for a turn at once. Such a turn loads no tables, and so needs no room.</summary>
    public static bool NeedsTurn(this JobStage stage) =>
        stage is JobStage.Unread or JobStage.Steered or JobStage.Yielding or JobStage.Leaving or JobStage.Disowned;

    /// <summary>Whether the routes show the job.</summary>
    public static bool IsListed(this JobStage stage) =>
        stage is not (JobStage.Leaving or JobStage.Stranded or JobStage.Disowned or JobStage.Gone);
}
