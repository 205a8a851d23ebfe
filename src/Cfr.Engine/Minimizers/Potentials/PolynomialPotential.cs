using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Potentials;

/// <summary>F = ‖z⁺‖ₚ² from p = 2 up, and ‖z⁺‖ₚᵖ below. Either way x ∝ (z⁺)^(p − 1).</summary>
internal readonly struct PolynomialPotential(double p) : IPotential<PolynomialPotential>, IRegretBound
{
    public static bool UsesLargest => true;

    public static int MaxFusedActions => 0;

    public bool IsPositiveInvariant => true;

    private double InversePower => 1 / (p - 1);

    /// <summary>The power is taken of z over the largest z, so it cannot overflow.</summary>
    [MethodImpl(Jit.Inline)]
    public TLanes Gradient<TLanes>(TLanes predictedRegret, TLanes largest, TLanes step)
        where TLanes : struct, ILaneMath<TLanes>
    {
        TLanes tiny = TLanes.Tiny;
        TLanes ratio = TLanes.Max(predictedRegret, tiny) / TLanes.Max(largest, tiny);
        return TLanes.IfGreater(predictedRegret, tiny, TLanes.Pow(ratio, TLanes.Constant(p - 1)));
    }

    [MethodImpl(Jit.Inline)]
    public static TLanes RegretFor<TLanes>(PolynomialPotential potential, TLanes ratio, TLanes largest, TLanes step)
        where TLanes : struct, ILaneMath<TLanes>
    {
        var root = TLanes.Pow(TLanes.Max(ratio, TLanes.Tiny), TLanes.Constant(potential.InversePower));
        return TLanes.IfGreater(ratio, TLanes.Tiny, root * largest);
    }

    /// <summary>(p − 1)‖y‖ₚ² from p = 2 up, and 2^(2 − p) ‖y‖ₚᵖ below.</summary>
    public double Curvature(ReadOnlySpan<double> change)
    {
        double largest = VectorMath.MaxNorm(change);
        if (largest <= 0) return 0;

        double sum = 0;
        foreach (double entry in change)
            sum += Math.Pow(Math.Abs(entry) / largest, p);
        double norm = largest * Math.Pow(sum, 1 / p);
        return p >= 2 ? (p - 1) * norm * norm : Math.Pow(2, 2 - p) * Math.Pow(norm, p);
    }

    public double LargestRegret(double level, int size) => Math.Pow(level, 1 / Math.Min(p, 2));
}
