using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers;

/// <summary>How a table stores its numbers.</summary>
internal unsafe interface ICell<TLanes>
{
    static abstract int Bytes { get; }

    static abstract TLanes Load(byte* table, nint index);

    static abstract void Store(byte* table, nint index, TLanes value);
}

/// <summary>Numbers stored as they are computed.</summary>
internal readonly unsafe struct WholeCell<T, TLanes> : ICell<TLanes>
    where T : unmanaged
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    public static int Bytes => sizeof(T);

    [MethodImpl(Jit.Inline)]
    public static TLanes Load(byte* table, nint index) => TLanes.Load((T*)table + index);

    [MethodImpl(Jit.Inline)]
    public static void Store(byte* table, nint index, TLanes value) => TLanes.Store((T*)table + index, value);
}

/// <summary>The upper half of a float, cut toward zero: all of its range and 8 bits of its precision, which is plenty for a prediction.</summary>
internal readonly unsafe struct HalfCell<TLanes> : ICell<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    public static int Bytes => 2;

    [MethodImpl(Jit.Inline)]
    public static TLanes Load(byte* table, nint index) => TLanes.LoadUpper((ushort*)table + index);

    [MethodImpl(Jit.Inline)]
    public static void Store(byte* table, nint index, TLanes value) => TLanes.StoreUpper((ushort*)table + index, value);
}

/// <summary>
/// Sizes below 2 in a few bits. The code is the low 5 bits of the exponent of size + 2⁻³¹, then its leading fraction bits,
/// rounded. So precision is relative over 32 octaves, a row needs no scale of its own, and no number is ever subnormal.
/// </summary>
internal static class Companding<T, TLanes>
    where T : unmanaged
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    private const uint Floor = 0x30000000, Ceiling = 0x40000000;

    /// <summary>Takes the code as bits 27 and down of each word.</summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes Expand(TLanes code) => (code | TLanes.Bits(Floor)) - TLanes.Bits(Floor);

    /// <summary>Gives the code as bits 27 down to <paramref name="lowest"/>; the other bits mean nothing.</summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes Compress(TLanes size, int lowest) =>
        TLanes.AddBits(TLanes.Min(size + TLanes.Bits(Floor), TLanes.Bits(Ceiling - (1u << lowest))), TLanes.Bits(1u << (lowest - 1)));
}

/// <summary>A float from 0 to 2 in 16 bits, of which 11 are fraction.</summary>
internal readonly unsafe struct PositiveCell<T, TLanes> : ICell<TLanes>
    where T : unmanaged
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    public static int Bytes => 2;

    [MethodImpl(Jit.Inline)]
    public static TLanes Load(byte* table, nint index) => Companding<T, TLanes>.Expand(TLanes.Widen((ushort*)table + index) << 12);

    [MethodImpl(Jit.Inline)]
    public static void Store(byte* table, nint index, TLanes value) => TLanes.Narrow((ushort*)table + index, Companding<T, TLanes>.Compress(value, 12) >>> 12);
}

/// <summary>A number from −2 to 2 in a <see cref="ushort"/> or a <see cref="byte"/>, with the sign as the lowest bit.</summary>
internal readonly unsafe struct SignedCell<TWord, TLanes> : ICell<TLanes>
    where TWord : unmanaged
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    public static int Bytes => sizeof(TWord);

    [MethodImpl(Jit.Inline)]
    public static TLanes Load(byte* table, nint index)
    {
        TLanes code = sizeof(TWord) == 2 ? TLanes.Widen((ushort*)table + index) : TLanes.Widen(table + index);
        return Companding<float, TLanes>.Expand((code >>> 1) << (29 - (8 * sizeof(TWord)))) | (code << 31);
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(byte* table, nint index, TLanes value)
    {
        TLanes size = Companding<float, TLanes>.Compress(TLanes.Abs(value), 29 - (8 * sizeof(TWord))) >>> (29 - (8 * sizeof(TWord)));
        if (sizeof(TWord) == 2) TLanes.Narrow((ushort*)table + index, (size << 1) | (value >>> 31));
        else TLanes.Narrow(table + index, (size << 1) | (value >>> 31));
    }
}
