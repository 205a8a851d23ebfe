namespace Cfr.Engine.Minimizers.Potentials;

/// <summary>
/// What the paper's bound on regret needs to know of a potential F. The online learners report it. A potential for
/// which no bound is known leaves out <see cref="Curvature"/> and <see cref="LargestRegret"/>, and gets an
/// infinite bound.
/// </summary>
internal interface IRegretBound
{
    /// <summary>Whether F(z⁺) ≤ F(z), which the bound needs if regret is clipped.</summary>
    bool IsPositiveInvariant { get; }

    /// <summary>A bound on F(z + y) − F(z) − ⟨∇F(z), y⟩ for all z, where y is the change.</summary>
    double Curvature(ReadOnlySpan<double> change) => double.PositiveInfinity;

    /// <summary>The largest regret that a vector of this size can hold while F is at most the level.</summary>
    double LargestRegret(double level, int size) => double.PositiveInfinity;
}
