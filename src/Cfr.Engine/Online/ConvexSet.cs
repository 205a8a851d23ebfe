using System.Diagnostics.CodeAnalysis;

namespace Cfr.Engine.Learning;

/// <summary>
/// A bounded convex set X, known by the Euclidean projection onto its cone { (t, t·x) : t ≥ 0, x ∈ X }.
/// </summary>
/// <param name="dimension">The coordinates of x.</param>
/// <param name="radius">A bound on ‖x‖₂ over the set, for the bound on regret.</param>
[SuppressMessage("ApiDesign", "RS0022", Justification = "DecisionSet has no protected member that this could expose.")]
public abstract class ConvexSet(int dimension, double radius) : DecisionSet(dimension)
{
    internal double Radius { get; } = RequireRadius(radius);

    /// <summary>Replaces a point, whose first coordinate is t, with the nearest point of the cone.</summary>
    public abstract void ProjectOntoCone(Span<double> point);

    internal override double[] ToLearnerLoss(ReadOnlySpan<double> loss) => [0, .. loss];

    internal override double[] ToDecision(double[] point) => point[1..];
}
