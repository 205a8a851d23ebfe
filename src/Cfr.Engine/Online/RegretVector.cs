using Cfr.Engine.Learning;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Minimizers.Predictions;
using Cfr.Engine.Minimizers.RegretUpdates;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Online;

/// <summary>
/// One regret vector under the rule, with its prediction, its step size and its bound. It applies the structs of the
/// games' kernels to one number at a time.
/// </summary>
/// <param name="size">Its entries.</param>
/// <param name="rule">The settings.</param>
/// <param name="potential">F.</param>
/// <param name="cone">What takes the place of the positive orthant, if the decisions are not a simplex.</param>
internal sealed class RegretVector(int size, Rule rule, Potential potential, ConvexSet? cone = null)
{
    private readonly PredictionChoice predictor = PredictionChoice.Of(rule.Prediction, FitScope.Lane);
    private readonly double[] regret = new double[size];
    private readonly double[] remembered = new double[size];
    private readonly double[] fitSums = new double[PredictionChoice.FitSums];

    /// <summary>On a cone every coordinate counts in the fit, as an action with positive regret does.</summary>
    private readonly double[]? regretInFit =
        cone is null ? null : [.. Enumerable.Repeat(double.PositiveInfinity, size)];

    /// <summary>The m of the last gradient.</summary>
    private double[] prediction = new double[size];

    /// <summary>Σ ‖s − m‖∞².</summary>
    private double squaredErrors;

    /// <summary>Σ Curvature(η(s − m))/η.</summary>
    private double curvatureSum;

    private double lastStep;
    private long rounds;

    /// <summary>The plain sum of all changes, neither clipped nor discounted.</summary>
    public double[] Total { get; } = new double[size];

    /// <summary>
    /// Theorems 1, 3 and 4: F(ηR) is at most η times the sum of the curvatures, for the last step size η. It is null
    /// where they do not apply.
    /// </summary>
    public double? Bound
    {
        get
        {
            bool discounts = rule.Alpha is not null || (!rule.Plus && rule.Beta is not null);
            if (discounts || (rule.Plus && !potential.IsPositiveInvariant)) return null;
            return rounds == 0 ? 0 : potential.LargestRegret(lastStep * curvatureSum, size) / lastStep;
        }
    }

    /// <summary>∇F(η(R + m)), with the rule's own m unless one is given.</summary>
    public double[] Gradient(double[]? givenPrediction)
    {
        prediction = givenPrediction ?? Predict();
        double step = StepSize();
        double[] point = new double[size];
        for (int i = 0; i < size; i++)
            point[i] = step * (regret[i] + prediction[i]);

        double[] gradient = new double[size];
        potential.Gradient(point, gradient);
        if (gradient.All(entry => double.IsFinite(entry) && (entry >= 0 || cone is not null))) return gradient;
        throw new InvalidOperationException("The potential's gradient must be finite, and on a simplex not negative.");
    }

    /// <summary>Ends a round with its change in regret, s.</summary>
    public void Add(double[] change)
    {
        RecordPredictionError(change);
        predictor.Update(rule, regretInFit ?? regret, change, remembered, fitSums);
        for (int i = 0; i < size; i++)
        {
            regret[i] += change[i];
            Total[i] += change[i];
        }
        rounds++;
        Discount(Round.Of(rule, rounds));
    }

    private double[] Predict()
    {
        double predictionWeight = predictor.PredictionWeight(rule, fitSums);
        return Array.ConvertAll(remembered, change => predictionWeight * change);
    }

    private double StepSize() => potential.UsesStepSize ? rule.StepSize(rounds + 1, squaredErrors) : 1;

    private void RecordPredictionError(double[] change)
    {
        double step = StepSize();
        double[] error = new double[size];
        for (int i = 0; i < size; i++)
            error[i] = change[i] - prediction[i];

        lastStep = step;
        curvatureSum += potential.Curvature(Array.ConvertAll(error, entry => step * entry)) / step;
        squaredErrors += Math.Pow(VectorMath.MaxNorm(error), 2);
    }

    private void Discount(Round round)
    {
        if (cone is null)
        {
            foreach (ref double entry in regret.AsSpan())
                entry = DiscountedUpdate.Keep<Scalar<double>>(entry, round.KeepPositive, round.KeepNegative).Value;
            return;
        }

        // On a cone the positive part is the projection, which cannot be computed one coordinate at a time.
        double[] positivePart = [.. regret];
        cone.ProjectOntoCone(positivePart);
        for (int i = 0; i < size; i++)
        {
            double negativePart = regret[i] - positivePart[i];
            regret[i] = (round.KeepPositive * positivePart[i]) + (round.KeepNegative * negativePart);
        }
    }
}
