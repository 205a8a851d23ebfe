namespace Cfr.Engine;

/// <summary>One point of a convergence curve.</summary>
/// <param name="Iteration">The iterations done.</param>
/// <param name="Seconds">The time spent solving.</param>
/// <param name="Exploitability">That of the average strategy.</param>
public readonly record struct HistoryPoint(long Iteration, double Seconds, double Exploitability)
{
    /// <summary>As <see cref="Report.CorrelatedGap"/>.</summary>
    public double? CorrelatedGap { get; init; }

    /// <summary>Whether it was measured only because a run ended, and not as the schedule asks.</summary>
    internal bool IsExtra { get; init; }

    /// <summary>The figure that a target refers to.</summary>
    internal double Distance => CorrelatedGap ?? Exploitability;
}
