namespace Cfr.Engine;

/// <summary>Why a solve stopped.</summary>
public enum StopReason
{
    /// <summary>The exploitability reached the target.</summary>
    Target,

    /// <summary>The iterations ran out.</summary>
    Iterations,

    /// <summary>The time ran out.</summary>
    Time,

    /// <summary>It was cancelled.</summary>
    Interrupt,

    /// <summary>
    /// The 16-bit tables go no further: there is no memory to widen them, or they were asked for and have stopped
    /// coming closer to a target that is the only limit.
    /// </summary>
    Precision,

    /// <summary>The information sets that sampling has met have filled the memory limit.</summary>
    Memory,
}
