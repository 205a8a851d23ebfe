using Cfr.Engine;
using Cfr.Games.Solutions;

namespace Cfr.Games.Studies;

/// <summary>What a flop's solution file must meet for the flop to be done.</summary>
internal sealed class FlopGoal
{
    private readonly Street? keep;

    /// <param name="plan">That of any flop of the study, since all have the same pot.</param>
    /// <param name="settings">The limits, and the streets to keep.</param>
    public FlopGoal(SolvePlan plan, StudySettings settings)
    {
        Rule = plan.Resolve(settings.Stop) with { ClockStart = null };
        keep = settings.Keep;
    }

    /// <summary>The limits with their defaults, and with the target in the unit of payoffs.</summary>
    public StopRule Rule { get; }

    public bool IsMetBy(SolutionHeader header)
    {
        bool lacksStreet = header.CutAfter < keep;
        return !lacksStreet && LimitMetBy(header.Report) is not null;
    }

    /// <summary>The first limit that a solve has reached, or null if it should go further.</summary>
    public StopReason? LimitMetBy(Report report)
    {
        if (report.Exploitability <= Rule.Target) return StopReason.Target;
        if (report.Iterations >= Rule.Iterations) return StopReason.Iterations;
        if (report.Seconds >= Rule.Deadline) return StopReason.Time;

        // Solving such a flop again would end at the same place.
        return report.StoppedBy == StopReason.Precision ? StopReason.Precision : null;
    }
}
