using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Learning;

/// <summary>A kind of regret: how a loss changes the regret vectors, and which point meets their Blackwell condition.</summary>
internal abstract class Hedger(RegretVector[] vectors)
{
    public RegretVector[] Vectors => vectors;

    public virtual double Regret => vectors[0].Total.Max();

    /// <summary>The point to play, given each vector's gradient.</summary>
    public abstract double[] Decide(double[][] gradients);

    /// <summary>The change of each vector if the last point decided meets this loss.</summary>
    public abstract double[][] Changes(double[] point, double[] loss);

    /// <summary>The fixed point of a chain whose flow from i to j is given.</summary>
    protected static unsafe double[] Stationary(int count, Func<int, int, double> flow)
    {
        const int Lanes = 2;
        double[] flows = new double[count * count * Lanes], mass = new double[count * Lanes];
        for (int cell = 0; cell < count * count; cell++) flows[cell * Lanes] = flow(cell / count, cell % count);
        fixed (double* from = flows, to = mass) FixedPoint<double, Lanes128<double>>.Find(new(from, count * count, Lanes), new(to, count, Lanes));
        return [.. mass.Where((_, place) => place % Lanes == 0)];
    }

    protected static double[] AgainstEachAction(double[] point, double[] loss, double share = 1)
    {
        double suffered = Numbers.Dot(point, loss);
        return Array.ConvertAll(loss, other => share * (suffered - other));
    }
}

internal sealed class ExternalHedger(RegretVector vector) : Hedger([vector])
{
    public override double[] Decide(double[][] gradients) => Numbers.Normalised(gradients[0]);

    public override double[][] Changes(double[] point, double[] loss) => [AgainstEachAction(point, loss)];
}

/// <summary>Over the maps that move one action to another.</summary>
internal sealed class InternalHedger(int actions, RegretVector vector) : Hedger([vector])
{
    public override double[] Decide(double[][] gradients)
    {
        double[] weights = Numbers.Normalised(gradients[0]);
        return Stationary(actions, (from, to) => from == to ? 0 : weights[(from * (actions - 1)) + (to > from ? to - 1 : to)]);
    }

    public override double[][] Changes(double[] point, double[] loss) =>
        [[.. point.SelectMany((share, from) => loss.Where((_, to) => to != from).Select(other => share * (loss[from] - other)))]];
}

/// <summary>A vector for each action, which advises what to play in its place.</summary>
internal sealed class SwapHedger(RegretVector[] vectors) : Hedger(vectors)
{
    private double[][] advice = [];

    // At the fixed point the advice loses just what the play does, so the vectors' regrets add up to the swap regret.
    public override double Regret => Vectors.Sum(vector => vector.Total.Max());

    public override double[] Decide(double[][] gradients)
    {
        advice = Array.ConvertAll(gradients, Numbers.Normalised);
        return Stationary(advice.Length, (from, to) => advice[from][to]);
    }

    public override double[][] Changes(double[] point, double[] loss) => [.. advice.Select((instead, action) => AgainstEachAction(instead, loss, point[action]))];
}

/// <summary>Over a user's maps, of which entry [i, j] is the share of action i that goes to j.</summary>
internal sealed class MapHedger(double[][,] maps, RegretVector vector) : Hedger([vector])
{
    public override double[] Decide(double[][] gradients)
    {
        double[] weights = Numbers.Normalised(gradients[0]);
        return Stationary(maps[0].GetLength(0), (from, to) => maps.Zip(weights, (map, weight) => weight * map[from, to]).Sum());
    }

    public override double[][] Changes(double[] point, double[] loss) =>
        [Array.ConvertAll(maps, map => point.Select((share, from) => share * (loss[from] - loss.Select((other, to) => map[from, to] * other).Sum())).Sum())];
}

/// <summary>On a convex set, whose points are (1, x): the change is ⟨ℓ, x⟩u − ℓ for u = (1, 0, …).</summary>
internal sealed class ConeHedger(ConvexSet set, RegretVector vector) : Hedger([vector])
{
    private const int MostSteps = 100;

    /// <summary>Dinkelbach's method: while some point's regret is above a level, the projection of what lies above it is a better point.</summary>
    public override double Regret
    {
        get
        {
            double[] total = Vectors[0].Total;
            double level = Numbers.Dot(total, Anywhere());
            for (int step = 0; step < MostSteps; step++)
            {
                double[] excess = [total[0] - level, .. total[1..]];
                set.ProjectOntoCone(excess);
                if (excess[0] <= 0 || Numbers.Dot(total, excess) / excess[0] <= level) break;
                level = Numbers.Dot(total, excess) / excess[0];
            }
            return level;
        }
    }

    public override double[] Decide(double[][] gradients) => gradients[0] is [> 0 and double t, ..] ? Array.ConvertAll(gradients[0], slope => slope / t) : Anywhere();

    public override double[][] Changes(double[] point, double[] loss) => [[Numbers.Dot(point, loss), .. loss.Skip(1).Select(slope => -slope)]];

    private double[] Anywhere()
    {
        double[] point = [1, .. new double[set.Dimension]];
        set.ProjectOntoCone(point);
        return point[0] > 0 ? Array.ConvertAll(point, coordinate => coordinate / point[0]) : throw new InvalidOperationException("The projection of (1, 0, …) must have a positive t.");
    }
}
