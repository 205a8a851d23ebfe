using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cfr.Engine.Forms;

/// <summary>
/// The strategy of one iteration, kept in a stream in the compact order of the tables. Making it takes about as long
/// as a checkpoint. It can then be read at any pace, while the solve goes on or after its tables are freed.
/// </summary>
internal abstract class StrategyCopy(Stream store)
{
    /// <summary>What the copy keeps in memory of the form that it came from.</summary>
    public abstract long RetainedBytes { get; }

    /// <summary>The strategy file as JSON, with this game's labels. Several threads may each ask for it.</summary>
    public abstract IEnumerable<ReadOnlyMemory<byte>> JsonPages(Game game);

    protected void Append<T>(ReadOnlySpan<T> numbers)
        where T : struct => store.Write(MemoryMarshal.AsBytes(numbers));

    protected void Read<T>(long first, Span<T> numbers)
        where T : unmanaged
    {
        lock (store)
        {
            store.Position = first * Unsafe.SizeOf<T>();
            store.ReadExactly(MemoryMarshal.AsBytes(numbers));
        }
    }
}
