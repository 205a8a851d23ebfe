namespace Cfr.Engine.Learning;

/// <summary>
/// A convex function F of the regret vector, with F ≤ 0 wherever there is no regret. A learner plays along its
/// gradient, which keeps it small. Derive from this to try one of your own.
/// </summary>
public abstract class Potential
{
    /// <summary>
    /// What a solver's reports and checkpoints call it. A checkpoint resumes only under the same name, so put in it
    /// whatever settings change the play.
    /// </summary>
    public virtual string Name => GetType().Name;

    /// <summary>Whether F(z⁺) ≤ F(z), which the bound needs if regret is clipped.</summary>
    public virtual bool IsPositiveInvariant => false;

    /// <summary>Whether a step size does more than scale the gradient.</summary>
    internal virtual bool UsesStepSize => true;

    /// <summary>Writes ∇F at a point, or any positive multiple of it.</summary>
    public abstract void Gradient(ReadOnlySpan<double> point, Span<double> gradient);

    /// <summary>A bound on F(z + y) − F(z) − ⟨∇F(z), y⟩ for all z. For an L-smooth potential it is L‖y‖²/2.</summary>
    public abstract double Curvature(ReadOnlySpan<double> change);

    /// <summary>
    /// The largest regret that a vector of this size can hold while F is at most <paramref name="level"/>.
    /// </summary>
    public abstract double LargestRegret(double level, int size);
}
