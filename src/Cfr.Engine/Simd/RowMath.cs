using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd;

/// <summary>Lane-by-lane arithmetic on rows of equal length.</summary>
internal static unsafe class RowMath<T, TLanes>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    /// <summary>
    /// Below this a decaying value is set to zero, since subnormal numbers are slow. Its square is still normal,
    /// and payoffs are scaled to about 1, so nothing that matters is this small.
    /// </summary>
    public static T Tiny
    {
        [MethodImpl(Jit.Inline)]
        get => typeof(T) == typeof(float) ? (T)(object)1e-18f : (T)(object)1e-120;
    }

    /// <summary>
    /// eˣ for x ≤ 0, and 0 where that would be tiny. It is 2ᵏ times a Taylor series in what is left, good to 3e-6 in floats and 1e-14
    /// in doubles. With no special cases, it takes under half the time of the runtime's.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes Exp(TLanes exponent)
    {
        bool single = typeof(T) == typeof(float);
        TLanes least = All(single ? -40 : -270), x = TLanes.Max(exponent, least);
        // Adding 1.5 × 2²³, or 2⁵², rounds to a whole number and leaves it in the low bits.
        TLanes shift = All(single ? 12582912 : 6755399441055744), power = TLanes.MultiplyAdd(x, All(1.4426950408889634), shift);
        TLanes r = TLanes.MultiplyAdd(power - shift, All(-0.6931471805599453), x), square = r * r, tail = TLanes.MultiplyAdd(r, All(1.0 / 120), All(1.0 / 24));
        if (!single)
        {
            TLanes end = TLanes.MultiplyAdd(TLanes.MultiplyAdd(r, All(1.0 / 39916800), All(1.0 / 3628800)), square, TLanes.MultiplyAdd(r, All(1.0 / 362880), All(1.0 / 40320)));
            tail = TLanes.MultiplyAdd(TLanes.MultiplyAdd(end, square, TLanes.MultiplyAdd(r, All(1.0 / 5040), All(1.0 / 720))), square, tail);
        }
        tail = TLanes.MultiplyAdd(tail, square, TLanes.MultiplyAdd(r, All(1.0 / 6), All(0.5)));
        return TLanes.IfGreater(exponent, least, TLanes.TimesTwoTo(TLanes.MultiplyAdd(tail, square, r + All(1)), power));
    }

    [MethodImpl(Jit.Inline)]
    public static TLanes All(double value) => TLanes.All(typeof(T) == typeof(float) ? (T)(object)(float)value : (T)(object)value);

    /// <summary>result = Σ values[a] × strategy[a].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Expect(Rows<T> values, Rows<T> strategy, Rows<T> result)
    {
        nint lanes = values.Lanes, end = values.Count * lanes;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes sum = default;
            for (nint i = lane; i < end; i += lanes) sum = TLanes.MultiplyAdd(TLanes.Load(values.Start + i), TLanes.Load(strategy.Start + i), sum);
            TLanes.Store(result.Start + lane, sum);
        }
    }

    /// <summary>sums += more.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Add(Rows<T> more, Rows<T> sums)
    {
        for (nint i = 0, end = (nint)sums.Count * sums.Lanes; i < end; i += TLanes.Count) TLanes.Store(sums.Start + i, TLanes.Load(sums.Start + i) + TLanes.Load(more.Start + i));
    }

    /// <summary>sums[a] = keep × sums[a] + values[a] − earned.</summary>
    [MethodImpl(Jit.Hot)]
    public static void AddRegrets(Rows<T> values, Rows<T> earned, Rows<T> sums, T keep)
    {
        nint lanes = values.Lanes, end = values.Count * lanes;
        TLanes tiny = TLanes.All(Tiny), kept = TLanes.All(keep);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            for (nint i = lane; i < end; i += lanes)
            {
                var sum = TLanes.MultiplyAdd(TLanes.Load(sums.Start + i), kept, TLanes.Load(values.Start + i) - TLanes.Load(earned.Start + lane));
                TLanes.Store(sums.Start + i, TLanes.IfGreater(TLanes.Abs(sum), tiny, sum));
            }
        }
    }

    /// <summary>result = Σ values[a].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Sum(Rows<T> values, Rows<T> result)
    {
        nint lanes = values.Lanes, end = values.Count * lanes;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var sum = TLanes.Load(values.Start + lane);
            for (nint i = lane + lanes; i < end; i += lanes) sum += TLanes.Load(values.Start + i);
            TLanes.Store(result.Start + lane, sum);
        }
    }

    /// <summary>result = max values[a].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Best(Rows<T> values, Rows<T> result)
    {
        nint lanes = values.Lanes, end = values.Count * lanes;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var best = TLanes.Load(values.Start + lane);
            for (nint i = lane + lanes; i < end; i += lanes) best = TLanes.Max(best, TLanes.Load(values.Start + i));
            TLanes.Store(result.Start + lane, best);
        }
    }

    /// <summary>strategy[a] = weights[a] / Σ weights, and uniform where the sum is zero. The two may be the same rows.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Normalise(Rows<T> weights, Rows<T> strategy)
    {
        nint lanes = weights.Lanes, end = weights.Count * lanes;
        var actions = TLanes.All(T.CreateTruncating(weights.Count));
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes total = default;
            for (nint i = lane; i < end; i += lanes) total += TLanes.Load(weights.Start + i);
            Divide(weights.Start, strategy.Start, lane, lanes, end, total, actions);
        }
    }

    /// <summary>Divides one vector of each row by the total. A true division, so that a pure strategy is exactly 1.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Divide(T* weights, T* strategy, nint lane, nint lanes, nint end, TLanes total, TLanes actions)
    {
        var fill = TLanes.IfGreater(total, default, default, TLanes.All(T.One));
        total = TLanes.MultiplyAdd(fill, actions, total);
        for (nint i = lane; i < end; i += lanes) TLanes.Store(strategy + i, (TLanes.Load(weights + i) + fill) / total);
    }

    /// <summary>reach[a] = parent × strategy[a].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Spread(Rows<T> parent, Rows<T> strategy, Rows<T> reach)
    {
        nint lanes = strategy.Lanes, end = strategy.Count * lanes;
        var tiny = TLanes.All(Tiny);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var above = TLanes.Load(parent.Start + lane);
            above = TLanes.IfGreater(above, tiny, above);
            for (nint i = lane; i < end; i += lanes) TLanes.Store(reach.Start + i, above * TLanes.Load(strategy.Start + i));
        }
    }

    /// <summary>average[a] = keep × average[a] + reach[a], and then reach[a] = parent × strategy[a].</summary>
    [MethodImpl(Jit.Hot)]
    public static void AverageAndSpread(Rows<T> parent, Rows<T> strategy, Rows<T> reach, Rows<T> average, T keep)
    {
        nint lanes = strategy.Lanes, end = strategy.Count * lanes;
        TLanes tiny = TLanes.All(Tiny), kept = TLanes.All(keep);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var above = TLanes.Load(parent.Start + lane);
            above = TLanes.IfGreater(above, tiny, above);
            for (nint i = lane; i < end; i += lanes)
            {
                var sum = TLanes.MultiplyAdd(TLanes.Load(average.Start + i), kept, TLanes.Load(reach.Start + i));
                TLanes.Store(average.Start + i, TLanes.IfGreater(sum, tiny, sum));
                TLanes.Store(reach.Start + i, above * TLanes.Load(strategy.Start + i));
            }
        }
    }
}
