using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// The learning rule over a block of learners, one to a lane, that all have the same number of actions.
/// A block's state starts as zeros, and the caller owns it.
/// </summary>
internal abstract unsafe class Kernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The most actions that <see cref="DecideAndSpread"/> and <see cref="DecideAndObserve"/> take.</summary>
    public virtual int MaxFusedActions => 0;

    /// <summary>Forwards to <see cref="MaxFusedActions"/>.</summary>
    public int MostFused => MaxFusedActions;

    /// <summary>The size of a block's state. With whole cells, it is rows of <typeparamref name="T"/>, one entry a lane.</summary>
    public abstract long StateBytes(int actions, int lanes);

    /// <summary>Moves the state of a block's first <paramref name="used"/> lanes to or from a checkpoint, row by row.</summary>
    public abstract void Transfer(ITableStream stream, Rows<byte> state, int actions, int lanes, int used);

    /// <summary>Writes what each learner plays next: x ∝ ∇F(R + m).</summary>
    public abstract void Decide(Rows<byte> state, Rows<T> strategy);

    /// <summary>Shows each learner its action values, and writes what the strategy it played earned, ⟨v, x⟩.</summary>
    public abstract void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned);

    /// <summary>
    /// Decides, and writes reach[a] = parent × x[a]. It adds weight × reach to <paramref name="sums"/>, the rows of
    /// <see cref="Averages"/>, unless they are <c>default</c>.
    /// </summary>
    public virtual void DecideAndSpread(Rows<byte> state, Rows<T> parent, Rows<T> reach, Rows<byte> sums, T weight) =>
        throw new UnreachableException();

    /// <summary>
    /// Decides and observes. If the rule <see cref="Rule.UsesStepSize"/>, each lane learns from its values times its
    /// entry in the one row of <paramref name="valueScales"/>. Otherwise that row may be <c>default</c>.
    /// </summary>
    public virtual void DecideAndObserve(
        in Round round, Rows<byte> state, Rows<T> values, Rows<T> earned, Rows<T> valueScales) =>
        throw new UnreachableException();

    /// <summary>Forwards to <see cref="DecideAndSpread"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public void Spread(Rows<byte> state, Rows<T> parent, Rows<T> reach, byte* sums, T weight) =>
        DecideAndSpread(state, parent, reach, new Rows<byte>(sums, 0, 0), weight);

    /// <summary>Forwards to <see cref="DecideAndObserve"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public void Learn(in Round round, Rows<byte> state, Rows<T> values, Rows<T> earned, T* sizes) =>
        DecideAndObserve(round, state, values, earned, new Rows<T>(sizes, 0, 0));
}

internal static class Kernel
{
    /// <summary>The kernel that keeps every number in full and fits a λ for each learner.</summary>
    public static Kernel<T> Exact<T, TLanes>(Rule rule)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLanes : unmanaged, ILanes<TLanes, T> => With<T, TLanes, WholeCell<T, TLanes>, WholeCell<T, TLanes>, FittedPrediction>(rule);

    /// <summary>The kernel for 32- or 16-bit tables. Its predictions take half those bits and a block shares one λ, as the bounds hold for any prediction.</summary>
    public static Kernel<float> Compact<TLanes>(Rule rule, int precision)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        precision == 32 ? With<float, TLanes, WholeCell<float, TLanes>, HalfCell<TLanes>, SharedFitPrediction>(rule)
        : rule.Plus ? With<float, TLanes, PositiveCell<float, TLanes>, SignedCell<byte, TLanes>, SharedFitPrediction>(rule)
        : With<float, TLanes, SignedCell<ushort, TLanes>, SignedCell<byte, TLanes>, SharedFitPrediction>(rule);

    private static Kernel<T> With<T, TLanes, TRegret, TMemory, TFit>(Rule rule)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLanes : unmanaged, ILanes<TLanes, T>
        where TRegret : struct, ICell<TLanes>
        where TMemory : struct, ICell<TLanes>
        where TFit : struct
    {
        Kernel<T> external = rule.Prediction switch
        {
            Prediction.None => new HedgingKernel<T, TLanes, TRegret, TMemory, NoPrediction>(rule),
            Prediction.Last => new HedgingKernel<T, TLanes, TRegret, TMemory, LastPrediction>(rule),
            Prediction.Smoothed => new HedgingKernel<T, TLanes, TRegret, TMemory, SmoothedPrediction>(rule),
            _ => new HedgingKernel<T, TLanes, TRegret, TMemory, TFit>(rule),
        };
        return rule.Phi == Phi.Internal ? new InternalKernel<T, TLanes>(external) : rule.Phi == Phi.Swap ? new SwapKernel<T, TLanes>(external) : external;
    }
}
