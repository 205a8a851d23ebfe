using Cfr.Engine;

namespace Cfr.Games;

/// <summary>How a <see cref="StudySolver"/> solves each flop.</summary>
public sealed record StudySettings
{
    /// <summary>The options of each solve. A study takes no shards, and keeps average strategies only.</summary>
    public SolverOptions Options { get; init; } = new();

    /// <summary>When a flop is done. Iterations and time are each flop's own, a checkpoint's included.</summary>
    public StopRule Stop { get; init; } = new();

    /// <summary>The last street that the solution files store; the turn by default.</summary>
    public Street? Keep { get; init; }

    /// <summary>The time between checkpoints of an unfinished flop; a minute by default.</summary>
    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>
    /// The folder of a study with the same tree, or one flop's solution file. A flop that is solved there starts from
    /// that strategy, and the others start afresh.
    /// </summary>
    public string? StartFrom { get; init; }

    /// <summary>What others see as <see cref="FlopProgress.SolverName"/> while this solver has a flop.</summary>
    public string? SolverName { get; init; }

    /// <summary>
    /// Takes a line for the user when a flop fails, a checkpoint cannot be written, or a flop is lost to another
    /// solver. It is called on the thread that is solving.
    /// </summary>
    public Action<string>? Warn { get; init; }

    /// <summary>
    /// How long a living solver's heartbeat must stand still before this one takes its flop over; 30 seconds by
    /// default. A heartbeat is written twice a second. The flop of a solver that has died is free at once.
    /// </summary>
    internal TimeSpan TakeOverAfter { get; init; } = TimeSpan.FromSeconds(30);
}
