namespace Cfr.Engine;

// This part says when a solve stops.
public sealed partial class SolvePlan
{
    private const long DefaultIterations = 100_000;
    private const long DefaultSampledIterations = 1_000_000;
    private const double DefaultPercentInSequenceForm = 0.0001;
    private const double DefaultPercentOnPublicTree = 0.1;

    // After this many iterations, 16-bit tables count as stalled unless the best measurement is below this share of
    // the best in the first half of the solve.
    private const long LeastIterationsToStall = 20_000;
    private const double StalledShare = 0.9;

    /// <summary>The same rule with the defaults filled in, and with its target in payoff units.</summary>
    /// <exception cref="InputException">There is a target, and exploitability is not measured.</exception>
    public StopRule Resolve(StopRule? stop)
    {
        StopRule rule = stop ?? new StopRule();
        if (!IsMeasured && (rule.Target ?? rule.TargetPercent) is not null)
        {
            throw new InputException(
                "target",
                $"{source} is too large to list, so its exploitability cannot be measured",
                "Give iterations or a time instead");
        }
        if (!rule.HasLimit) rule = WithDefaultLimits(rule);
        if (rule.TargetPercent is not { } targetPercent) return rule;

        // Of two targets, the larger is met first.
        double fromPercent = targetPercent / 100 * hundredPercent;
        double? target = rule.Target > fromPercent ? rule.Target : fromPercent;
        return rule with { Target = target, TargetPercent = null };
    }

    /// <summary>The limits that a solve has reached, in the order in which it tests them.</summary>
    public IReadOnlyList<StopReason> LimitsMet(StopRule? stop, SolveProgress progress)
    {
        ArgumentNullException.ThrowIfNull(progress);
        StopRule rule = Resolve(stop);
        bool iterationsAreUp = progress.Iterations >= rule.Iterations;
        // A measurement that only ended an earlier run does not count, or a stop would change where the solve ends.
        bool testsTarget = iterationsAreUp || progress.History is [.., { IsExtra: false }];
        bool isOnTarget = progress.History is [.., var last]
            && last.Iteration == progress.Iterations
            && last.Distance <= rule.Target;

        List<StopReason> met = [];
        if (testsTarget && isOnTarget) met.Add(StopReason.Target);
        if (iterationsAreUp) met.Add(StopReason.Iterations);
        if (progress.Seconds >= rule.Deadline) met.Add(StopReason.Time);
        if (CannotWiden(progress) || HasStalled(rule, progress)) met.Add(StopReason.Precision);
        if (CannotGrow(progress) && !iterationsAreUp) met.Add(StopReason.Memory);
        return met;
    }

    /// <summary>A guess at the share of the work that is done toward the nearest limit, from 0 to 0.99.</summary>
    public double ShareDone(StopRule? stop, SolveProgress progress)
    {
        ArgumentNullException.ThrowIfNull(progress);
        StopRule rule = Resolve(stop);
        double? ofIterations = (double)progress.Iterations / rule.Iterations;
        double? ofTime = (progress.Seconds - (rule.ClockStart ?? 0)) / rule.Time?.TotalSeconds;

        // Exploitability falls about as 1/t, which makes this ratio a fair guess.
        double? ofTarget = rule.Target / (progress.Latest?.CorrelatedGap ?? progress.Latest?.Exploitability);

        // With sampling, it falls about as 1/√t.
        if (Setup.Sampling is not null) ofTarget *= ofTarget;

        double? nearest = new[] { ofIterations, ofTime, ofTarget }.Max();
        return nearest >= 0 ? Math.Min(nearest.Value, 0.99) : 0;
    }

    private StopRule WithDefaultLimits(StopRule rule)
    {
        if (Setup.Sampling is not null) return rule with { Iterations = DefaultSampledIterations };
        double percent = Form == GameForm.Sequence ? DefaultPercentInSequenceForm : DefaultPercentOnPublicTree;
        return rule with { Iterations = DefaultIterations, TargetPercent = percent };
    }

    private bool CannotWiden(SolveProgress progress) =>
        progress.Iterations >= WidensAfter && Widened!.MemoryBytesPerShard(shards) > memoryLimit;

    private bool CannotGrow(SolveProgress progress) =>
        Setup.Sampling is { FromRules: true } sampling && progress.NeededGrowth > sampling.MostGrownBytes;

    /// <summary>With no limit but its target, such a solve would never end.</summary>
    private bool HasStalled(StopRule rule, SolveProgress progress)
    {
        long iterations = progress.Iterations;
        bool mayStall = Precision == 16 && rule is { Iterations: null, Time: null };
        if (!mayStall || iterations < LeastIterationsToStall) return false;
        if (progress.History is not [.., { IsExtra: false } last] || last.Iteration != iterations) return false;

        HistoryPoint[] firstHalf = [.. progress.History.Where(point => point.Iteration <= iterations / 2)];
        double best = progress.History.Min(point => point.Distance);
        return firstHalf.Length > 0 && best > StalledShare * firstHalf.Min(point => point.Distance);
    }
}
