using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd.Cells;

/// <summary>
/// Codes a float from 0 to 2 in a few bits: the low 5 bits of the exponent of size + 2⁻³¹, then its leading fraction
/// bits, rounded. So precision is relative over 32 octaves, a row needs no scale of its own, and no number is ever
/// subnormal.
/// </summary>
internal static class Companding<T, TLanes>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    /// <summary>A code is a run of a float's bits that ends just below this one.</summary>
    public const int EndBit = 28;

    /// <summary>The bits of the float 2⁻³¹.</summary>
    private const uint Floor = 0x30000000;

    /// <summary>The bits of the float 2.</summary>
    private const uint Ceiling = 0x40000000;

    /// <summary>The size that a code stands for. The code is in its place in each word, and the rest is zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes Expand(TLanes code) => (code | TLanes.Bits(Floor)) - TLanes.Bits(Floor);

    /// <summary>A dither in the bits below <paramref name="lowestBit"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes Rounding(Dither dither, int lowestBit) => TLanes.Bits(dither.Fraction >> (32 - lowestBit));

    /// <summary>
    /// The code of a size in the low bits of each word. The bits above the code mean nothing.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static TLanes Compress(TLanes size, int lowestBit, TLanes rounding)
    {
        var capped = TLanes.Min(size + TLanes.Bits(Floor), TLanes.Bits(Ceiling - (1u << lowestBit)));
        return TLanes.AddBits(capped, rounding) >>> lowestBit;
    }
}
