using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd.Cells;

/// <summary>A table that is not kept. It reads as zero, and the JIT drops whatever is computed only for it.</summary>
internal readonly unsafe struct NoCell<TLanes> : ICell<TLanes>
    where TLanes : struct
{
    public static int Bytes => 0;

    [MethodImpl(Jit.Inline)]
    public static TLanes Load(byte* table, nint index) => default;

    [MethodImpl(Jit.Inline)]
    public static TLanes Rounding(Dither dither) => default;

    [MethodImpl(Jit.Inline)]
    public static void Store(byte* table, nint index, TLanes value, TLanes rounding)
    {
    }
}
