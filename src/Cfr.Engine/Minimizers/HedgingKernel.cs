using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// Optimistic Lagrangian hedging (D'Orazio and Huang, 2021) on the simplex. A block's state is its regret rows; then, with
/// a prediction, the rows it remembers; then, if that is fitted, the two sums A and B of λ = A/B, as a row each or, where
/// the block shares one λ, a number each; then, for the exponential potential, the row that sets the step size. Checkpoints hold this order.
/// </summary>
internal sealed unsafe partial class HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction>(Rule rule) : Kernel<T>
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

    public override long StateBytes(int actions, int lanes) => LearningBytes(actions, lanes) + (IsExponential ? lanes * sizeof(T) : 0);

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
        if (IsExponential) stream.Transfer(new Span<byte>(Clock(state.Start, actions, lanes), used * sizeof(T)));
    }

    [MethodImpl(Jit.Hot)]
    public override void Decide(Rows<byte> state, Rows<T> strategy)
    {
        Debug.Assert(strategy.Lanes % TLanes.Count == 0 && (long)state.Count * state.Lanes >= StateBytes(strategy.Count, strategy.Lanes));
        if (potential != 2)
        {
            DecideByPotential(state.Start, strategy);
            return;
        }
        nint lanes = strategy.Lanes, end = strategy.Count * lanes;
        byte* regrets = state.Start, remembered = regrets + (end * TRegret.Bytes);
        var fit = (T*)(remembered + (end * TMemory.Bytes));
        T* played = strategy.Start;
        TLanes actions = TLanes.All(T.CreateTruncating(strategy.Count)), fullTrust = SharedTrust(fit);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes trust = Trust(fullTrust, fit, lane, lanes), total = default;
            for (nint i = lane; i < end; i += lanes)
            {
                var hope = TLanes.Max(Outlook(regrets, remembered, i, trust), default);
                TLanes.Store(played + i, hope);
                total += hope;
            }
            RowMath<T, TLanes>.Divide(played, played, lane, lanes, end, total, actions);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Observe(in Round round, Rows<byte> state, Rows<T> values, Rows<T> strategy, Rows<T> earned)
    {
        Debug.Assert(values.Lanes % TLanes.Count == 0 && (long)state.Count * state.Lanes >= StateBytes(values.Count, values.Lanes));
        if (IsExponential) Tick(state.Start, values, strategy.Start);
        nint lanes = values.Lanes, end = values.Count * lanes;
        byte* regrets = state.Start, remembered = regrets + (end * TRegret.Bytes);
        var fit = (T*)(remembered + (end * TMemory.Bytes));
        T* seen = values.Start, played = strategy.Start, result = earned.Start;
        Update.Start(out Update update, round, memory);
        bool clips = round.OnlyClips;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes expected = default;
            if (Fits) update.Above = update.Below = default;
            for (nint i = lane; i < end; i += lanes) expected = TLanes.MultiplyAdd(TLanes.Load(seen + i), TLanes.Load(played + i), expected);
            if (clips) for (nint i = lane; i < end; i += lanes) update.Apply<Clipped, Fitting>(regrets, remembered, i, TLanes.Load(seen + i) - expected);
            else for (nint i = lane; i < end; i += lanes) update.Apply<Unclipped, Fitting>(regrets, remembered, i, TLanes.Load(seen + i) - expected);
            if (Fits)
            {
                TLanes least = update.Tiny * update.Tiny, below = TLanes.MultiplyAdd(update.Decay, TLanes.Load(fit + lanes + lane), update.Below);
                TLanes.Store(fit + lane, Flush(TLanes.MultiplyAdd(update.Decay, TLanes.Load(fit + lane), update.Above), least));
                TLanes.Store(fit + lanes + lane, TLanes.IfGreater(below, least, below));
            }
            TLanes.Store(result + lane, expected);
        }
        if (SharesFit && round.Refits) Refit(fit, update.Above, update.Below);
    }

    [MethodImpl(Jit.Inline)]
    private static long LearningBytes(long actions, long lanes) =>
        (actions * lanes * (TRegret.Bytes + (Predicts ? TMemory.Bytes : 0))) + (Fits ? 2 * lanes * sizeof(T) : SharesFit ? 2 * sizeof(T) : 0);

    [MethodImpl(Jit.Inline)]
    private static TLanes Trust(TLanes shared, T* fit, nint lane, nint lanes) => Fits ? shared * Lambda(TLanes.Load(fit + lane), TLanes.Load(fit + lanes + lane)) : shared;

    /// <summary>A/B within [0, 1], and 0 while B is.</summary>
    [MethodImpl(Jit.Inline)]
    private static TLanes Lambda(TLanes above, TLanes below) =>
        TLanes.IfGreater(below, default, TLanes.Min(TLanes.Max(above, default), below) / below);

    [MethodImpl(Jit.Inline)]
    private static TLanes Flush(TLanes value, TLanes tiny) => TLanes.IfGreater(TLanes.Abs(value), tiny, value);

    /// <summary>The factor on what is remembered, but for a λ that each lane fits for itself.</summary>
    [MethodImpl(Jit.Inline)]
    private TLanes SharedTrust(T* fit) =>
        TLanes.All(!SharesFit ? weight : fit[1] > T.Zero ? weight * T.MinNative(T.MaxNative(fit[0], T.Zero), fit[1]) / fit[1] : T.Zero);

    [MethodImpl(Jit.Hot)]
    private void Refit(T* fit, TLanes above, TLanes below)
    {
        fit[0] = (memory * fit[0]) + TLanes.Sum(above);
        fit[1] = (memory * fit[1]) + TLanes.Sum(below);
        if (fit[1] < RowMath<T, TLanes>.Tiny * RowMath<T, TLanes>.Tiny) fit[0] = fit[1] = T.Zero;
    }

    /// <summary>Adds a round's change to one action's regret and memory, and gathers what it adds to A and B.</summary>
    private struct Update
    {
        public TLanes Tiny, Decay, Above, Below;

        private TLanes keepPositive, keepNegative;

        /// <summary>A constructor would build a copy on the stack first.</summary>
        [MethodImpl(Jit.Inline)]
        public static void Start(out Update update, in Round round, T memory)
        {
            update.Tiny = TLanes.All(RowMath<T, TLanes>.Tiny);
            update.Decay = TLanes.All(memory);
            update.Above = default;
            update.Below = default;
            update.keepPositive = RowMath<T, TLanes>.All(round.KeepPositive);
            update.keepNegative = RowMath<T, TLanes>.All(round.KeepNegative);
        }

        [MethodImpl(Jit.Inline)]
        public void Apply<TSign, TFit>(byte* regrets, byte* remembered, nint i, TLanes change)
        {
            TLanes regret = TRegret.Load(regrets, i);
            if ((Fits || SharesFit) && typeof(TFit) == typeof(Fitting))
            {
                // Only the actions that can be played say whether the last change foretold this one.
                var live = TLanes.IfGreater(TLanes.Max(regret, change), default, TMemory.Load(remembered, i));
                Above = TLanes.MultiplyAdd(live, change, Above);
                Below = TLanes.MultiplyAdd(live, live, Below);
            }
            if (Smooths) TMemory.Store(remembered, i, Flush(TLanes.MultiplyAdd(Decay, TMemory.Load(remembered, i) - change, change), Tiny));
            else if (Predicts) TMemory.Store(remembered, i, change);
            regret += change;
            TRegret.Store(regrets, i, typeof(TSign) == typeof(Clipped)
                ? TLanes.Max(regret * keepPositive, default)
                : Flush(regret * TLanes.IfGreater(regret, default, keepPositive, keepNegative), Tiny));
        }
    }
}
