using System.Runtime.CompilerServices;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.Hedging;

// Decide joined to what follows it, for up to four actions. The strategy then never leaves the registers.
internal sealed unsafe partial class HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction>
{
    public override int MostFused => Fits || potential != 2 ? 0 : 4;

    [MethodImpl(Jit.Hot)]
    public override void Spread(Rows<byte> state, Rows<T> parent, Rows<T> reach, byte* sums, T weight)
    {
        if (sums is null) Spread<Unsummed>(state.Start, parent.Start, reach, sums, weight);
        else if (TRegret.Bytes == sizeof(T)) Spread<WholeSums>(state.Start, parent.Start, reach, sums, weight);
        else Spread<ShortSums>(state.Start, parent.Start, reach, sums, weight);
    }

    [MethodImpl(Jit.Hot)]
    public override void Learn(in Round round, Rows<byte> state, Rows<T> values, Rows<T> earned)
    {
        if (!round.OnlyClips) Learn<Unclipped, Fitting>(round, state.Start, values, earned.Start);
        else if (SharesFit && round.Refits) Learn<Clipped, Fitting>(round, state.Start, values, earned.Start);
        else Learn<Clipped, Unfitted>(round, state.Start, values, earned.Start);
    }

    [MethodImpl(Jit.Inline)]
    private static int Actions<TCount>() => typeof(TCount) == typeof(Two) ? 2 : typeof(TCount) == typeof(Three) ? 3 : 4;

    /// <summary>Asks for as many bytes as one vector of every row takes, so that a block's loop fetches one block's worth in order.</summary>
    [MethodImpl(Jit.Inline)]
    private static byte* Fetch(byte* next, int bytes)
    {
        Jit.Prefetch(next);
        if (bytes > 64) Jit.Prefetch(next + 64);
        if (bytes > 128) Jit.Prefetch(next + 128);
        if (bytes > 192) Jit.Prefetch(next + 192);
        if (bytes > 256) Jit.Prefetch(next + 256);
        if (bytes > 320) Jit.Prefetch(next + 320);
        return next + bytes;
    }

    [MethodImpl(Jit.Inline)]
    private static void Put<TSums>(TLanes value, T* reach, byte* sums, nint i, TLanes weight)
    {
        TLanes.Store(reach + i, value);
        if (typeof(TSums) == typeof(WholeSums)) TLanes.Store((T*)sums + i, TLanes.MultiplyAdd(value, weight, TLanes.Load((T*)sums + i)));
        if (typeof(TSums) == typeof(ShortSums)) PositiveCell<T, TLanes>.Store(sums, i, TLanes.MultiplyAdd(value, weight, PositiveCell<T, TLanes>.Load(sums, i)));
    }

    [MethodImpl(Jit.Inline)]
    private void Spread<TSums>(byte* state, T* parent, Rows<T> reach, byte* sums, T weight)
        where TSums : struct
    {
        if (reach.Count == 2) Spread<TSums, Two>(state, parent, reach.Start, reach.Lanes, sums, weight);
        else if (reach.Count == 3) Spread<TSums, Three>(state, parent, reach.Start, reach.Lanes, sums, weight);
        else Spread<TSums, Four>(state, parent, reach.Start, reach.Lanes, sums, weight);
    }

