using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Potentials;

/// <summary>Hedge: F = ln Σ eᶻ − ln n, so x ∝ exp(ηz).</summary>
internal readonly struct ExponentialPotential : IPotential<ExponentialPotential>, IRegretBound
{
    public static bool UsesStepSize => true;

    public static bool UsesLargest => true;

    /// <summary>A fourth action is more than the JIT will inline.</summary>
    public static int MaxFusedActions => 3;

    public bool IsPositiveInvariant => false;

    /// <summary>The exponent is z less the largest z, so it cannot overflow.</summary>
    [MethodImpl(Jit.Inline)]
    public TLanes Gradient<TLanes>(TLanes predictedRegret, TLanes largest, TLanes step)
        where TLanes : struct, ILaneMath<TLanes> => TLanes.Exp((predictedRegret - largest) * step);

    /// <summary>The largest entry of the gradient is 1, so n actions take only n − 1 exponentials.</summary>
    [MethodImpl(Jit.Inline)]
    public static void FusedGradient<TLanes>(
        ExponentialPotential potential,
        int actions,
        TLanes step,
        ref TLanes first,
        ref TLanes second,
        ref TLanes third,
        ref TLanes fourth)
        where TLanes : struct, ILaneMath<TLanes>
    {
        var largerOfPair = TLanes.Max(first, second);
        GradientOfPair(ref first, ref second, step);
        if (actions == 2) return;

        // The pair's entries are relative to the larger of them, which is weighed against the third action.
        GradientOfPair(ref largerOfPair, ref third, step);
        first *= largerOfPair;
        second *= largerOfPair;
    }

    /// <summary>Hedge never gives up an action, so each keeps a millionth of the likeliest's probability.</summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes RegretFor<TLanes>(ExponentialPotential potential, TLanes ratio, TLanes largest, TLanes step)
        where TLanes : struct, ILaneMath<TLanes>
    {
        var leastRatio = TLanes.Constant(1e-6);
        return TLanes.Log(TLanes.Max(ratio, leastRatio) / leastRatio) / step;
    }

    /// <summary>‖y‖∞²/2.</summary>
    public double Curvature(ReadOnlySpan<double> change) => Math.Pow(VectorMath.MaxNorm(change), 2) / 2;

    public double LargestRegret(double level, int size) => level + Math.Log(size);

    /// <summary>Replaces the larger z with 1, and the smaller with exp(−η × their distance).</summary>
    [MethodImpl(Jit.Inline)]
    private static void GradientOfPair<TLanes>(ref TLanes first, ref TLanes second, TLanes step)
        where TLanes : struct, ILaneMath<TLanes>
    {
        TLanes difference = first - second;
        var smaller = TLanes.Exp(TLanes.Min(difference, second - first) * step);
        var one = TLanes.Constant(1);
        first = TLanes.IfGreater(difference, default, one, smaller);
        second = TLanes.IfGreater(difference, default, smaller, one);
    }
}
