using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd.Cells;

/// <summary>A float from 0 to 1 in 65,535 equal steps. Both ends are exact.</summary>
internal readonly unsafe struct FractionCell<TLanes> : ICell<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // A code is the leading 16 of the 23 fraction bits of a float from 1 to 2.
    private const int LowestBit = 7;
    private const uint BitsOfOne = 0x3F800000;
    private const float LargestFraction = 65535f / 65536;

    public static int Bytes => sizeof(ushort);

    [MethodImpl(Jit.Inline)]
    public static TLanes Load(byte* table, nint index)
    {
        TLanes onePlusFraction = (TLanes.Widen((ushort*)table + index) << LowestBit) | TLanes.Bits(BitsOfOne);
        return (onePlusFraction - TLanes.All(1)) * TLanes.All(1 / LargestFraction);
    }

    [MethodImpl(Jit.Inline)]
    public static TLanes Rounding(Dither dither) => TLanes.Bits(dither.Fraction >> (32 - LowestBit));

    [MethodImpl(Jit.Inline)]
    public static void Store(byte* table, nint index, TLanes value, TLanes rounding)
    {
        var clamped = TLanes.Min(TLanes.Max(value, default), TLanes.All(1));
        var onePlusFraction = TLanes.MultiplyAdd(clamped, TLanes.All(LargestFraction), TLanes.All(1));
        TLanes.Narrow((ushort*)table + index, TLanes.AddBits(onePlusFraction, rounding) >>> LowestBit);
    }
}
