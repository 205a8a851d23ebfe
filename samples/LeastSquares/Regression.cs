using Cfr.Engine.Learning;

namespace LeastSquares;

/// <summary>Least squares under an L1 constraint: minimise ‖Aw − b‖²/2n over ‖w‖₁ ≤ radius.</summary>
internal sealed record Regression(double[][] Rows, double[] Targets, double Radius)
{
    /// <summary>Noisy observations of which only three of twelve features matter.</summary>
    public static Regression Example()
    {
        var random = new Random(2021);
        double[][] rows = [.. Enumerable.Range(0, 60).Select(_ => Enumerable.Range(0, 12).Select(_ => (2 * random.NextDouble()) - 1).ToArray())];
        return new(rows, [.. rows.Select(row => (2 * row[0]) - (1.5 * row[4]) + row[9] + (0.4 * (random.NextDouble() - 0.5)))], Radius: 4);
    }

    public double Loss(IReadOnlyList<double> weights) => Residuals(weights).Average(residual => residual * residual) / 2;

    public double[] Gradient(IReadOnlyList<double> weights)
    {
        double[] residuals = Residuals(weights);
        return [.. weights.Select((_, feature) => Rows.Zip(residuals, (row, residual) => row[feature] * residual).Average())];
    }

    /// <summary>The loss is convex, so a learner with low regret on its gradients has an average decision close to the optimum.</summary>
    public Learner Fit(int rounds)
    {
        var learner = new Learner(DecisionSet.L1Ball(Rows[0].Length, Radius));
        while (learner.Rounds < rounds) learner.Observe(Gradient(learner.Next()));
        return learner;
    }

    private double[] Residuals(IReadOnlyList<double> weights) => [.. Rows.Zip(Targets, (row, target) => row.Zip(weights, (value, weight) => value * weight).Sum() - target)];
}
