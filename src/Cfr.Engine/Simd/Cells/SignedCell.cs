using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd.Cells;

/// <summary>
/// A float from −2 to 2 in a <see cref="ushort"/> or a <see cref="byte"/>. The lowest bit is the sign, and the rest
/// are the code of the size.
/// </summary>
internal readonly unsafe struct SignedCell<TWord, TLanes> : ICell<TLanes>
    where TWord : unmanaged
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int FloatSignBit = 31;

    public static int Bytes => sizeof(TWord);

    /// <summary>Where the code of the size starts among a float's bits.</summary>
    private static int LowestBit
    {
        [MethodImpl(Jit.Inline)]
        get => Companding<float, TLanes>.EndBit - ((8 * sizeof(TWord)) - 1);
    }

    [MethodImpl(Jit.Inline)]
    public static TLanes Load(byte* table, nint index)
    {
        TLanes word = sizeof(TWord) == sizeof(ushort)
            ? TLanes.Widen((ushort*)table + index)
            : TLanes.Widen(table + index);
        TLanes size = Companding<float, TLanes>.Expand((word >>> 1) << LowestBit);
        return size | (word << FloatSignBit);
    }

    [MethodImpl(Jit.Inline)]
    public static TLanes Rounding(Dither dither) => Companding<float, TLanes>.Rounding(dither, LowestBit);

    [MethodImpl(Jit.Inline)]
    public static void Store(byte* table, nint index, TLanes value, TLanes rounding)
    {
        TLanes code = Companding<float, TLanes>.Compress(TLanes.Abs(value), LowestBit, rounding);
        TLanes word = (code << 1) | (value >>> FloatSignBit);
        if (sizeof(TWord) == sizeof(ushort))
            TLanes.Narrow((ushort*)table + index, word);
        else
            TLanes.Narrow(table + index, word);
    }
}
