namespace Cfr.Engine.Learning;

/// <summary>The convex set that a <see cref="Learner"/> decides in. For one of your own, derive from <see cref="ConvexSet"/>.</summary>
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
    public static DecisionSet Box(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) => new BoxSet(lower.ToArray(), upper.ToArray());

    /// <summary>The points within a Euclidean distance of the origin.</summary>
    public static DecisionSet Ball(int dimension, double radius = 1) => new BallSet(dimension, RequireRadius(radius));

    /// <summary>The points whose coordinates' sizes add up to at most the radius.</summary>
    public static DecisionSet L1Ball(int dimension, double radius = 1) => new L1BallSet(dimension, RequireRadius(radius));

    /// <summary>A loss in the coordinates that the learner works in: those of a simplex, or of a cone.</summary>
    internal abstract double[] Lift(ReadOnlySpan<double> loss);

    /// <summary>The decision for a point in the learner's coordinates.</summary>
    internal abstract double[] Lower(double[] point);

    private protected static double RequireRadius(double radius) =>
        radius > 0 && double.IsFinite(radius) ? radius : throw new ArgumentOutOfRangeException(nameof(radius), radius, "A radius must be positive and finite.");
}

/// <summary>A bounded convex set X, known by the Euclidean projection onto its cone { (t, t·x) : t ≥ 0, x ∈ X }.</summary>
/// <param name="dimension">The coordinates of x.</param>
/// <param name="radius">A bound on ‖x‖₂ over the set, for the bound on regret.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("ApiDesign", "RS0022", Justification = "DecisionSet has no protected member that this could expose.")]
public abstract class ConvexSet(int dimension, double radius) : DecisionSet(dimension)
{
    internal double Radius { get; } = RequireRadius(radius);

    /// <summary>Replaces a point, whose first coordinate is t, with the nearest point of the cone.</summary>
    public abstract void ProjectOntoCone(Span<double> point);

    internal override double[] Lift(ReadOnlySpan<double> loss) => [0, .. loss];

    internal override double[] Lower(double[] point) => point[1..];
}

internal sealed class SimplexSet(int actions) : DecisionSet(actions)
{
    internal override double[] Lift(ReadOnlySpan<double> loss) => [.. loss];

    internal override double[] Lower(double[] point) => [.. point];
}

/// <summary>A simplex over the ball's corners, ± each axis.</summary>
internal sealed class L1BallSet(int dimension, double radius) : DecisionSet(dimension)
{
    internal override double[] Lift(ReadOnlySpan<double> loss) => [.. loss.ToArray().SelectMany(slope => new[] { radius * slope, -radius * slope })];

    internal override double[] Lower(double[] point) => [.. point.Chunk(2).Select(ends => radius * (ends[0] - ends[1]))];
}

/// <summary>Learned on the unit ball and scaled, so that the radius does not change the play.</summary>
internal sealed class BallSet(int dimension, double radius) : ConvexSet(dimension, 1)
{
    public override void ProjectOntoCone(Span<double> point)
    {
        double length = Math.Sqrt(Numbers.Dot(point[1..], point[1..]));
        if (length <= point[0]) return;
        point[0] = Math.Max(0, (point[0] + length) / 2);
        foreach (ref double coordinate in point[1..]) coordinate = point[0] > 0 ? coordinate * (point[0] / length) : 0;
    }

    internal override double[] Lift(ReadOnlySpan<double> loss) => Array.ConvertAll(base.Lift(loss), slope => radius * slope);

    internal override double[] Lower(double[] point) => Array.ConvertAll(base.Lower(point), coordinate => radius * coordinate);
}

/// <summary>Learned on the cube from −1 to 1, and stretched.</summary>
internal sealed class BoxSet : ConvexSet
{
    private readonly double[] lower, upper;

    public BoxSet(double[] lower, double[] upper)
        : base(lower.Length, Math.Sqrt(Math.Max(1, lower.Length)))
    {
        if (lower.Length != upper.Length || lower.Zip(upper).Any(side => side.First > side.Second || !double.IsFinite(side.Second - side.First)))
            throw new ArgumentException("A box needs a finite lower and upper end for each coordinate, in that order.", nameof(upper));
        (this.lower, this.upper) = (lower, upper);
    }

    /// <summary>The nearest t is the mean of the old t and of the coordinates that reach beyond the new one.</summary>
    public override void ProjectOntoCone(Span<double> point)
    {
        (double sum, int count) = (point[0], 1);
        foreach (double size in point[1..].ToArray().Select(Math.Abs).OrderDescending())
        {
            if (size > sum / count) (sum, count) = (sum + size, count + 1);
        }
        point[0] = Math.Max(0, sum / count);
        foreach (ref double coordinate in point[1..]) coordinate = Math.Clamp(coordinate, -point[0], point[0]);
    }

    internal override double[] Lift(ReadOnlySpan<double> loss) => [0, .. loss.ToArray().Select((slope, i) => slope * (upper[i] - lower[i]) / 2)];

    internal override double[] Lower(double[] point) =>
        [.. point.Skip(1).Select((place, i) => Math.Clamp(lower[i] + ((place + 1) / 2 * (upper[i] - lower[i])), lower[i], upper[i]))];
}
