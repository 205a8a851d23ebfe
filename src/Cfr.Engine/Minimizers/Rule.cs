namespace Cfr.Engine.Minimizers;

internal enum Prediction { None, Last, Smoothed, Fitted }

internal enum Step { Adaptive, Sqrt, Constant }

internal enum Phi { External, Internal, Swap }

internal enum Updates { Alternating, Simultaneous }

/// <summary>Every setting of the learning rule. The defaults are plain CFR; docs/algorithms.md defines each one.</summary>
internal sealed record Rule
{
    public const double Exponential = double.PositiveInfinity;

    /// <summary>The p of a polynomial potential, or <see cref="Exponential"/>.</summary>
    public double Potential { get; init; } = 2;

    /// <summary>Whether the potential has a step size, so that the scale of the values changes the play.</summary>
    public bool UsesStepSize => Potential == Exponential;

    public Step Step { get; init; }

    public double Eta { get; init; } = 1;

    public Phi Phi { get; init; }

    public bool Plus { get; init; }

    public Prediction Prediction { get; init; }

    public double Weight { get; init; } = 1;

    public double Memory { get; init; } = 0.7;

    public double? Alpha { get; init; }

    public double? Beta { get; init; }

    public double Gamma { get; init; }

    public Updates Updates { get; init; }
}

/// <summary>The discounts of one round, computed once for all learners.</summary>
/// <param name="KeepPositive">Multiplies positive regret after the round.</param>
/// <param name="KeepNegative">Multiplies negative regret; 0 is the paper's + rule.</param>
/// <param name="KeepAverage">Multiplies the average before the round joins it. That weighs round t by t^γ and cannot overflow.</param>
/// <param name="OnlyClips">Whether it is the + rule with discounts too mild to take a regret down among the subnormal numbers.</param>
/// <param name="Refits">Whether a shared λ learns from this round. With a whole block's evidence, every third round is enough.</param>
internal readonly record struct Round(double KeepPositive, double KeepNegative, double KeepAverage, bool OnlyClips, bool Refits)
{
    public static Round Of(Rule rule, long t) => new(
        Discount(rule.Alpha, t),
        rule.Plus ? 0 : Discount(rule.Beta, t),
        Math.Pow((t - 1.0) / t, rule.Gamma),
        rule.Plus && rule.Alpha is not < 1,
        t % 3 == 2);

    private static double Discount(double? power, long t) => power is { } p ? 1 / (1 + Math.Pow(t, -p)) : 1;
}
