using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Online;

/// <summary>
/// A kind of regret: how a loss changes the regret vectors, and which point meets their Blackwell condition.
/// </summary>
internal abstract class RegretKind(RegretVector[] vectors)
{
    public RegretVector[] Vectors => vectors;

    public virtual double Regret => vectors[0].Total.Max();

    /// <summary>The point to play, given each vector's gradient.</summary>
    public abstract double[] Decide(double[][] gradients);

    /// <summary>The change of each vector if the last point decided has this loss.</summary>
    public abstract double[][] Changes(double[] point, double[] loss);

    /// <summary>The fixed point of a chain whose flow from i to j is given.</summary>
    protected static double[] Stationary(int states, Func<int, int, double> flow) =>
        FixedPointKernel<double, Lanes128<double>>.Find(states, flow);

    /// <summary>How much less each action loses than the point does, times a weight.</summary>
    protected static double[] RegretForEachAction(double[] point, double[] loss, double weight = 1)
    {
        double pointLoss = VectorMath.Dot(point, loss);
        return Array.ConvertAll(loss, actionLoss => weight * (pointLoss - actionLoss));
    }
}
