using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers;

// Decide joined to what follows it, for up to four actions. The strategy then never leaves the registers.
internal sealed unsafe partial class HedgingKernel<T, TLanes, TRegret, TMemory, TPrediction>
{
    // With exponentials, or two kinds of short cell, a fourth action is more than the JIT will inline.
    public override int MaxFusedActions => Fits || potential is not (2 or 3 or Rule.Exponential) ? 0 : IsExponential || (Predicts && TMemory.Bytes == 1) ? 3 : 4;

    [MethodImpl(Jit.Hot)]
    public override void DecideAndSpread(Rows<byte> state, Rows<T> parent, Rows<T> reach, Rows<byte> sums, T weight)
    {
        if (potential == 2) Spread<Quadratic>(state.Start, parent.Start, reach, sums.Start, weight);
        else if (potential == 3) Spread<Cubic>(state.Start, parent.Start, reach, sums.Start, weight);
        else Spread<Exponential>(state.Start, parent.Start, reach, sums.Start, weight);
    }

    [MethodImpl(Jit.Hot)]
    public override void DecideAndObserve(in Round round, Rows<byte> state, Rows<T> values, Rows<T> earned, Rows<T> valueScales)
    {
        if (potential == 2) Learn<Quadratic>(round, state.Start, values, earned.Start, valueScales.Start);
        else if (potential == 3) Learn<Cubic>(round, state.Start, values, earned.Start, valueScales.Start);
        else Learn<Exponential>(round, state.Start, values, earned.Start, valueScales.Start);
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

    /// <summary>∇F for one vector of learners, and its sum. The actions that there are not get 0.</summary>
    [MethodImpl(Jit.Inline)]
    private TLanes Gradient<TPotential, TCount>(byte* regrets, byte* remembered, nint a, nint lanes, TLanes trust, out TLanes first, out TLanes second, out TLanes third, out TLanes fourth)
    {
        first = Outlook(regrets, remembered, a, trust);
        second = Outlook(regrets, remembered, a + lanes, trust);
        third = Actions<TCount>() > 2 ? Outlook(regrets, remembered, a + lanes + lanes, trust) : default;
        fourth = Actions<TCount>() > 3 ? Outlook(regrets, remembered, a + lanes + lanes + lanes, trust) : default;
        if (typeof(TPotential) == typeof(Exponential))
        {
            TLanes step = StepAt(Clock(regrets, Actions<TCount>(), lanes) + a);
            if (Actions<TCount>() == 2) Soften(ref first, ref second, step);
            else Soften(ref first, ref second, ref third, step);
            return Actions<TCount>() == 2 ? first + second : first + second + third;
        }
        TLanes total = (first = Slope<TPotential>(first)) + (second = Slope<TPotential>(second));
        if (Actions<TCount>() > 2) total += third = Slope<TPotential>(third);
        if (Actions<TCount>() > 3) total += fourth = Slope<TPotential>(fourth);
        return total;
    }

    [MethodImpl(Jit.Inline)]
    private void Spread<TPotential>(byte* state, T* parent, Rows<T> reach, byte* sums, T weight)
        where TPotential : struct
    {
        if (sums is null) Spread<TPotential, Unsummed>(state, parent, reach, sums, weight);
        else if (TRegret.Bytes == sizeof(T)) Spread<TPotential, WholeSums>(state, parent, reach, sums, weight);
        else Spread<TPotential, ShortSums>(state, parent, reach, sums, weight);
    }

    [MethodImpl(Jit.Inline)]
    private void Spread<TPotential, TSums>(byte* state, T* parent, Rows<T> reach, byte* sums, T weight)
        where TPotential : struct
        where TSums : struct
    {
        if (reach.Count == 2) Spread<TPotential, TSums, Two>(state, parent, reach.Start, reach.Lanes, sums, weight);
        else if (reach.Count == 3) Spread<TPotential, TSums, Three>(state, parent, reach.Start, reach.Lanes, sums, weight);
        else Spread<TPotential, TSums, Four>(state, parent, reach.Start, reach.Lanes, sums, weight);
    }

    [MethodImpl(Jit.Hot)]
    private void Spread<TPotential, TSums, TCount>(byte* regrets, T* parent, T* reach, nint lanes, byte* sums, T weight)
        where TPotential : struct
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
            TLanes total = Gradient<TPotential, TCount>(regrets, remembered, a, lanes, trust, out TLanes first, out TLanes second, out TLanes third, out TLanes fourth);
            TLanes scale = TLanes.IfGreater(TLanes.Min(total, above), tiny, above / total), even = TLanes.UnlessGreater(total, tiny, above * share);
            Put<TSums>(TLanes.MultiplyAdd(first, scale, even), reach, sums, a, add);
            Put<TSums>(TLanes.MultiplyAdd(second, scale, even), reach, sums, b, add);
            if (Actions<TCount>() > 2) Put<TSums>(TLanes.MultiplyAdd(third, scale, even), reach, sums, c, add);
            if (Actions<TCount>() > 3) Put<TSums>(TLanes.MultiplyAdd(fourth, scale, even), reach, sums, d, add);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Learn<TPotential>(in Round round, byte* state, Rows<T> values, T* earned, T* sizes)
        where TPotential : struct
    {
        if (!round.OnlyClips) Learn<TPotential, Unclipped, Fitting>(round, state, values, earned, sizes);
        else if (SharesFit && round.Refits) Learn<TPotential, Clipped, Fitting>(round, state, values, earned, sizes);
        else Learn<TPotential, Clipped, Unfitted>(round, state, values, earned, sizes);
    }

    [MethodImpl(Jit.Inline)]
    private void Learn<TPotential, TSign, TFit>(in Round round, byte* state, Rows<T> values, T* earned, T* sizes)
        where TPotential : struct
        where TSign : struct
        where TFit : struct
    {
        if (values.Count == 2) Learn<TPotential, TSign, TFit, Two>(round, state, values.Start, values.Lanes, earned, sizes);
        else if (values.Count == 3) Learn<TPotential, TSign, TFit, Three>(round, state, values.Start, values.Lanes, earned, sizes);
        else Learn<TPotential, TSign, TFit, Four>(round, state, values.Start, values.Lanes, earned, sizes);
    }

    [MethodImpl(Jit.Hot)]
    private void Learn<TPotential, TSign, TFit, TCount>(in Round round, byte* regrets, T* values, nint lanes, T* earned, T* sizes)
        where TPotential : struct
        where TSign : struct
        where TFit : struct
        where TCount : struct
    {
        byte* remembered = regrets + (Actions<TCount>() * lanes * TRegret.Bytes);
        var fit = (T*)(remembered + (Actions<TCount>() * lanes * TMemory.Bytes));
        TLanes trust = SharedTrust(fit), share = TLanes.All(T.One / T.CreateTruncating(Actions<TCount>()));
        Update.Start(out Update update, round, memory);
        for (nint a = 0; a < lanes; a += TLanes.Count)
        {
            nint b = a + lanes, c = b + lanes, d = c + lanes;
            TLanes total = Gradient<TPotential, TCount>(regrets, remembered, a, lanes, trust, out TLanes first, out TLanes second, out TLanes third, out TLanes fourth);
            TLanes sum = TLanes.Load(values + a), weighed = first * sum, error = default;
            Weigh(second, TLanes.Load(values + b), ref sum, ref weighed);
            if (Actions<TCount>() > 2) Weigh(third, TLanes.Load(values + c), ref sum, ref weighed);
            if (Actions<TCount>() > 3) Weigh(fourth, TLanes.Load(values + d), ref sum, ref weighed);
            var expected = TLanes.IfGreater(total, update.Tiny, weighed / total, sum * share);
            update.Apply<TSign, TFit>(regrets, remembered, a, Change<TPotential>(TLanes.Load(values + a) - expected, sizes + a, remembered, a, trust, ref error));
            update.Apply<TSign, TFit>(regrets, remembered, b, Change<TPotential>(TLanes.Load(values + b) - expected, sizes + a, remembered, b, trust, ref error));
            if (Actions<TCount>() > 2) update.Apply<TSign, TFit>(regrets, remembered, c, Change<TPotential>(TLanes.Load(values + c) - expected, sizes + a, remembered, c, trust, ref error));
            if (Actions<TCount>() > 3) update.Apply<TSign, TFit>(regrets, remembered, d, Change<TPotential>(TLanes.Load(values + d) - expected, sizes + a, remembered, d, trust, ref error));
            if (typeof(TPotential) == typeof(Exponential)) Advance(Clock(regrets, Actions<TCount>(), lanes) + a, error);
            TLanes.Store(earned + a, expected);
        }
        if (SharesFit && round.Refits) Refit(fit, update.Above, update.Below);
    }

    [MethodImpl(Jit.Inline)]
    private static TLanes Slope<TPotential>(TLanes outlook) => typeof(TPotential) == typeof(Quadratic) ? TLanes.Max(outlook, default) : Square(outlook);

    /// <summary>For the exponential potential, gives a change its true size and notes how far the prediction missed it.</summary>
    [MethodImpl(Jit.Inline)]
    private static TLanes Change<TPotential>(TLanes change, T* size, byte* remembered, nint i, TLanes trust, ref TLanes error)
    {
        if (typeof(TPotential) != typeof(Exponential)) return change;
        change *= TLanes.Load(size);
        error = TLanes.Max(error, TLanes.Abs(Predicts ? change - Prediction(remembered, i, trust) : change));
        return change;
    }

    [MethodImpl(Jit.Inline)]
    private static void Weigh(TLanes slope, TLanes value, ref TLanes sum, ref TLanes weighed)
    {
        sum += value;
        weighed = TLanes.MultiplyAdd(slope, value, weighed);
    }
}
