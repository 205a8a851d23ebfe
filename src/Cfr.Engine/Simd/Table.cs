using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cfr.Engine.Simd;

/// <summary>
/// Zeroed native memory on a cache-line boundary, of any length. Views of it are valid until it is disposed.
/// </summary>
internal sealed unsafe class Table<T> : IDisposable
    where T : unmanaged
{
    // A table this large starts on a huge page, so that all of it can have those. The gap before it is never touched.
    private const long LargeBytes = 16 * HugePages.PageBytes;

    private void* allocation;

    public Table(long length)
    {
        long bytes = length * sizeof(T);
        nuint alignment = (nuint)(bytes >= LargeBytes ? HugePages.PageBytes : Jit.CacheLine);
        allocation = NativeMemory.AllocZeroed((nuint)bytes + alignment);
        Start = (T*)(((nuint)allocation + alignment - 1) & ~(alignment - 1));
        Length = length;
        HugePages.Request(Start, bytes);
    }

    public Table(ReadOnlySpan<T> content)
        : this(content.Length) => content.CopyTo(Span(0, content.Length));

    ~Table() => NativeMemory.Free(allocation);

    public long Length { get; }

    public T* Start { get; private set; }

    public ref T this[long index]
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            CheckBounds(index, 1);
            return ref Start[index];
        }
    }

    [MethodImpl(Jit.Inline)]
    public Span<T> Span(long offset, int length)
    {
        CheckBounds(offset, length);
        return new Span<T>(Start + offset, length);
    }

    [MethodImpl(Jit.Inline)]
    public Rows<T> Rows(long offset, int count, int lanes)
    {
        CheckBounds(offset, (long)count * lanes);
        return new Rows<T>(Start + offset, count, lanes);
    }

    public Region<T> Region(long offset, long length)
    {
        CheckBounds(offset, length);
        return new Region<T>(Start + offset, length);
    }

    public void Clear() => NativeMemory.Clear(Start, (nuint)(Length * sizeof(T)));

    public void Dispose()
    {
        NativeMemory.Free(allocation);
        allocation = null;
        Start = null;
        GC.SuppressFinalize(this);
    }

    [MethodImpl(Jit.Inline)]
    private void CheckBounds(long offset, long length)
    {
        if (offset < 0 || offset + length > Length || Start is null) ThrowOutOfBounds();
    }

    private static void ThrowOutOfBounds() =>
        throw new UnreachableException("A table was used outside its bounds or after its disposal.");
}
