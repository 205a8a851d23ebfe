using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>
/// One learner with p = 2, written straight from the formulas of docs/algorithms.md. It uses none of the engine's.
/// </summary>
internal sealed class ScalarLearner(Rule rule, int actions)
{
    private readonly double[] regrets = new double[actions];
    private readonly double[] remembered = new double[actions];
    private double fitNumerator;
    private double fitDenominator;
    private int round;

    public double[] Decide()
    {
        double predictionWeight = rule.Weight * Lambda();
        double[] positiveRegrets = new double[actions];
        for (int action = 0; action < actions; action++)
            positiveRegrets[action] = Math.Max(0, regrets[action] + (predictionWeight * remembered[action]));

        double total = positiveRegrets.Sum();
        return Array.ConvertAll(positiveRegrets, regret => total > 0 ? regret / total : 1.0 / actions);
    }

    /// <summary>Learns from the actions' values, and returns what its strategy earned.</summary>
    public double Observe(double[] values)
    {
        double earned = values.Zip(Decide(), (value, probability) => value * probability).Sum();
        round++;
        fitNumerator *= rule.Memory;
        fitDenominator *= rule.Memory;
        for (int action = 0; action < actions; action++)
        {
            double change = values[action] - earned;
            if (regrets[action] > 0 || change > 0)
            {
                fitNumerator += remembered[action] * change;
                fitDenominator += remembered[action] * remembered[action];
            }
            remembered[action] = rule.Prediction switch
            {
                Prediction.None => 0,
                Prediction.Smoothed => (rule.Memory * remembered[action]) + ((1 - rule.Memory) * change),
                _ => change,
            };
            regrets[action] = Discounted(regrets[action] + change);
        }
        return earned;
    }

    private double Lambda()
    {
        if (rule.Prediction != Prediction.Fitted) return 1;
        return fitDenominator > 0 ? Math.Clamp(fitNumerator / fitDenominator, 0, 1) : 0;
    }

    private double Discounted(double regret)
    {
        if (regret > 0) return regret * Discount(rule.Alpha);
        return rule.Plus ? 0 : regret * Discount(rule.Beta);
    }

    private double Discount(double? power)
    {
        if (power is null) return 1;
        double growth = Math.Pow(round, power.Value);
        return growth / (growth + 1);
    }
}
