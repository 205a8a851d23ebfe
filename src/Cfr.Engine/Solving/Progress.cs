using System.Collections.Immutable;

namespace Cfr.Engine.Solving;

/// <summary>How far a solve has come. A solver can tell, and so can a checkpoint's header.</summary>
internal sealed record Progress(long Iterations, double Seconds, ImmutableList<HistoryPoint> History, Report? Latest)
{
    public static Progress None { get; } = new(0, 0, [], null);

    /// <summary>The limits of a resolved rule that are met, in the order in which a solve tests them.</summary>
    public IEnumerable<StopReason> Met(StopRule rule)
    {
        if (History is [.., var last] && last.Iteration == Iterations && last.Distance <= rule.Target && (Grid.Contains(Iterations) || Iterations >= rule.Iterations))
            yield return StopReason.Target;
        if (Iterations >= rule.Iterations) yield return StopReason.Iterations;
        if (Seconds >= rule.Time?.TotalSeconds) yield return StopReason.Time;
    }
}