    [MethodImpl(Jit.Hot)]
    private void Spread<TSums, TCount>(byte* regrets, T* parent, T* reach, nint lanes, byte* sums, T weight)
        where TSums : struct
        where TCount : struct
    {
        byte* remembered = regrets + (Actions<TCount>() * lanes * TRegret.Bytes), nextState = regrets + Jit.Ahead, nextSums = sums + Jit.Ahead;
        TLanes trust = SharedTrust((T*)(remembered + (Actions<TCount>() * lanes * TMemory.Bytes))), add = TLanes.All(weight);
        TLanes tiny = TLanes.All(RowMath<T, TLanes>.Tiny), share = TLanes.All(T.One / T.CreateTruncating(Actions<TCount>()));
        for (nint a = 0; a < lanes; a += TLanes.Count)
        {
            nint b = a + lanes, c = b + lanes, d = c + lanes;
            nextState = Fetch(nextState, Actions<TCount>() * TLanes.Count * (TRegret.Bytes + (Predicts ? TMemory.Bytes : 0)));
            if (typeof(TSums) != typeof(Unsummed)) nextSums = Fetch(nextSums, Actions<TCount>() * TLanes.Count * TRegret.Bytes);
            var above = TLanes.Load(parent + a);
            if (!TLanes.AnyGreater(above, tiny))
            {
                // Neighbouring lanes tend to play alike, so about a third of all vectors never get here.
                TLanes.Store(reach + a, default);
                TLanes.Store(reach + b, default);
                if (Actions<TCount>() > 2) TLanes.Store(reach + c, default);
                if (Actions<TCount>() > 3) TLanes.Store(reach + d, default);
                continue;
            }
            TLanes first = Hope(regrets, remembered, a, trust), second = Hope(regrets, remembered, b, trust), third = default, fourth = default, total = first + second;
            if (Actions<TCount>() > 2) total += third = Hope(regrets, remembered, c, trust);
            if (Actions<TCount>() > 3) total += fourth = Hope(regrets, remembered, d, trust);
            TLanes scale = TLanes.IfGreater(TLanes.Min(total, above), tiny, above / total), even = TLanes.UnlessGreater(total, tiny, above * share);
            Put<TSums>(TLanes.MultiplyAdd(first, scale, even), reach, sums, a, add);
            Put<TSums>(TLanes.MultiplyAdd(second, scale, even), reach, sums, b, add);
            if (Actions<TCount>() > 2) Put<TSums>(TLanes.MultiplyAdd(third, scale, even), reach, sums, c, add);
            if (Actions<TCount>() > 3) Put<TSums>(TLanes.MultiplyAdd(fourth, scale, even), reach, sums, d, add);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Learn<TSign, TFit>(in Round round, byte* state, Rows<T> values, T* earned)
        where TSign : struct
        where TFit : struct
    {
        if (values.Count == 2) Learn<TSign, TFit, Two>(round, state, values.Start, values.Lanes, earned);
        else if (values.Count == 3) Learn<TSign, TFit, Three>(round, state, values.Start, values.Lanes, earned);
        else Learn<TSign, TFit, Four>(round, state, values.Start, values.Lanes, earned);
    }

    [MethodImpl(Jit.Hot)]
    private void Learn<TSign, TFit, TCount>(in Round round, byte* regrets, T* values, nint lanes, T* earned)
        where TSign : struct
        where TFit : struct
        where TCount : struct
    {
        byte* remembered = regrets + (Actions<TCount>() * lanes * TRegret.Bytes);
        var fit = (T*)(remembered + (Actions<TCount>() * lanes * TMemory.Bytes));
        TLanes trust = SharedTrust(fit), tiny = TLanes.All(RowMath<T, TLanes>.Tiny), share = TLanes.All(T.One / T.CreateTruncating(Actions<TCount>()));
        var update = new Update(round, memory);
        for (nint a = 0; a < lanes; a += TLanes.Count)
        {
            nint b = a + lanes, c = b + lanes, d = c + lanes;
            TLanes total = Hope(regrets, remembered, a, trust), sum = TLanes.Load(values + a), weighed = total * sum;
            Weigh(Hope(regrets, remembered, b, trust), TLanes.Load(values + b), ref total, ref sum, ref weighed);
            if (Actions<TCount>() > 2) Weigh(Hope(regrets, remembered, c, trust), TLanes.Load(values + c), ref total, ref sum, ref weighed);
            if (Actions<TCount>() > 3) Weigh(Hope(regrets, remembered, d, trust), TLanes.Load(values + d), ref total, ref sum, ref weighed);
            var expected = TLanes.IfGreater(total, tiny, weighed / total, sum * share);
            update.Apply<TSign, TFit>(regrets, remembered, a, TLanes.Load(values + a) - expected);
            update.Apply<TSign, TFit>(regrets, remembered, b, TLanes.Load(values + b) - expected);
            if (Actions<TCount>() > 2) update.Apply<TSign, TFit>(regrets, remembered, c, TLanes.Load(values + c) - expected);
            if (Actions<TCount>() > 3) update.Apply<TSign, TFit>(regrets, remembered, d, TLanes.Load(values + d) - expected);
            TLanes.Store(earned + a, expected);
        }
        if (SharesFit && round.Refits) Refit(fit, update.Above, update.Below);
    }

    [MethodImpl(Jit.Inline)]
    private static void Weigh(TLanes hope, TLanes value, ref TLanes total, ref TLanes sum, ref TLanes weighed)
    {
        total += hope;
        sum += value;
        weighed = TLanes.MultiplyAdd(hope, value, weighed);
    }
}

// Like the predictions, these only select code when a kernel is compiled.
internal readonly struct Two;

internal readonly struct Three;

internal readonly struct Four;

internal readonly struct Unsummed;

internal readonly struct WholeSums;

internal readonly struct ShortSums;

internal readonly struct Clipped;

internal readonly struct Unclipped;

internal readonly struct Fitting;

internal readonly struct Unfitted;
