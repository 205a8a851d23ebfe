using Cfr.Engine.Simd;

namespace Cfr.Engine.Online;

/// <summary>Regret against each of the n(n − 1) maps that move one action to another.</summary>
internal sealed class InternalRegret(int actions, RegretVector vector) : RegretKind([vector])
{
    public override double[] Decide(double[][] gradients)
    {
        double[] weights = VectorMath.Normalised(gradients[0]);
        return Stationary(actions, (from, to) => from == to ? 0 : weights[MapIndex(from, to)]);
    }

    public override double[][] Changes(double[] point, double[] loss)
    {
        double[] changes = new double[actions * (actions - 1)];
        for (int from = 0; from < actions; from++)
        {
            for (int to = 0; to < actions; to++)
            {
                if (to != from) changes[MapIndex(from, to)] = point[from] * (loss[from] - loss[to]);
            }
        }
        return [changes];
    }

    /// <summary>The maps are the pairs in row order, without the diagonal.</summary>
    private int MapIndex(int from, int to) => (from * (actions - 1)) + (to > from ? to - 1 : to);
}
