using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Learning;

/// <summary>
/// A convex function F of the regret vector, with F ≤ 0 wherever there is no regret. A learner plays along its gradient,
/// which keeps it small. Derive from this to try one of your own.
/// </summary>
public abstract class Potential
{
    /// <summary>Whether F(z⁺) ≤ F(z), which the bound needs if regret is clipped.</summary>
    public virtual bool IsPositiveInvariant => false;

    /// <summary>Whether a step size would only scale the gradient.</summary>
    internal virtual bool IgnoresStep => false;

    /// <summary>Writes ∇F at a point, or any positive multiple of it.</summary>
    public abstract void Gradient(ReadOnlySpan<double> point, Span<double> gradient);

    /// <summary>A bound on F(z + y) − F(z) − ⟨∇F(z), y⟩ for all z. For an L-smooth potential it is L‖y‖²/2.</summary>
    public abstract double Curvature(ReadOnlySpan<double> change);

    /// <summary>The largest regret that a vector of this size can hold while F is at most <paramref name="level"/>.</summary>
    public abstract double LargestRegret(double level, int size);

    internal static Potential Of(Rule rule) => rule.Potential == Rule.Exponential ? new ExponentialPotential() : new PolynomialPotential(rule.Potential);

    internal static double Largest(ReadOnlySpan<double> numbers, Func<double, double> measure)
    {
        double largest = double.NegativeInfinity;
        foreach (double number in numbers) largest = Math.Max(largest, measure(number));
        return largest;
    }
}

/// <summary>F = ‖z⁺‖ₚ² from p = 2 up, and ‖z⁺‖ₚᵖ below.</summary>
internal sealed class PolynomialPotential(double p) : Potential
{
    public override bool IsPositiveInvariant => true;

    internal override bool IgnoresStep => true;

    public override void Gradient(ReadOnlySpan<double> point, Span<double> gradient)
    {
        double largest = Largest(point, z => z);
        for (int i = 0; i < point.Length; i++) gradient[i] = point[i] > 0 ? Math.Pow(point[i] / largest, p - 1) : 0;
    }

    public override double Curvature(ReadOnlySpan<double> change)
    {
        double largest = Largest(change, Math.Abs), sum = 0;
        if (largest <= 0) return 0;
        foreach (double y in change) sum += Math.Pow(Math.Abs(y) / largest, p);
        double norm = largest * Math.Pow(sum, 1 / p);
        return p >= 2 ? (p - 1) * norm * norm : Math.Pow(2, 2 - p) * Math.Pow(norm, p);
    }

    public override double LargestRegret(double level, int size) => Math.Pow(level, 1 / Math.Min(p, 2));
}

/// <summary>F = ln Σ eᶻ − ln n.</summary>
internal sealed class ExponentialPotential : Potential
{
    public override void Gradient(ReadOnlySpan<double> point, Span<double> gradient)
    {
        double largest = Largest(point, z => z);
        for (int i = 0; i < point.Length; i++) gradient[i] = Math.Exp(point[i] - largest);
    }

    public override double Curvature(ReadOnlySpan<double> change) => Math.Pow(Largest(change, Math.Abs), 2) / 2;

    public override double LargestRegret(double level, int size) => level + Math.Log(size);
}

/// <summary>The squared distance to the polar cone of a set, whose gradient is twice the projection onto the set's cone.</summary>
internal sealed class DistancePotential(ConvexSet set) : Potential
{
    public override bool IsPositiveInvariant => true;

    internal override bool IgnoresStep => true;

    public override void Gradient(ReadOnlySpan<double> point, Span<double> gradient)
    {
        point.CopyTo(gradient);
        set.ProjectOntoCone(gradient);
    }

    public override double Curvature(ReadOnlySpan<double> change) => Numbers.Dot(change, change);

    public override double LargestRegret(double level, int size) => Math.Sqrt((1 + (set.Radius * set.Radius)) * level);
}

internal static class Numbers
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++) sum += left[i] * right[i];
        return sum;
    }

    /// <summary>The weights over their sum, or uniform if that is zero.</summary>
    public static double[] Normalised(double[] weights)
    {
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => total > 0 ? weight / total : 1.0 / weights.Length);
    }
}
