using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd;

/// <summary>
/// Zeroed native memory for many small rows that are added one by one. A row never moves, and is valid until the arena
/// is disposed.
/// </summary>
internal sealed unsafe class Arena<T> : IDisposable
    where T : unmanaged
{
    // Pages double in size, so that a small arena stays small and a large one wastes little.
    private const int FirstPageBytes = 1 << 12;
    private const int LargestPageBytes = 1 << 20;

    private readonly List<Table<T>> pages = [];
    private int nextPageBytes = FirstPageBytes;
    private long usedOfLastPage;

    public Address<T> Allocate(int length)
    {
        if (pages is not [.., var last] || usedOfLastPage + length > last.Length) AddPage(length);
        var address = new Address<T>(pages[^1].Start + usedOfLastPage);
        usedOfLastPage += length;
        return address;
    }

    public Address<T> Add(ReadOnlySpan<T> row)
    {
        Address<T> address = Allocate(row.Length);
        row.CopyTo(address.Span(0, row.Length));
        return address;
    }

    public void Dispose() => pages.ForEach(page => page.Dispose());

    private void AddPage(int leastLength)
    {
        pages.Add(new Table<T>(Math.Max(leastLength, nextPageBytes / sizeof(T))));
        nextPageBytes = Math.Min(2 * nextPageBytes, LargestPageBytes);
        usedOfLastPage = 0;
    }
}

/// <summary>Where a row of an <see cref="Arena{T}"/> starts. Whoever keeps it must keep the row's length too.</summary>
internal readonly unsafe struct Address<T>(T* start)
    where T : unmanaged
{
    public ref T this[int index]
    {
        [MethodImpl(Jit.Inline)]
        get => ref start[index];
    }

    [MethodImpl(Jit.Inline)]
    public Span<T> Span(int offset, int length) => new(start + offset, length);
}
