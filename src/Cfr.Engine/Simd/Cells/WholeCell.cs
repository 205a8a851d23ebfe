using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd.Cells;

/// <summary>Numbers stored as they are computed.</summary>
internal readonly unsafe struct WholeCell<T, TLanes> : ICell<TLanes>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    public static int Bytes => sizeof(T);

    [MethodImpl(Jit.Inline)]
    public static TLanes Load(byte* table, nint index) => TLanes.Load((T*)table + index);

    [MethodImpl(Jit.Inline)]
    public static TLanes Rounding(Dither dither) => default;

    [MethodImpl(Jit.Inline)]
    public static void Store(byte* table, nint index, TLanes value, TLanes rounding) =>
        TLanes.Store((T*)table + index, value);
}
