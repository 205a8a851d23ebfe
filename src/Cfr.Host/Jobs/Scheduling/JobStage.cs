namespace Cfr.Host.Jobs;

/// <summary>A job's state in <see cref="JobStateMachine"/>. It says what the job's next time slice must do.</summary>
internal enum JobStage
{
    /// <summary>Its file is new or has changed. The next slice saves any tables, and reads the file.</summary>
    Unread,

    /// <summary>Its limits or its pause have changed. The next slice reads its record.</summary>
    RecordChanged,

    /// <summary>It solves and answers queries, whenever the budget has memory for it.</summary>
    Ready,

    /// <summary>It holds no tables, and waits for a change.</summary>
    Failed,

    /// <summary>It cannot go on with its tables, and cannot save them yet.</summary>
    Blocked,

    /// <summary>It is to be deleted or moved to another node, provided that the next slice can save it.</summary>
    Releasing,

    /// <summary>Its file is gone. The next slice saves it.</summary>
    Removing,

    /// <summary>Its file is gone, and its tables cannot be saved yet. It is not listed, but keeps its memory.</summary>
    RemovalBlocked,

    /// <summary>
    /// Another node has taken it over, and goes on from the last checkpoint. The next slice drops its tables.
    /// </summary>
    TakenOver,

    /// <summary>It holds nothing, and is forgotten.</summary>
    Gone,
}
