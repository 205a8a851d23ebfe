using System.Runtime.CompilerServices;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.Hedging;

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
