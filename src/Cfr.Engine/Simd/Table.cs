using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cfr.Engine.Simd;

/// <summary>Zeroed native memory on a cache-line boundary, of any length. Views of it are valid until it is disposed.</summary>
internal sealed unsafe class Table<T> : IDisposable
    where T : unmanaged
{
    private void* allocation;

    public Table(long length)
    {
        Length = length;
        allocation = NativeMemory.AllocZeroed((nuint)((length * sizeof(T)) + 64));
        Start = (T*)(((nuint)allocation + 63) & ~(nuint)63);
        HugePages.Request(Start, length * sizeof(T));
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
            Check(index, 1);
            return ref Start[index];
        }
    }

    [MethodImpl(Jit.Inline)]
    public Span<T> Span(long offset, int length)
    {
        Check(offset, length);
        return new Span<T>(Start + offset, length);
    }

    [MethodImpl(Jit.Inline)]
    public Rows<T> Rows(long offset, int count, int lanes)
    {
        Check(offset, (long)count * lanes);
        return new Rows<T>(Start + offset, count, lanes);
    }

    public void Clear() => NativeMemory.Clear(Start, (nuint)(Length * sizeof(T)));

    public void Dispose()
    {
        NativeMemory.Free(allocation);
        allocation = Start = null;
        GC.SuppressFinalize(this);
    }

    [MethodImpl(Jit.Inline)]
    private void Check(long offset, long length)
    {
        if (offset < 0 || offset + length > Length || Start is null) OutOfBounds();
    }

    private static void OutOfBounds() => throw new UnreachableException("A table was used outside its bounds or after its disposal.");
}

/// <summary>A view of [row][lane] entries of a <see cref="Table{T}"/>. Kernels take rows of whole vectors, so they have no scalar tail.</summary>
internal readonly unsafe struct Rows<T>(T* start, int count, int lanes)
    where T : unmanaged
{
    public readonly T* Start = start;
    public readonly int Count = count;
    public readonly int Lanes = lanes;

    public Span<T> All => new(Start, Count * Lanes);

    public Span<T> this[int row] => Slice(row, 1).All;

    [MethodImpl(Jit.Inline)]
    public Rows<T> Slice(int first, int count)
    {
        Debug.Assert(first >= 0 && first + count <= Count);
        return new Rows<T>(Start + ((long)first * Lanes), count, Lanes);
    }
}

/// <summary>Asks Linux for 2 MB pages under large tables, which spares most page faults and TLB misses.</summary>
internal static unsafe partial class HugePages
{
    private const long Size = 2 << 20;
    private const int AdviseHugePage = 14;

    public static void Request(void* start, long bytes)
    {
        long first = ((long)start + Size - 1) & -Size, end = ((long)start + bytes) & -Size;
        // Only advice: where it is declined, ordinary pages serve.
        if (end > first && OperatingSystem.IsLinux()) _ = Advise((nint)first, (nuint)(end - first), AdviseHugePage);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
