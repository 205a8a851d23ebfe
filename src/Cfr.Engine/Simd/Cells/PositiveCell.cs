using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd.Cells;

/// <summary>A float from 0 to 2 in 16 bits, of which 11 are fraction.</summary>
internal readonly unsafe struct PositiveCell<T, TLanes> : ICell<TLanes>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    private const int LowestBit = Companding<T, TLanes>.EndBit - (8 * sizeof(ushort));

    public static int Bytes => sizeof(ushort);

    [MethodImpl(Jit.Inline)]
    public static TLanes Load(byte* table, nint index) =>
        Companding<T, TLanes>.Expand(TLanes.Widen((ushort*)table + index) << LowestBit);

    [MethodImpl(Jit.Inline)]
    public static TLanes Rounding(Dither dither) => Companding<T, TLanes>.Rounding(dither, LowestBit);

    [MethodImpl(Jit.Inline)]
    public static void Store(byte* table, nint index, TLanes value, TLanes rounding) =>
        TLanes.Narrow((ushort*)table + index, Companding<T, TLanes>.Compress(value, LowestBit, rounding));
}
