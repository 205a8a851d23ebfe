namespace Cfr.Host.Jobs;

/// <summary>What happens to a job from outside.</summary>
internal enum JobEvent
{
    /// <summary>Its file has changed, or has come back, under any name. A change of its options counts too.</summary>
    FileChanged,

    /// <summary>Its limits or its pause have changed.</summary>
    RecordChanged,

    /// <summary>It is to be deleted or moved to another node. It refuses if it cannot be saved.</summary>
    ReleaseRequested,

    FileRemoved,

    /// <summary>Another node owns it.</summary>
    TakenOver,

    /// <summary>It is time to try a failed save again.</summary>
    RetryDue,
}
