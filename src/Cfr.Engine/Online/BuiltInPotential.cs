using Cfr.Engine.Learning;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Minimizers.Potentials;

namespace Cfr.Engine.Online;

/// <summary>The potential that an algorithm names, whose formulas are those of its struct.</summary>
internal sealed class BuiltInPotential(PotentialChoice choice) : Potential
{
    private readonly IRegretBound bound = choice.Bound;

    public override bool IsPositiveInvariant => bound.IsPositiveInvariant;

    internal override bool UsesStepSize => choice.UsesStepSize;

    public override void Gradient(ReadOnlySpan<double> point, Span<double> gradient) =>
        choice.Gradient(point, gradient);

    public override double Curvature(ReadOnlySpan<double> change) => bound.Curvature(change);

    public override double LargestRegret(double level, int size) => bound.LargestRegret(level, size);
}
