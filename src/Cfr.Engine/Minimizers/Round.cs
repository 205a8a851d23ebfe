using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Minimizers;

/// <summary>The discounts of one round, computed once for all learners.</summary>
/// <param name="KeepPositive">Multiplies positive regret after the round.</param>
/// <param name="KeepNegative">Multiplies negative regret; 0 is the paper's + rule.</param>
/// <param name="KeepAverage">
/// Multiplies the average before the round joins it. That weighs round t by t^γ and cannot overflow.
/// </param>
/// <param name="OnlyClips">Whether it is the + rule, with discounts too mild to make a regret subnormal.</param>
/// <param name="Refits">Whether a λ that a block shares is fitted to this round.</param>
/// <param name="Dither">How regret is rounded, if its cells are short.</param>
internal readonly record struct Round(
    double KeepPositive, double KeepNegative, double KeepAverage, bool OnlyClips, bool Refits, Dither Dither)
{
    /// <summary>With a whole block's terms in the fit, every third round is enough.</summary>
    private const int RefitPeriod = 3;

    /// <summary>Round 1 has no earlier change in regret to fit to.</summary>
    private const int FirstRefit = 2;

    /// <summary>Round t, counted from 1.</summary>
    public static Round Of(Rule rule, long t) => new(
        KeepPositive: Discount(rule.Alpha, rule.Fade, t),
        KeepNegative: rule.Plus ? 0 : Discount(rule.Beta, fade: 0, t),
        KeepAverage: Math.Pow((t - 1.0) / t, rule.Gamma),
        OnlyClips: rule.Plus && rule.Alpha is null or >= 1,
        Refits: t % RefitPeriod == FirstRefit,
        Dither: Dither.Of(t));

    /// <summary>tᵖ/(tᵖ + 1) for a power p, or 1 without one. A fade f multiplies tᵖ by 1 + (t/f)².</summary>
    private static double Discount(double? power, double fade, long t)
    {
        if (power is null) return 1;
        double fading = fade > 0 ? 1 + Math.Pow(t / fade, 2) : 1;
        return 1 / (1 + (Math.Pow(t, -power.Value) / fading));
    }
}
