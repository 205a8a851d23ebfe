using Cfr.Engine.Forms;

namespace Cfr.Engine;

/// <summary>
/// The strategy of one iteration, copied to a stream in the compact order of the tables. Copying takes about as long as
/// a checkpoint, and goes in short steps. The snapshot can then be read at any pace and on any thread, while the solve
/// goes on or after the solver is disposed.
/// </summary>
public sealed class StrategySnapshot
{
    private readonly Stream store;

    // These two are dropped when the copy is complete, so that the snapshot does not keep the solver alive.
    private Solver? solver;
    private IEnumerator<StrategyCopy?>? steps;
    private StrategyCopy? copy;

    internal StrategySnapshot(Solver solver, Stream store)
    {
        this.solver = solver;
        this.store = store;
        steps = solver.Compiled.CopyStrategy(store).GetEnumerator();
        Game = solver.Game;
        Iterations = solver.Iterations;
    }

    /// <summary>The game whose labels the strategy has.</summary>
    public Game Game { get; }

    /// <summary>The iterations that the solver had done.</summary>
    public long Iterations { get; }

    /// <summary>Whether the whole strategy has been copied.</summary>
    public bool IsComplete => copy is not null;

    /// <summary>The memory that a complete snapshot shares with its solver, and so keeps in use after it.</summary>
    public long RetainedBytes => copy?.RetainedBytes ?? 0;

    /// <summary>Does one short step of the copying. Call it until the snapshot is complete.</summary>
    /// <exception cref="InvalidOperationException">
    /// The solver has iterated since or has been disposed, or an earlier step has failed.
    /// </exception>
    public void CopyMore()
    {
        if (solver is null || steps is null) return;
        solver.ThrowIfUnusable();
        if (solver.Iterations != Iterations)
            throw new InvalidOperationException("The solver has iterated before its snapshot was complete.");

        // The steps end before they have given the copy only if one of them has thrown.
        if (!steps.MoveNext())
            throw new InvalidOperationException("An earlier step of this snapshot failed. Begin a new snapshot.");
        if (steps.Current is null) return;
        store.Flush();
        copy = steps.Current;
        steps = null;
        solver = null;
    }

    /// <summary>The strategy file as JSON, in pages of UTF-8. Each is valid until the next is asked for.</summary>
    /// <exception cref="InvalidOperationException">The snapshot is not complete.</exception>
    public IEnumerable<ReadOnlyMemory<byte>> JsonPages()
    {
        if (copy is null) throw new InvalidOperationException("The snapshot is not complete. Call CopyMore first.");
        return copy.JsonPages(Game);
    }
}
