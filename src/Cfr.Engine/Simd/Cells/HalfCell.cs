using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd.Cells;

/// <summary>
/// The upper half of a float, cut toward zero. That keeps all of its range and 8 bits of its precision, which is
/// plenty for a prediction.
/// </summary>
internal readonly unsafe struct HalfCell<TLanes> : ICell<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    public static int Bytes => sizeof(ushort);

    [MethodImpl(Jit.Inline)]
    public static TLanes Load(byte* table, nint index) => TLanes.LoadUpper((ushort*)table + index);

    [MethodImpl(Jit.Inline)]
    public static TLanes Rounding(Dither dither) => default;

    [MethodImpl(Jit.Inline)]
    public static void Store(byte* table, nint index, TLanes value, TLanes rounding) =>
        TLanes.StoreUpper((ushort*)table + index, value);
}
