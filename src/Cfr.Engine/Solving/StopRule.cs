namespace Cfr.Engine;

/// <summary>
/// When to stop: at the first limit that is met. With none set, a solve stops at 0.0001% (0.1% on the public tree) or
/// after 100,000 iterations, and one that samples stops after 1,000,000.
/// </summary>
public sealed record StopRule
{
    /// <summary>The total of iterations, a checkpoint's included.</summary>
    public long? Iterations { get; init; }

    /// <summary>The exploitability to reach, in payoff units.</summary>
    public double? Target { get; init; }

    /// <summary>The exploitability to reach, in percent of a spot's pot or of any other game's payoff range.</summary>
    public double? TargetPercent { get; init; }

    /// <summary>The longest that this run may take.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>
    /// The value of <see cref="SolveProgress.Seconds"/> from which <see cref="Time"/> counts. By default
    /// <c>Solver.Run</c> counts from its own start, and everything else from 0, so a checkpoint's time is included.
    /// </summary>
    public double? ClockStart { get; init; }

    internal bool HasLimit =>
        Iterations is not null || Target is not null || TargetPercent is not null || Time is not null;

    /// <summary>The value of <see cref="SolveProgress.Seconds"/> at which the time is up.</summary>
    internal double Deadline => (ClockStart ?? 0) + (Time?.TotalSeconds ?? double.PositiveInfinity);
}
