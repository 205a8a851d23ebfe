using System.Collections.Immutable;

namespace Cfr.Engine.Solving;

/// <summary>How far a solve has come. A solver can tell, and so can a checkpoint's header.</summary>
internal sealed record Progress(long Iterations, double Seconds, ImmutableList<HistoryPoint> History, Report? Latest)
{
    public static Progress None { get; } = new(0, 0, [], null);

    /// <summary>The share done toward the nearest limit. Exploitability falls about as 1/t, which makes target/exploitability a fair guess.</summary>
    public double Share(StopRule rule, double clockStart = 0) => new[]
    {
        (double)Iterations / rule.Iterations, (Seconds - clockStart) / rule.Time?.TotalSeconds, rule.Target / (Latest?.CorrelatedGap ?? Latest?.Exploitability),
    }.Max() is >= 0 and double share ? Math.Min(share, 0.99) : 0;

    /// <summary>The limits of a resolved rule that are met, in the order in which a solve tests them.</summary>
    public IEnumerable<StopReason> Met(StopRule rule)
    {
        if (History is [.., var last] && last.Iteration == Iterations && last.Distance <= rule.Target && (MeasurementSchedule.Contains(Iterations) || Iterations >= rule.Iterations))
            yield return StopReason.Target;
        if (Iterations >= rule.Iterations) yield return StopReason.Iterations;
        if (Seconds >= rule.Time?.TotalSeconds) yield return StopReason.Time;
    }
}
