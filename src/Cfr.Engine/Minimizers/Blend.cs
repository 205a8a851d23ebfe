using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// How a round joins the average in 32- or 16-bit tables: sum = <c>Keep</c> × sum + <c>Add</c> × reach. Only some
/// rounds are samples for the average, and the others have an <c>Add</c> of 0.
/// </summary>
internal readonly record struct Blend(float Keep, float Add, Dither Dither)
{
    /// <summary>The unit grows by a factor of 2⁴ at a time.</summary>
    private const int OctavesPerStep = 4;

    // Every sample adds a rounding error to a sum, so the stride grows once there are this many. From then on the
    // count of rounds grows by a factor of e over as many samples. Fewer would miss too much of the play between them.
    private const double SamplesIn16Bits = 1000;
    private const double SamplesIn32Bits = 1_000_000;

    /// <summary>Leaves the sums as they are.</summary>
    public static Blend None => new(Keep: 1, Add: 0, Dither.Nearest);

    public bool ChangesSums => Keep < 1 || Add > 0;

    /// <summary>
    /// Weighs round t by t^γ, in a unit that grows by steps so that no sum passes 2. Between steps <c>Keep</c> is
    /// exactly 1, so a sum that gets nothing is not rounded again, and need not be visited.
    /// </summary>
    public static Blend Of(Rule rule, int precision, long t)
    {
        double logUnit = LogUnit(rule.Gamma, t);
        double previousLogUnit = LogUnit(rule.Gamma, Math.Max(1, t - 1));
        float keep = (float)Math.Pow(2, previousLogUnit - logUnit);

        double evenSamples = precision == 16 ? SamplesIn16Bits : SamplesIn32Bits;
        long samples = SamplesUpTo(t, rule.Stride, evenSamples);
        bool isSample = t <= rule.Stride || samples > SamplesUpTo(t - 1, rule.Stride, evenSamples);
        if (!isSample) return None with { Keep = keep };

        // A sample weighs more in proportion as the stride has grown.
        double strideGrowth = Math.Max(1, t / (rule.Stride * evenSamples));
        double weight = strideGrowth * Math.Pow(2, (rule.Gamma * Math.Log2(t)) - logUnit);
        return new Blend(keep, (float)weight, Dither.Of(samples));
    }

    /// <summary>Multiplies the sums, and adds the round with the weight 1. Only 32-bit sums may grow so.</summary>
    public static Blend Discounting(double keep) => new((float)keep, Add: 1, Dither.Nearest);

    /// <summary>Makes round t the whole of the average, with the weight of all rounds up to it.</summary>
    public static Blend Restart(Rule rule, long t)
    {
        double weightOfRound = Math.Pow(2, (rule.Gamma * Math.Log2(t)) - LogUnit(rule.Gamma, t));
        double samples = Math.Max(1, t / (rule.Gamma + 1) / rule.Stride);
        return new Blend(Keep: 0, (float)(samples * weightOfRound), Dither.Nearest);
    }

    private static long SamplesUpTo(long t, double stride, double evenSamples)
    {
        double strides = t / stride;
        return (long)(strides <= evenSamples ? strides : evenSamples * (1 + Math.Log(strides / evenSamples)));
    }

    /// <summary>log₂ of the unit in round t. The weights so far add up to at most t^γ × (1 + t/(γ + 1)).</summary>
    private static double LogUnit(double gamma, long t)
    {
        double logTotal = (gamma * Math.Log2(t)) + Math.Log2(1 + (t / (gamma + 1)));
        return OctavesPerStep * Math.Ceiling(logTotal / OctavesPerStep);
    }
}
