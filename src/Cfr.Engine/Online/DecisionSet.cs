using Cfr.Engine.Online;

namespace Cfr.Engine.Learning;

/// <summary>
/// The convex set that a <see cref="Learner"/> decides in. For one of your own, derive from <see cref="ConvexSet"/>.
/// </summary>
public abstract class DecisionSet
{
    private protected DecisionSet(int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 1);
        Dimension = dimension;
    }

    /// <summary>The coordinates of a decision, and of a loss.</summary>
    public int Dimension { get; }

    /// <summary>The distributions over so many actions.</summary>
    public static DecisionSet Simplex(int actions) => new SimplexSet(actions);

    /// <summary>The points between two corners.</summary>
    public static DecisionSet Box(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
        new BoxSet(lower.ToArray(), upper.ToArray());

    /// <summary>The points within a Euclidean distance of the origin.</summary>
    public static DecisionSet Ball(int dimension, double radius = 1) => new BallSet(dimension, RequireRadius(radius));

    /// <summary>The points whose coordinates' sizes add up to at most the radius.</summary>
    public static DecisionSet L1Ball(int dimension, double radius = 1) =>
        new L1BallSet(dimension, RequireRadius(radius));

    /// <summary>A loss in the coordinates that the learner works in: those of a simplex, or of a cone.</summary>
    internal abstract double[] ToLearnerLoss(ReadOnlySpan<double> loss);

    /// <summary>The decision for a point in the learner's coordinates.</summary>
    internal abstract double[] ToDecision(double[] point);

    private protected static double RequireRadius(double radius)
    {
        if (radius > 0 && double.IsFinite(radius)) return radius;
        throw new ArgumentOutOfRangeException(nameof(radius), radius, "A radius must be positive and finite.");
    }
}
