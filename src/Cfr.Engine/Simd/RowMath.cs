using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd;

/// <summary>
/// Lane-by-lane arithmetic on rows of equal length. In the formulas, <c>a</c> runs over the rows, which are mostly the
/// actions of a decision.
/// </summary>
internal static unsafe class RowMath<T, TLanes>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    private const double Log2OfE = 1.4426950408889634;
    private const double LogOf2 = 0.6931471805599453;

    // The exponents below which eˣ is near Tiny.
    private const double LeastFloatExponent = -40;
    private const double LeastDoubleExponent = -270;

    // Adding 1.5 × 2²³ to a float, or 1.5 × 2⁵² to a double, rounds it to a whole number and leaves that in the low
    // bits.
    private const double FloatRounder = 12582912;
    private const double DoubleRounder = 6755399441055744;

    /// <summary>
    /// Below this a decaying value is set to zero, since subnormal numbers are slow. Its square is still normal,
    /// and values are scaled to at most about 1, so nothing that matters is this small.
    /// </summary>
    public static T Tiny
    {
        [MethodImpl(Jit.Inline)]
        get => typeof(T) == typeof(float) ? (T)(object)1e-18f : (T)(object)1e-120;
    }

    /// <summary>A vector with this value in every lane.</summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes All(double value) =>
        TLanes.All(typeof(T) == typeof(float) ? (T)(object)(float)value : (T)(object)value);

    /// <summary>
    /// eˣ for x ≤ 0, and 0 where that would be tiny. With x = k ln 2 + r for a whole k, it is 2ᵏ times the Taylor
    /// series of eʳ, good to 3e-6 in floats and 1e-14 in doubles. With no special cases, it takes under half the time
    /// of the runtime's.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes Exp(TLanes exponent)
    {
        bool isFloat = typeof(T) == typeof(float);
        TLanes least = All(isFloat ? LeastFloatExponent : LeastDoubleExponent);
        TLanes x = TLanes.Max(exponent, least);
        TLanes rounder = All(isFloat ? FloatRounder : DoubleRounder);
        TLanes kInLowBits = TLanes.MultiplyAdd(x, All(Log2OfE), rounder);
        TLanes r = TLanes.MultiplyAdd(kInLowBits - rounder, All(-LogOf2), x);

        // Horner's rule in r², two terms at a time from the highest. The constants are 1/n!.
        TLanes square = r * r;
        TLanes series = TLanes.MultiplyAdd(r, All(1.0 / 120), All(1.0 / 24));
        if (!isFloat)
        {
            TLanes higher = TLanes.MultiplyAdd(r, All(1.0 / 39916800), All(1.0 / 3628800));
            higher = TLanes.MultiplyAdd(higher, square, TLanes.MultiplyAdd(r, All(1.0 / 362880), All(1.0 / 40320)));
            higher = TLanes.MultiplyAdd(higher, square, TLanes.MultiplyAdd(r, All(1.0 / 5040), All(1.0 / 720)));
            series = TLanes.MultiplyAdd(higher, square, series);
        }
        series = TLanes.MultiplyAdd(series, square, TLanes.MultiplyAdd(r, All(1.0 / 6), All(0.5)));
        series = TLanes.MultiplyAdd(series, square, r + All(1));
        return TLanes.IfGreater(exponent, least, TLanes.TimesTwoTo(series, kInLowBits));
    }

    /// <summary>result = Σ values[a] × strategy[a].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Expect(Rows<T> values, Rows<T> strategy, Rows<T> result)
    {
        AssertShape(strategy, values.Count, values.Lanes);
        AssertShape(result, 1, values.Lanes);
        nint lanes = values.Lanes;
        nint end = values.Count * lanes;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes sum = default;
            for (nint i = lane; i < end; i += lanes)
                sum = TLanes.MultiplyAdd(TLanes.Load(values.Start + i), TLanes.Load(strategy.Start + i), sum);
            TLanes.Store(result.Start + lane, sum);
        }
    }

    /// <summary>sums[a] += more[a].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Add(Rows<T> more, Rows<T> sums)
    {
        AssertShape(more, sums.Count, sums.Lanes);
        nint end = (nint)sums.Count * sums.Lanes;
        for (nint i = 0; i < end; i += TLanes.Count)
            TLanes.Store(sums.Start + i, TLanes.Load(sums.Start + i) + TLanes.Load(more.Start + i));
    }

    /// <summary>sums[a] = keep × sums[a] + values[a] − earned.</summary>
    [MethodImpl(Jit.Hot)]
    public static void AddRegrets(Rows<T> values, Rows<T> earned, Rows<T> sums, T keep)
    {
        AssertShape(earned, 1, values.Lanes);
        AssertShape(sums, values.Count, values.Lanes);
        nint lanes = values.Lanes;
        nint end = values.Count * lanes;
        var tiny = TLanes.All(Tiny);
        var discount = TLanes.All(keep);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            for (nint i = lane; i < end; i += lanes)
            {
                TLanes regret = TLanes.Load(values.Start + i) - TLanes.Load(earned.Start + lane);
                var sum = TLanes.MultiplyAdd(TLanes.Load(sums.Start + i), discount, regret);
                TLanes.Store(sums.Start + i, TLanes.IfGreater(TLanes.Abs(sum), tiny, sum));
            }
        }
    }

    /// <summary>result = Σ values[a].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Sum(Rows<T> values, Rows<T> result)
    {
        AssertShape(result, 1, values.Lanes);
        nint lanes = values.Lanes;
        nint end = values.Count * lanes;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var sum = TLanes.Load(values.Start + lane);
            for (nint i = lane + lanes; i < end; i += lanes)
                sum += TLanes.Load(values.Start + i);
            TLanes.Store(result.Start + lane, sum);
        }
    }

    /// <summary>result = max values[a].</summary>
    [MethodImpl(Jit.Hot)]
    public static void Best(Rows<T> values, Rows<T> result)
    {
        AssertShape(result, 1, values.Lanes);
        nint lanes = values.Lanes;
        nint end = values.Count * lanes;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var best = TLanes.Load(values.Start + lane);
            for (nint i = lane + lanes; i < end; i += lanes)
                best = TLanes.Max(best, TLanes.Load(values.Start + i));
            TLanes.Store(result.Start + lane, best);
        }
    }

    /// <summary>
    /// strategy[a] = weights[a] / Σ weights, and uniform where the sum is zero. The two may be the same rows.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void Normalise(Rows<T> weights, Rows<T> strategy)
    {
        AssertShape(strategy, weights.Count, weights.Lanes);
        nint lanes = weights.Lanes;
        nint end = weights.Count * lanes;
        var actions = TLanes.All(T.CreateTruncating(weights.Count));
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes total = default;
            for (nint i = lane; i < end; i += lanes)
                total += TLanes.Load(weights.Start + i);
            Divide(weights.Start, strategy.Start, lane, lanes, end, total, actions);
        }
    }

    /// <summary>
    /// The last step of <see cref="Normalise"/>, for the one vector of each row that starts at <paramref name="lane"/>.
    /// It is a true division, so that a pure strategy is exactly 1.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void Divide(T* weights, T* strategy, nint lane, nint lanes, nint end, TLanes total, TLanes actions)
    {
        // Where the total is zero, every action gets the weight 1.
        var uniformWeight = TLanes.IfGreater(total, default, default, TLanes.All(T.One));
        total = TLanes.MultiplyAdd(uniformWeight, actions, total);
        for (nint i = lane; i < end; i += lanes)
            TLanes.Store(strategy + i, (TLanes.Load(weights + i) + uniformWeight) / total);
    }

    /// <summary>reach[a] = parent × strategy[a], where a tiny parent counts as zero.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Spread(Rows<T> parent, Rows<T> strategy, Rows<T> reach)
    {
        AssertShape(parent, 1, strategy.Lanes);
        AssertShape(reach, strategy.Count, strategy.Lanes);
        nint lanes = strategy.Lanes;
        nint end = strategy.Count * lanes;
        var tiny = TLanes.All(Tiny);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var parentReach = TLanes.Load(parent.Start + lane);
            parentReach = TLanes.IfGreater(parentReach, tiny, parentReach);
            for (nint i = lane; i < end; i += lanes)
                TLanes.Store(reach.Start + i, parentReach * TLanes.Load(strategy.Start + i));
        }
    }

    /// <summary>average[a] = keep × average[a] + reach[a], and then reach[a] = parent × strategy[a].</summary>
    [MethodImpl(Jit.Hot)]
    public static void AverageAndSpread(Rows<T> parent, Rows<T> strategy, Rows<T> reach, Rows<T> average, T keep)
    {
        AssertShape(parent, 1, strategy.Lanes);
        AssertShape(reach, strategy.Count, strategy.Lanes);
        AssertShape(average, strategy.Count, strategy.Lanes);
        nint lanes = strategy.Lanes;
        nint end = strategy.Count * lanes;
        var tiny = TLanes.All(Tiny);
        var discount = TLanes.All(keep);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var parentReach = TLanes.Load(parent.Start + lane);
            parentReach = TLanes.IfGreater(parentReach, tiny, parentReach);
            for (nint i = lane; i < end; i += lanes)
            {
                var sum = TLanes.MultiplyAdd(TLanes.Load(average.Start + i), discount, TLanes.Load(reach.Start + i));
                TLanes.Store(average.Start + i, TLanes.IfGreater(sum, tiny, sum));
                TLanes.Store(reach.Start + i, parentReach * TLanes.Load(strategy.Start + i));
            }
        }
    }

    [Conditional("DEBUG")]
    private static void AssertShape(Rows<T> rows, int leastCount, int lanes) =>
        Debug.Assert(rows.Count >= leastCount && rows.Lanes == lanes && lanes % TLanes.Count == 0);
}
