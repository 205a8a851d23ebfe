using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd;

internal static class BatchVector
{
    /// <summary>The largest <see cref="BatchVector{TLanes}.Width"/> on any processor.</summary>
    public const int MostWidth = 16;
}

/// <summary>
/// One hand's numbers at a batch of nodes. Work that jumps between hands is done on [hand][node] rows, each of which
/// is one such vector, so that every jump serves all nodes of the batch. Below 512 bits it is two hardware vectors,
/// which share the cost of the jump.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct BatchVector<TLanes>(TLanes low, TLanes high)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly TLanes low = low;
    private readonly TLanes high = high;

    /// <summary>The nodes in a batch: 16, or 8 with 128-bit vectors.</summary>
    public static int Width
    {
        [MethodImpl(Jit.Inline)]
        get => HasHigh ? 2 * TLanes.Count : TLanes.Count;
    }

    private static bool HasHigh
    {
        [MethodImpl(Jit.Inline)]
        get => TLanes.Count < BatchVector.MostWidth;
    }

    [MethodImpl(Jit.Inline)]
    public static BatchVector<TLanes> operator +(BatchVector<TLanes> left, BatchVector<TLanes> right) =>
        new(left.low + right.low, HasHigh ? left.high + right.high : default);

    [MethodImpl(Jit.Inline)]
    public static BatchVector<TLanes> operator -(BatchVector<TLanes> left, BatchVector<TLanes> right) =>
        new(left.low - right.low, HasHigh ? left.high - right.high : default);

    [MethodImpl(Jit.Inline)]
    public static BatchVector<TLanes> operator *(BatchVector<TLanes> left, BatchVector<TLanes> right) =>
        new(left.low * right.low, HasHigh ? left.high * right.high : default);

    [MethodImpl(Jit.Inline)]
    public static BatchVector<TLanes> All(float value)
    {
        var all = TLanes.All(value);
        return new(all, all);
    }

    [MethodImpl(Jit.Inline)]
    public static BatchVector<TLanes> Load(float* source) =>
        new(TLanes.Load(source), HasHigh ? TLanes.Load(source + TLanes.Count) : default);

    /// <summary>Zeroes some [hand][node] rows. For a few rows, this is quicker than a call into the runtime.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Clear(Rows<float> batch, int firstHand, int endHand)
    {
        Debug.Assert(batch.Lanes == Width && firstHand >= 0 && endHand <= batch.Count);
        for (int hand = firstHand; hand < endHand; hand++)
            default(BatchVector<TLanes>).Store(batch.Start + (hand * Width));
    }

    [MethodImpl(Jit.Inline)]
    public void Store(float* target)
    {
        TLanes.Store(target, low);
        if (HasHigh) TLanes.Store(target + TLanes.Count, high);
    }

    /// <summary>this + a row in memory.</summary>
    [MethodImpl(Jit.Inline)]
    public BatchVector<TLanes> Plus(float* row) =>
        new(TLanes.AddLoaded(low, row), HasHigh ? TLanes.AddLoaded(high, row + TLanes.Count) : default);

    /// <summary>this + factor × a row in memory.</summary>
    [MethodImpl(Jit.Inline)]
    public BatchVector<TLanes> PlusProduct(BatchVector<TLanes> factor, float* row) => new(
        TLanes.MultiplyAddLoaded(factor.low, row, low),
        HasHigh ? TLanes.MultiplyAddLoaded(factor.high, row + TLanes.Count, high) : default);

    /// <summary>this + left × right.</summary>
    [MethodImpl(Jit.Inline)]
    public BatchVector<TLanes> PlusProduct(BatchVector<TLanes> left, BatchVector<TLanes> right) => new(
        TLanes.MultiplyAdd(left.low, right.low, low),
        HasHigh ? TLanes.MultiplyAdd(left.high, right.high, high) : default);

    /// <summary>
    /// table[offset..] += weight × this. The table and the offset come apart, so that the address folds into each
    /// instruction.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void AddTo(float* table, nuint offset, float weight)
    {
        var factor = TLanes.All(weight);
        TLanes.Store(table + offset, TLanes.MultiplyAdd(low, factor, TLanes.Load(table + offset)));
        if (!HasHigh) return;
        TLanes.Store(
            table + offset + TLanes.Count,
            TLanes.MultiplyAdd(high, factor, TLanes.Load(table + offset + TLanes.Count)));
    }
}
