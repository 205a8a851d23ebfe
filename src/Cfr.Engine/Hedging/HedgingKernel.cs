using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Checkpoints;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.Hedging;

/// <summary>
/// Optimistic Lagrangian hedging (D'Orazio and Huang, 2021) on the simplex. A block's state is its regret rows; then, with
/// a prediction, the rows it remembers; then, if that is fitted, the two sums A and B of λ = A/B, as a row each or, where
/// the block shares one λ, a number each. Checkpoints hold this order.
/// </summary>
internal sealed unsafe class HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction>(Rule rule) : Kernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where TRegret : struct, ICell<TLanes>
    where TMemory : struct, ICell<TLanes>
    where TPrediction : struct
{
    private readonly T weight = T.CreateTruncating(rule.Weight);
    private readonly T memory = T.CreateTruncating(rule.Memory);

    private static bool Predicts { [MethodImpl(Jit.Inline)] get => typeof(TPrediction) != typeof(NoPrediction); }

    private static bool Smooths { [MethodImpl(Jit.Inline)] get => typeof(TPrediction) == typeof(SmoothedPrediction); }

    private static bool Fits { [MethodImpl(Jit.Inline)] get => typeof(TPrediction) == typeof(FittedPrediction); }

    private static bool SharesFit { [MethodImpl(Jit.Inline)] get => typeof(TPrediction) == typeof(SharedFitPrediction); }

    public override long StateBytes(int actions, int lanes) =>
        ((long)actions * lanes * (TRegret.Bytes + (Predicts ? TMemory.Bytes : 0))) + (Fits ? 2L * lanes * sizeof(T) : SharesFit ? 2 * sizeof(T) : 0);

    public override void Transfer(ITableStream stream, Rows<byte> state, int actions, int lanes, int used)
    {
        byte* next = state.Start;
        void Move(int rows, int cellBytes)
        {
            for (int row = 0; row < rows; row++, next += lanes * cellBytes) stream.Transfer(new Span<byte>(next, used * cellBytes));
        }
        Move(actions, TRegret.Bytes);
        if (Predicts) Move(actions, TMemory.Bytes);
        if (Fits) Move(2, sizeof(T));
        if (SharesFit) stream.Transfer(new Span<byte>(next, 2 * sizeof(T)));
    }

    [MethodImpl(Jit.Hot)]
    public override void Decide(Rows<byte> state, Rows<T> strategy)
    {
        Debug.Assert(strategy.Lanes % TLanes.Count == 0 && (long)state.Count * state.Lanes >= StateBytes(strategy.Count, strategy.Lanes));
        nint lanes = strategy.Lanes, end = strategy.Count * lanes;
        byte* regrets = state.Start, remembered = regrets + (end * TRegret.Bytes);
        var fit = (T*)(remembered + (end * TMemory.Bytes));
        T* played = strategy.Start;
        TLanes actions = TLanes.All(T.CreateTruncating(strategy.Count)), fullTrust = TLanes.All(weight);
        if (SharesFit) fullTrust *= Lambda(TLanes.All(fit[0]), TLanes.All(fit[1]));
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes trust = Fits ? fullTrust * Lambda(TLanes.Load(fit + lane), TLanes.Load(fit + lanes + lane)) : fullTrust;
            TLanes total = default;
            for (nint i = lane; i < end; i += lanes)
            {
                TLanes hoped = TRegret.Load(regrets, i);
                if (Predicts) hoped = TLanes.MultiplyAdd(trust, TMemory.Load(remembered, i), hoped);
                hoped = TLanes.Max(hoped, default);
                TLanes.Store(played + i, hoped);
                total += hoped;
            }
            RowMath<T, TLanes>.Divide(played, played, lane, lanes, end, total, actions);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned)
    {
        Debug.Assert(values.Lanes % TLanes.Count == 0 && (long)state.Count * state.Lanes >= StateBytes(values.Count, values.Lanes));
        nint lanes = values.Lanes, end = values.Count * lanes;
        byte* regrets = state.Start, remembered = regrets + (end * TRegret.Bytes);
        var fit = (T*)(remembered + (end * TMemory.Bytes));
        T* seen = values.Start, played = strategy.Start, result = earned.Start;
        TLanes keepPositive = TLanes.All(T.CreateTruncating(round.KeepPositive)), keepNegative = TLanes.All(T.CreateTruncating(round.KeepNegative));
        TLanes tiny = TLanes.All(RowMath<T, TLanes>.Tiny), decay = TLanes.All(memory), renewal = TLanes.All(T.One - memory);
        bool clips = round.KeepNegative == 0;
        TLanes above = default, below = default;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes expected = default;
            if (Fits) above = below = default;
            for (nint i = lane; i < end; i += lanes) expected = TLanes.MultiplyAdd(TLanes.Load(seen + i), TLanes.Load(played + i), expected);
            for (nint i = lane; i < end; i += lanes)
            {
                TLanes change = TLanes.Load(seen + i) - expected, regret = TRegret.Load(regrets, i);
                if (Fits || SharesFit)
                {
                    // Only the actions that can be played say whether the last change foretold this one.
                    var live = TLanes.IfGreater(TLanes.Max(regret, change), default, TMemory.Load(remembered, i));
                    above = TLanes.MultiplyAdd(live, change, above);
                    below = TLanes.MultiplyAdd(live, live, below);
                }
                if (Smooths) TMemory.Store(remembered, i, Flush(TLanes.MultiplyAdd(decay, TMemory.Load(remembered, i), renewal * change), tiny));
                else if (Predicts) TMemory.Store(remembered, i, change);
                regret += change;
                TRegret.Store(regrets, i, clips
                    ? TLanes.IfGreater(regret, tiny, regret * keepPositive)
                    : Flush(regret * TLanes.IfGreater(regret, default, keepPositive, keepNegative), tiny));
            }
            if (Fits)
            {
                TLanes.Store(fit + lane, Flush(TLanes.MultiplyAdd(decay, TLanes.Load(fit + lane), above), tiny * tiny));
                below = TLanes.MultiplyAdd(decay, TLanes.Load(fit + lanes + lane), below);
                TLanes.Store(fit + lanes + lane, TLanes.IfGreater(below, tiny * tiny, below));
            }
            TLanes.Store(result + lane, expected);
        }
        if (!SharesFit) return;
        (fit[0], fit[1]) = ((memory * fit[0]) + TLanes.Sum(above), (memory * fit[1]) + TLanes.Sum(below));
        if (fit[1] < RowMath<T, TLanes>.Tiny * RowMath<T, TLanes>.Tiny) fit[0] = fit[1] = T.Zero;
    }

    /// <summary>A/B within [0, 1], and 0 while B is.</summary>
    [MethodImpl(Jit.Inline)]
    private static TLanes Lambda(TLanes above, TLanes below) =>
        TLanes.IfGreater(below, default, TLanes.Min(TLanes.Max(above, default), below) / below);

    [MethodImpl(Jit.Inline)]
    private static TLanes Flush(TLanes value, TLanes tiny) => TLanes.IfGreater(TLanes.Abs(value), tiny, value);
}
