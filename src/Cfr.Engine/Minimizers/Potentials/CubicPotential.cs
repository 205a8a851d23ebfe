using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Potentials;

/// <summary>x ∝ (z⁺)². It is <see cref="PolynomialPotential"/> at p = 3, with a product for the power.</summary>
internal readonly struct CubicPotential : IPotential<CubicPotential>
{
    [MethodImpl(Jit.Inline)]
    public TLanes Gradient<TLanes>(TLanes predictedRegret, TLanes largest, TLanes step)
        where TLanes : struct, ILaneMath<TLanes>
    {
        var positiveRegret = TLanes.Max(predictedRegret, default);

        // Without the scale, the square of a small regret would count as zero.
        TLanes scaled = positiveRegret * TLanes.Constant(inFloats: 1L << 30, inDoubles: 1L << 62);
        return scaled * scaled;
    }

    [MethodImpl(Jit.Inline)]
    public static TLanes RegretFor<TLanes>(CubicPotential potential, TLanes ratio, TLanes largest, TLanes step)
        where TLanes : struct, ILaneMath<TLanes> => TLanes.Sqrt(ratio) * largest;
}
