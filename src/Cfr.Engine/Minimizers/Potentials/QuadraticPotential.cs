using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Potentials;

/// <summary>Regret matching, x ∝ z⁺. It is <see cref="PolynomialPotential"/> at p = 2, without the power.</summary>
internal readonly struct QuadraticPotential : IPotential<QuadraticPotential>
{
    public static bool NormalisesExactly => true;

    [MethodImpl(Jit.Inline)]
    public TLanes Gradient<TLanes>(TLanes predictedRegret, TLanes largest, TLanes step)
        where TLanes : struct, ILaneMath<TLanes> => TLanes.Max(predictedRegret, default);
}
