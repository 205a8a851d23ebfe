using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd;

/// <summary>
/// A view of consecutive entries of a <see cref="Table{T}"/>. Unlike a span it may be kept in a field and may pass 2³¹
/// entries. It is used at every node of a traversal, so only Debug builds check its bounds.
/// </summary>
internal readonly unsafe struct Region<T>(T* start, long length)
    where T : unmanaged
{
    public readonly T* Start = start;

    public readonly long Length = length;

    /// <summary>The entries from an offset to the end.</summary>
    [MethodImpl(Jit.Inline)]
    public Region<T> From(long offset)
    {
        Debug.Assert(offset >= 0 && offset <= Length);
        return new Region<T>(Start + offset, Length - offset);
    }

    [MethodImpl(Jit.Inline)]
    public Rows<T> Rows(long offset, int count, int lanes)
    {
        Debug.Assert(offset >= 0 && offset + ((long)count * lanes) <= Length);
        return new Rows<T>(Start + offset, count, lanes);
    }
}
