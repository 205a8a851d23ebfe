using System.Collections.Immutable;
using System.Diagnostics;
using Cfr.Engine.Forms;
using Cfr.Engine.Sampling;
using Cfr.Engine.Solving;
using Cfr.Engine.Threading;

namespace Cfr.Engine;

/// <summary>
/// Solves one game. It holds native memory and threads until it is disposed, and serves one caller at a time.
/// </summary>
public sealed partial class Solver : IDisposable
{
    private const int MostThreads = 1024;

    private readonly ICompiledGame compiled;
    private ImmutableList<HistoryPoint> history = [];
    private Report? latest;
    private double seconds;
    private bool disposed;

    // Set while an iteration runs, so it stays set if one fails and leaves the tables half updated.
    private bool isWithinIteration;

    // Set if the tables hold a strategy from elsewhere, and no regrets to go on from.
    private bool isReadOnly;

    /// <summary>Compiles the game and starts from the uniform strategy.</summary>
    /// <exception cref="InputException">The game does not fit in memory, or the options do not suit it.</exception>
    public Solver(Game game, SolverOptions? options = null)
        : this(game, new SolvePlan(game, options), options?.Threads, options?.Shards)
    {
    }

    internal Solver(Game game, SolvePlan plan, int? threads, ShardGroup? shards = null)
    {
        plan.RequireFit();
        Game = game;
        Plan = plan;
        Pool = new WorkerPool(CheckedThreads(threads));
        compiled = game.Compile(shards?.Open(game, plan.Setup) ?? plan.Setup);
    }

    /// <summary>The game that is being solved.</summary>
    public Game Game { get; private set; }

    /// <summary>The settings in force, with their memory and their warnings. Widening replaces them.</summary>
    public SolvePlan Plan { get; private set; }

    /// <summary>The iterations so far, a checkpoint's included.</summary>
    public long Iterations { get; private set; }

    /// <summary>The convergence curve so far.</summary>
    public IReadOnlyList<HistoryPoint> History => history;

    /// <summary>How far the solve has come. Asking measures nothing.</summary>
    public SolveProgress Progress => new(Iterations, seconds, history, latest) { NeededGrowth = NeededGrowth };

    /// <summary>How many threads are used. It may change between two calls, and no result depends on it.</summary>
    /// <exception cref="InputException">The number is not from 1 to 1024.</exception>
    public int Threads
    {
        get => Pool.ThreadCount;
        set
        {
            ThrowIfUnusable();
            if (CheckedThreads(value) == Pool.ThreadCount) return;
            Pool.Dispose();
            Pool = new WorkerPool(value);
        }
    }

    /// <summary>The tables. Every reader comes through here, so none sees them freed or half updated.</summary>
    internal ICompiledGame Compiled
    {
        get
        {
            ThrowIfUnusable();
            return compiled;
        }
    }

    internal WorkerPool Pool { get; private set; }

    /// <summary>
    /// Scores the average strategy against exact best responses or, in a game too large to list, by sampled play. It
    /// does not change the solve.
    /// </summary>
    public Report Measure() => MeasureUnlessKnown(CancellationToken.None);

    /// <summary>The average strategy at an information set, with a probability for each of its actions.</summary>
    /// <param name="player">Counted from 1.</param>
    /// <param name="number">As in a strategy file, and as <see cref="Infoset.Number"/> gives it.</param>
    /// <exception cref="ArgumentOutOfRangeException">The player has no such set.</exception>
    public IReadOnlyList<double> Strategy(int player, long number)
    {
        RequirePlayer(player);
        const string Missing = "The player has no information set of this number.";
        Infoset? infoset = Readable.Infosets.FindInfoset(player, number);
        return StrategyAt(infoset ?? throw new ArgumentOutOfRangeException(nameof(number), number, Missing));
    }

    /// <summary>The average strategy at the information set of this name, with the player counted from 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The player has no such set.</exception>
    public IReadOnlyList<double> Strategy(int player, string name)
    {
        RequirePlayer(player);
        const string Missing = "The player has no information set of this name.";
        Infoset? infoset = Readable.Infosets.FindInfoset(player, name);
        return StrategyAt(infoset ?? throw new ArgumentOutOfRangeException(nameof(name), name, Missing));
    }

    /// <summary>Takes the title and labels of the same game, read anew, and keeps the tables.</summary>
    /// <exception cref="ArgumentException">The game has another fingerprint.</exception>
    public void Relabel(Game game)
    {
        ArgumentNullException.ThrowIfNull(game);
        if (game.Fingerprint != Game.Fingerprint)
            throw new ArgumentException("The game has other rules or payoffs than the solver's.", nameof(game));
        Game = game;
        Sampler?.Relabel(game);
        if (latest is not null) latest = latest with { Game = game.Title };
    }

    /// <summary>Frees the tables and ends the threads.</summary>
    public void Dispose()
    {
        if (disposed) return;
        Pool.Dispose();
        compiled.Dispose();
        disposed = true;
    }

    internal static int CheckedThreads(int? threads)
    {
        int count = threads ?? Environment.ProcessorCount;
        if (count is >= 1 and <= MostThreads) return count;
        throw new InputException("threads", $"a solve cannot have {count} threads", $"Give 1 to {MostThreads}");
    }

    /// <summary>A measurement is kept until the next iteration, so a change between iterations must drop it.</summary>
    internal void ForgetMeasurement() => latest = null;

    internal void ThrowIfUnusable()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        if (!isWithinIteration) return;
        throw new InvalidOperationException(
            "An iteration failed and left the tables half updated. Dispose the solver, and resume its checkpoint.");
    }

    private Report MeasureUnlessKnown(CancellationToken cancellation)
    {
        if (latest?.Iterations == Iterations) return latest;
        long started = Stopwatch.GetTimestamp();
        Scores scores = Compiled is MonteCarloCfr sampler
            ? sampler.Evaluate(Pool, cancellation)
            : Compiled.Evaluate(Pool);
        seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
        var report = Report.Of(Game, scores);
        string? algorithm = isReadOnly ? null : Plan.Algorithm;
        latest = report with { Algorithm = algorithm, Iterations = Iterations, Seconds = seconds };
        return latest;
    }

    private void RequirePlayer(int player)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(player, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(player, Game.Players.Count);
    }

    private double[] StrategyAt(Infoset infoset)
    {
        double[] probabilities = new double[infoset.Actions.Count];
        Readable.Strategy.GetAverage(infoset.PlayerIndex, infoset.Index, probabilities);
        return probabilities;
    }
}
