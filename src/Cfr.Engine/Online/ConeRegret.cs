using Cfr.Engine.Learning;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Online;

/// <summary>Regret against each fixed point of a convex set, whose points are written (1, x).</summary>
internal sealed class ConeRegret(ConvexSet set, RegretVector vector) : RegretKind([vector])
{
    private const int MaxSteps = 100;

    /// <summary>
    /// Dinkelbach's method: while some point's regret is above a level, the projection of the excess over that level
    /// is a better point.
    /// </summary>
    public override double Regret
    {
        get
        {
            double[] total = Vectors[0].Total;
            double level = VectorMath.Dot(total, DefaultPoint());
            for (int step = 0; step < MaxSteps; step++)
            {
                double[] excess = [total[0] - level, .. total[1..]];
                set.ProjectOntoCone(excess);
                if (excess[0] <= 0) break;

                double nextLevel = VectorMath.Dot(total, excess) / excess[0];
                if (nextLevel <= level) break;
                level = nextLevel;
            }
            return level;
        }
    }

    public override double[] Decide(double[][] gradients)
    {
        double[] gradient = gradients[0];
        return gradient[0] > 0 ? ScaledIntoSet(gradient) : DefaultPoint();
    }

    /// <summary>⟨ℓ, x⟩u − ℓ, for u = (1, 0, …).</summary>
    public override double[][] Changes(double[] point, double[] loss)
    {
        double[] change = Array.ConvertAll(loss, entry => -entry);
        change[0] = VectorMath.Dot(point, loss);
        return [change];
    }

    /// <summary>(1, x) for a point (t, t·x) of the cone.</summary>
    private static double[] ScaledIntoSet(double[] point) =>
        Array.ConvertAll(point, coordinate => coordinate / point[0]);

    /// <summary>Some point of the set, for when the gradient gives none.</summary>
    private double[] DefaultPoint()
    {
        double[] point = [1, .. new double[set.Dimension]];
        set.ProjectOntoCone(point);
        if (point[0] > 0) return ScaledIntoSet(point);
        throw new InvalidOperationException("The projection of (1, 0, …) must have a positive t.");
    }
}
