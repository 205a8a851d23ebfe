using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Predictions;

/// <summary>
/// m = λs, where each learner fits its own λ by least squares of each change in regret on the one before:
/// λ = A/B, A ← ρA + ⟨s̃, s⟩ and B ← ρB + ⟨s̃, s̃⟩. s̃ is the previous s on the actions whose R or s is positive.
/// A is the fit's numerator, and B its denominator.
/// </summary>
internal readonly struct FittedPrediction : IPrediction
{
    public static FitScope FitScope => FitScope.Lane;

    [MethodImpl(Jit.Inline)]
    public static TLanes Remember<TLanes>(TLanes remembered, TLanes change, TLanes decay)
        where TLanes : struct, ILaneMath<TLanes> => change;

    [MethodImpl(Jit.Inline)]
    public static void AddToFit<TLanes>(
        TLanes regret, TLanes remembered, TLanes change, ref TLanes fitNumerator, ref TLanes fitDenominator)
        where TLanes : struct, ILaneMath<TLanes>
    {
        // Only the actions that can be played say whether the last change predicted this one.
        var lastChange = TLanes.IfGreater(TLanes.Max(regret, change), default, remembered);
        fitNumerator = TLanes.MultiplyAdd(lastChange, change, fitNumerator);
        fitDenominator = TLanes.MultiplyAdd(lastChange, lastChange, fitDenominator);
    }

    /// <summary>A or B after a round, given the sum of that round's terms.</summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes Refit<TLanes>(TLanes sum, TLanes roundSum, TLanes decay)
        where TLanes : struct, ILaneMath<TLanes>
    {
        TLanes tiny = TLanes.Tiny;
        return TLanes.FlushToZero(TLanes.MultiplyAdd(decay, sum, roundSum), tiny * tiny);
    }

    /// <summary>A/B within [0, 1], and 0 while B is.</summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes Lambda<TLanes>(TLanes fitNumerator, TLanes fitDenominator)
        where TLanes : struct, ILaneMath<TLanes> =>
        TLanes.IfGreater(fitDenominator, default, ClampedNumerator(fitNumerator, fitDenominator) / fitDenominator);

    /// <summary>A within [0, B].</summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes ClampedNumerator<TLanes>(TLanes fitNumerator, TLanes fitDenominator)
        where TLanes : struct, ILaneMath<TLanes> => TLanes.Min(TLanes.Max(fitNumerator, default), fitDenominator);
}
