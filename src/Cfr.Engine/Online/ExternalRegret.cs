using Cfr.Engine.Simd;

namespace Cfr.Engine.Online;

/// <summary>Regret against each fixed action.</summary>
internal sealed class ExternalRegret(RegretVector vector) : RegretKind([vector])
{
    public override double[] Decide(double[][] gradients) => VectorMath.Normalised(gradients[0]);

    public override double[][] Changes(double[] point, double[] loss) => [RegretForEachAction(point, loss)];
}
