using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>One learner with p = 2, written straight from the formulas of docs/algorithms.md.</summary>
internal sealed class ScalarLearner(Rule rule, int actions)
{
    private readonly double[] regrets = new double[actions], remembered = new double[actions];
    private double above, below;
    private int t;

    public double[] Decide()
    {
        double trust = rule.Weight * (rule.Prediction != Prediction.Fitted ? 1 : below > 0 ? Math.Clamp(above / below, 0, 1) : 0);
        double[] weights = [.. regrets.Zip(remembered, (regret, change) => Math.Max(0, regret + (trust * change)))];
        double total = weights.Sum();
        return [.. weights.Select(weight => total > 0 ? weight / total : 1.0 / actions)];
    }

    public double Observe(double[] values)
    {
        double earned = values.Zip(Decide(), (value, probability) => value * probability).Sum();
        (t, above, below) = (t + 1, rule.Memory * above, rule.Memory * below);
        for (int a = 0; a < actions; a++)
        {
            double change = values[a] - earned, regret = regrets[a] + change;
            if (regrets[a] > 0 || change > 0) (above, below) = (above + (remembered[a] * change), below + (remembered[a] * remembered[a]));
            remembered[a] = rule.Prediction switch
            {
                Prediction.None => 0,
                Prediction.Smoothed => (rule.Memory * remembered[a]) + ((1 - rule.Memory) * change),
                _ => change,
            };
            regrets[a] = regret > 0 ? regret * Discount(rule.Alpha) : rule.Plus ? 0 : regret * Discount(rule.Beta);
        }
        return earned;
    }

    private double Discount(double? power) => power is { } p ? Math.Pow(t, p) / (Math.Pow(t, p) + 1) : 1;
}
