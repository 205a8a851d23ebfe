using Cfr.Engine.Learning;

namespace LeastSquares;

/// <summary>Least squares under an L1 constraint: minimise ‖Aw − b‖²/2n over ‖w‖₁ ≤ radius.</summary>
/// <param name="Rows">A, with the features of one observation in each row.</param>
/// <param name="Targets">b.</param>
/// <param name="Radius">The bound on ‖w‖₁.</param>
internal sealed record Regression(double[][] Rows, double[] Targets, double Radius)
{
    public int Features => Rows[0].Length;

    /// <summary>Noisy observations of which only three of twelve features matter.</summary>
    public static Regression Example()
    {
        const int Observations = 60;
        const int FeatureCount = 12;
        const double NoiseWidth = 0.4;
        var random = new Random(Seed: 2021);

        double[][] rows = new double[Observations][];
        for (int i = 0; i < Observations; i++)
            rows[i] = [.. Enumerable.Range(0, FeatureCount).Select(_ => (2 * random.NextDouble()) - 1)];

        double[] targets = new double[Observations];
        for (int i = 0; i < Observations; i++)
        {
            double signal = (2 * rows[i][0]) - (1.5 * rows[i][4]) + rows[i][9];
            double noise = NoiseWidth * (random.NextDouble() - 0.5);
            targets[i] = signal + noise;
        }
        return new Regression(rows, targets, Radius: 4);
    }

    public double Loss(IReadOnlyList<double> weights) =>
        Residuals(weights).Average(residual => residual * residual) / 2;

    /// <summary>Aᵀ(Aw − b)/n.</summary>
    public double[] Gradient(IReadOnlyList<double> weights)
    {
        double[] residuals = Residuals(weights);
        double[] gradient = new double[Features];
        for (int feature = 0; feature < Features; feature++)
            gradient[feature] = Rows.Zip(residuals, (row, residual) => row[feature] * residual).Average();
        return gradient;
    }

    /// <summary>
    /// The loss is convex, so a learner with low regret on its gradients has an average decision close to the optimum.
    /// </summary>
    public Learner Fit(int rounds)
    {
        var learner = new Learner(DecisionSet.L1Ball(Features, Radius));
        while (learner.Rounds < rounds)
        {
            IReadOnlyList<double> weights = learner.Next();
            learner.Observe(Gradient(weights));
        }
        return learner;
    }

    /// <summary>Aw − b.</summary>
    private double[] Residuals(IReadOnlyList<double> weights)
    {
        double[] residuals = new double[Rows.Length];
        for (int i = 0; i < Rows.Length; i++)
        {
            double predicted = Rows[i].Zip(weights, (value, weight) => value * weight).Sum();
            residuals[i] = predicted - Targets[i];
        }
        return residuals;
    }
}
