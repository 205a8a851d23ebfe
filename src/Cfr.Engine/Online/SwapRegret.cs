using Cfr.Engine.Simd;

namespace Cfr.Engine.Online;

/// <summary>Swap regret, after Blum and Mansour: a vector for each action chooses what to play in its place.</summary>
internal sealed class SwapRegret(RegretVector[] vectors) : RegretKind(vectors)
{
    /// <summary>For each action, the distribution that its vector last chose.</summary>
    private double[][] replacements = [];

    // At the fixed point the replacements lose just what the play does, so their regrets add up to the swap regret.
    public override double Regret => Vectors.Sum(vector => vector.Total.Max());

    public override double[] Decide(double[][] gradients)
    {
        replacements = Array.ConvertAll(gradients, VectorMath.Normalised);
        return Stationary(replacements.Length, (from, to) => replacements[from][to]);
    }

    public override double[][] Changes(double[] point, double[] loss) =>
        [.. replacements.Select((replacement, action) => RegretForEachAction(replacement, loss, point[action]))];
}
