using System.Numerics;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.Hedging;

/// <summary>
/// The learning rule over a block of learners, one to a lane, that all have the same number of actions.
/// A block's state starts as zeros, and the caller owns it.
/// </summary>
internal abstract class Kernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The size of a block's state. With whole cells, it is rows of <typeparamref name="T"/>, one entry a lane.</summary>
    public abstract long StateBytes(int actions, int lanes);

    /// <summary>Writes what each learner plays next: x ∝ ∇F(R + m).</summary>
    public abstract void Decide(Rows<byte> state, Rows<T> strategy);

    /// <summary>Shows each learner its action values, and writes what the strategy it played earned, ⟨v, x⟩.</summary>
    public abstract void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned);
}

internal static class Kernel
{
    /// <summary>The kernel that keeps every number in full and fits a λ for each learner.</summary>
    public static Kernel<T> Exact<T, TLanes>(Rule rule)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLanes : unmanaged, ILanes<TLanes, T> => rule.Prediction switch
        {
            Prediction.None => new HedgingKernel<T, TLanes, WholeCell<T, TLanes>, WholeCell<T, TLanes>, NoPrediction>(rule),
            Prediction.Last => new HedgingKernel<T, TLanes, WholeCell<T, TLanes>, WholeCell<T, TLanes>, LastPrediction>(rule),
            Prediction.Smoothed => new HedgingKernel<T, TLanes, WholeCell<T, TLanes>, WholeCell<T, TLanes>, SmoothedPrediction>(rule),
            _ => new HedgingKernel<T, TLanes, WholeCell<T, TLanes>, WholeCell<T, TLanes>, FittedPrediction>(rule),
        };
}

// A kernel compares its type argument with these, which the JIT folds, so each copy holds one prediction's code only.
internal readonly struct NoPrediction;

internal readonly struct LastPrediction;

internal readonly struct SmoothedPrediction;

internal readonly struct FittedPrediction;
