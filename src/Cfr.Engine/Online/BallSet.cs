using Cfr.Engine.Learning;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Online;

/// <summary>A ball, learned as the unit ball and scaled, so that the radius does not change the play.</summary>
internal sealed class BallSet(int dimension, double radius) : ConvexSet(dimension, radius: 1)
{
    public override void ProjectOntoCone(Span<double> point)
    {
        Span<double> coordinates = point[1..];
        double length = Math.Sqrt(VectorMath.Dot(coordinates, coordinates));
        if (length <= point[0]) return;

        double t = Math.Max(0, (point[0] + length) / 2);
        point[0] = t;
        foreach (ref double coordinate in coordinates)
            coordinate = t > 0 ? coordinate * (t / length) : 0;
    }

    internal override double[] ToLearnerLoss(ReadOnlySpan<double> loss) => Scaled(base.ToLearnerLoss(loss));

    internal override double[] ToDecision(double[] point) => Scaled(base.ToDecision(point));

    private double[] Scaled(double[] vector) => Array.ConvertAll(vector, entry => radius * entry);
}
