using Cfr.Engine.Storage;
using Cfr.Engine.Threading;

namespace Cfr.Engine.Forms;

/// <summary>
/// A game that is ready to be solved, with its learners' tables. It is either an <see cref="IGameForm"/> or sampled.
/// No result may depend on the size of the pool.
/// </summary>
internal interface ICompiledGame : IStrategy, IDisposable
{
    /// <summary>Does iteration t, counted from 1.</summary>
    void Iterate(long t, WorkerPool pool);

    /// <summary>
    /// Does iteration t and, if iterations are very short, some after it, up to <paramref name="most"/> in all.
    /// It gives how many it did, which is 0 only if there is no memory for the tables to grow.
    /// </summary>
    long IterateSome(long t, long most, WorkerPool pool)
    {
        Iterate(t, pool);
        return 1;
    }

    /// <summary>
    /// Scores the average strategy, or the current one if the setup says so, against exact best responses. It changes
    /// nothing.
    /// </summary>
    Scores Evaluate(WorkerPool pool);

    /// <summary>Replaces the average strategy at an information set, so that someone else's can be scored.</summary>
    void SetAverage(int player, long index, ReadOnlySpan<double> probabilities);

    /// <summary>Gives null after each short step, and last the copy. No iteration may come between.</summary>
    IEnumerable<StrategyCopy?> CopyStrategy(Stream store);

    void Save(BlockWriter tables);

    void Load(BlockReader tables);
}
