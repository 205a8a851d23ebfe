using Cfr.Engine.Learning;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Online;

/// <summary>
/// The squared distance to the polar cone of a set, whose gradient is twice the projection onto the set's cone. It
/// has no struct for the kernels, since a projection cannot be computed one coordinate at a time.
/// </summary>
internal sealed class DistancePotential(ConvexSet set) : Potential
{
    public override bool IsPositiveInvariant => true;

    internal override bool UsesStepSize => false;

    public override void Gradient(ReadOnlySpan<double> point, Span<double> gradient)
    {
        point.CopyTo(gradient);
        set.ProjectOntoCone(gradient);
    }

    public override double Curvature(ReadOnlySpan<double> change) => VectorMath.Dot(change, change);

    public override double LargestRegret(double level, int size) => Math.Sqrt((1 + (set.Radius * set.Radius)) * level);
}
