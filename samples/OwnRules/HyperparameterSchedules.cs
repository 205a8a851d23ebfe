using Cfr.Engine;
using Cfr.Engine.Learning;

namespace OwnRules;

/// <summary>
/// HS-DCFR and HS-PCFR+ (Zhang, McAleer and Sandholm, "Faster Game Solving via Hyperparameter Schedules", arXiv
/// 2404.09097). The powers in the discounts move in a straight line over the planned iterations. The paper ends
/// there, and here they then keep their last values.
/// </summary>
/// <param name="iterations">How many are planned.</param>
/// <param name="firstGamma">Where γ starts: 30 or 15 in the paper.</param>
internal sealed class HyperparameterSchedules(long iterations, int firstGamma = 30)
{
    /// <summary>Discounted CFR in which α goes from 1 to 4, β from −1 to −3, and γ down by 5.</summary>
    public SolverOptions Dcfr => new()
    {
        Algorithm = Algorithm.Parse("dcfr"),
        Schedule = new Schedule($"hs-dcfr({firstGamma}) over {iterations}")
        {
            PositiveDiscount = t => RegretDiscount(t, power: 1 + (3 * Progress(t))),
            NegativeDiscount = t => RegretDiscount(t, power: -1 - (2 * Progress(t))),
            AverageDiscount = AverageDiscount,
        },
    };

    /// <summary>Predictive CFR+ in which γ goes down by 5. Its regrets have no discount.</summary>
    public SolverOptions PcfrPlus => new()
    {
        Algorithm = Algorithm.Parse("pcfr+"),
        Schedule = new Schedule($"hs-pcfr+({firstGamma}) over {iterations}") { AverageDiscount = AverageDiscount },
    };

    private static double RegretDiscount(long t, double power) => Math.Pow(t, power) / (Math.Pow(t, power) + 1);

    private double AverageDiscount(long t) => Math.Pow(t / (t + 1.0), firstGamma - (5 * Progress(t)));

    private double Progress(long t) => Math.Min(1, (double)t / iterations);
}
