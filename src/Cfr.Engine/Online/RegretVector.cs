using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Learning;

/// <summary>One regret vector under the rule, with its prediction, its step size and the account of its bound. Games use the vector kernel instead.</summary>
/// <param name="size">Its entries.</param>
/// <param name="rule">The settings.</param>
/// <param name="potential">F.</param>
/// <param name="cone">What takes the place of the positive orthant, if the decisions are not a simplex.</param>
internal sealed class RegretVector(int size, Rule rule, Potential potential, ConvexSet? cone = null)
{
    private readonly double[] regret = new double[size], remembered = new double[size];
    private double[] prediction = new double[size];
    private double above, below, squaredErrors, growth, lastStep;
    private long rounds;

    /// <summary>The plain sum of all changes, neither clipped nor discounted.</summary>
    public double[] Total { get; } = new double[size];

    /// <summary>Theorems 1, 3 and 4: F(η R) is at most η times the growth, for the last step size η.</summary>
    public double? Bound => rule.Alpha is not null || (rule.Plus ? !potential.IsPositiveInvariant : rule.Beta is not null) ? null
        : rounds == 0 ? 0 : potential.LargestRegret(lastStep * growth, size) / lastStep;

    private double Step => potential.IgnoresStep ? 1 : rule.Step switch
    {
        Minimizers.Step.Adaptive => 1 / Math.Sqrt((1 / (rule.Eta * rule.Eta)) + squaredErrors),
        Minimizers.Step.Sqrt => rule.Eta / Math.Sqrt(rounds + 1),
        _ => rule.Eta,
    };

    /// <summary>∇F(η(R + m)), with the rule's own m unless one is given.</summary>
    public double[] Gradient(double[]? predicted)
    {
        double trust = rule.Weight * (rule.Prediction != Prediction.Fitted ? 1 : below > 0 ? Math.Clamp(above / below, 0, 1) : 0), step = Step;
        prediction = predicted ?? Array.ConvertAll(remembered, change => trust * change);
        double[] gradient = new double[size];
        potential.Gradient([.. regret.Zip(prediction, (sum, hope) => step * (sum + hope))], gradient);
        return gradient.All(slope => double.IsFinite(slope) && (slope >= 0 || cone is not null))
            ? gradient
            : throw new InvalidOperationException("The potential's gradient must be finite, and on a simplex not negative.");
    }

    public void Add(double[] change)
    {
        double step = lastStep = Step;
        double[] error = [.. change.Zip(prediction, (seen, hoped) => seen - hoped)];
        growth += potential.Curvature(Array.ConvertAll(error, miss => step * miss)) / step;
        squaredErrors += Math.Pow(Potential.Largest(error, Math.Abs), 2);
        (above, below) = (rule.Memory * above, rule.Memory * below);
        for (int i = 0; i < size; i++)
        {
            if (cone is not null || regret[i] > 0 || change[i] > 0) (above, below) = (above + (remembered[i] * change[i]), below + (remembered[i] * remembered[i]));
            remembered[i] = rule.Prediction switch
            {
                Prediction.None => 0,
                Prediction.Smoothed => change[i] + (rule.Memory * (remembered[i] - change[i])),
                _ => change[i],
            };
            (regret[i], Total[i]) = (regret[i] + change[i], Total[i] + change[i]);
        }
        var round = Round.Of(rule, ++rounds);
        double[] positive = Array.ConvertAll(regret, sum => cone is null ? Math.Max(sum, 0) : sum);
        cone?.ProjectOntoCone(positive);
        for (int i = 0; i < size; i++) regret[i] = (round.KeepPositive * positive[i]) + (round.KeepNegative * (regret[i] - positive[i]));
    }
}
