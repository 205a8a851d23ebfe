using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cfr.Engine.Forms;

/// <summary>A strategy for every player, as a strategy file holds it.</summary>
internal interface IStrategy
{
    /// <summary>The average joint play, if this is a table game solved for a correlated equilibrium.</summary>
    IEnumerable<(int[] Actions, double Probability)>? JointCells => null;

    /// <summary>The strategy that is scored, at an information set.</summary>
    void GetAverage(int player, long index, Span<double> probabilities);
}

/// <summary>
/// The strategy of one iteration, kept in a stream in the compact order of the tables. Making it takes about as long
/// as a checkpoint. It can then be read at any pace, while the solve goes on or after its tables are freed.
/// </summary>
internal abstract class StrategyCopy(Stream store)
{
    /// <summary>What the copy keeps in memory of the form that it came from.</summary>
    public abstract long RetainedBytes { get; }

    /// <summary>Gives a reader for one thread, which must ask for every information set in the game's order.</summary>
    public abstract IStrategy OpenReader();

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
