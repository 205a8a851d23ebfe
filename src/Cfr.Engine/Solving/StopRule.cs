namespace Cfr.Engine;

/// <summary>
/// When to stop: at the first limit that is met. With none set, a solve stops at 0.0001% (0.1% below 64 bits of precision)
/// or after 100,000 iterations.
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

    /// <summary>The same rule with the defaults filled in and the target in payoff units.</summary>
    internal StopRule Resolve(Game game, int precision)
    {
        StopRule rule = this == new StopRule() ? new StopRule { Iterations = 100_000, TargetPercent = precision == 64 ? 0.0001 : 0.1 } : this;
        double? share = rule.TargetPercent / 100 * (game.Pot ?? game.Facts.PayoffRange);
        return rule with { Target = share is null || rule.Target > share ? rule.Target : share, TargetPercent = null };
    }
}
