using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Predictions;

/// <summary>
/// <see cref="FittedPrediction"/> with one λ for a whole block, whose A and B take the terms of all its learners.
/// They are then two numbers instead of two rows.
/// </summary>
internal readonly struct SharedFitPrediction : IPrediction
{
    public static FitScope FitScope => FitScope.Block;

    [MethodImpl(Jit.Inline)]
    public static TLanes Remember<TLanes>(TLanes remembered, TLanes change, TLanes decay)
        where TLanes : struct, ILaneMath<TLanes> => change;

    [MethodImpl(Jit.Inline)]
    public static void AddToFit<TLanes>(
        TLanes regret, TLanes remembered, TLanes change, ref TLanes fitNumerator, ref TLanes fitDenominator)
        where TLanes : struct, ILaneMath<TLanes> =>
        FittedPrediction.AddToFit(regret, remembered, change, ref fitNumerator, ref fitDenominator);

    /// <summary>Moves A and B on by a round, whose terms are given lane by lane.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Refit<T, TLanes>(
        ref T fitNumerator, ref T fitDenominator, TLanes roundNumerator, TLanes roundDenominator, T decay)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLanes : unmanaged, ILanes<TLanes, T>
    {
        fitNumerator = (decay * fitNumerator) + TLanes.Sum(roundNumerator);
        fitDenominator = (decay * fitDenominator) + TLanes.Sum(roundDenominator);

        T tiny = RowMath<T, TLanes>.Tiny;
        if (fitDenominator < tiny * tiny)
        {
            fitNumerator = T.Zero;
            fitDenominator = T.Zero;
        }
    }

    /// <summary>weight × λ.</summary>
    [MethodImpl(Jit.Inline)]
    public static T PredictionWeight<T>(T weight, T fitNumerator, T fitDenominator)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        T clamped = FittedPrediction.ClampedNumerator<Scalar<T>>(fitNumerator, fitDenominator).Value;
        return fitDenominator > T.Zero ? weight * clamped / fitDenominator : T.Zero;
    }
}
