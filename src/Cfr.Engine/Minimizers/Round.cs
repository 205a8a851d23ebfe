namespace Cfr.Engine.Minimizers;

/// <summary>The discounts of one round, computed once for all learners.</summary>
/// <param name="KeepPositive">Multiplies positive regret after the round.</param>
/// <param name="KeepNegative">Multiplies negative regret; 0 is the paper's + rule.</param>
/// <param name="KeepAverage">
/// Multiplies the average before the round joins it. That weighs round t by t^γ and cannot overflow.
/// </param>
/// <param name="OnlyClips">Whether it is the + rule, with discounts too mild to make a regret subnormal.</param>
/// <param name="Refits">Whether a λ that a block shares is fitted to this round.</param>
internal readonly record struct Round(
    double KeepPositive, double KeepNegative, double KeepAverage, bool OnlyClips, bool Refits)
{
    /// <summary>With a whole block's terms in the fit, every third round is enough.</summary>
    private const int RefitPeriod = 3;

    /// <summary>Round 1 has no earlier change in regret to fit to.</summary>
    private const int FirstRefit = 2;

    /// <summary>Round t, counted from 1.</summary>
    public static Round Of(Rule rule, long t) => new(
        KeepPositive: Discount(rule.Alpha, t),
        KeepNegative: rule.Plus ? 0 : Discount(rule.Beta, t),
        KeepAverage: Math.Pow((t - 1.0) / t, rule.Gamma),
        OnlyClips: rule.Plus && rule.Alpha is null or >= 1,
        Refits: t % RefitPeriod == FirstRefit);

    /// <summary>tᵖ/(tᵖ + 1) for a power p, or 1 without one.</summary>
    private static double Discount(double? power, long t) => power is null ? 1 : 1 / (1 + Math.Pow(t, -power.Value));
}
