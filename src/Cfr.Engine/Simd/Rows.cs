using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd;

/// <summary>
/// A view of [row][lane] entries of a <see cref="Table{T}"/>. Kernels take rows of whole vectors, so they have no
/// scalar tail.
/// </summary>
internal readonly unsafe struct Rows<T>(T* start, int count, int lanes)
    where T : unmanaged
{
    public readonly T* Start = start;

    /// <summary>The number of rows.</summary>
    public readonly int Count = count;

    /// <summary>The length of each row.</summary>
    public readonly int Lanes = lanes;

    /// <summary>All rows, one after another.</summary>
    public Span<T> All => new(Start, Count * Lanes);

    public Span<T> this[int row] => Slice(row, 1).All;

    [MethodImpl(Jit.Inline)]
    public Rows<T> Slice(int first, int count)
    {
        Debug.Assert(first >= 0 && first + count <= Count);
        return new Rows<T>(Start + ((long)first * Lanes), count, Lanes);
    }
}
