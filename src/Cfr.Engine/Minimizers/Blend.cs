namespace Cfr.Engine.Minimizers;

/// <summary>How a round joins the average: sum = <c>Keep</c> × sum + <c>Add</c> × reach.</summary>
internal readonly record struct Blend(float Keep, float Add)
{
    /// <summary>The unit grows by a factor of 2⁴ at a time.</summary>
    private const int OctavesPerStep = 4;

    /// <summary>
    /// Weighs round t by t^γ, in a unit that grows by steps so that no sum passes 1. Between steps <c>Keep</c> is
    /// exactly 1, so a sum that gets nothing is not rounded again, and need not be visited.
    /// </summary>
    public static Blend Of(double gamma, long t)
    {
        double logUnit = LogUnit(gamma, t);
        double previousLogUnit = LogUnit(gamma, Math.Max(1, t - 1));
        double logWeight = gamma * Math.Log2(t);
        return new Blend(
            Keep: (float)Math.Pow(2, previousLogUnit - logUnit),
            Add: (float)Math.Pow(2, logWeight - logUnit));
    }

    /// <summary>log₂ of the unit in round t. The weights so far add up to at most t^γ × (1 + t/(γ + 1)).</summary>
    private static double LogUnit(double gamma, long t)
    {
        double logTotal = (gamma * Math.Log2(t)) + Math.Log2(1 + (t / (gamma + 1)));
        return OctavesPerStep * Math.Ceiling(logTotal / OctavesPerStep);
    }
}
