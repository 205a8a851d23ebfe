using System.Collections.Immutable;
using System.Diagnostics;
using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Solving;
using Cfr.Engine.Strategies;
using Cfr.Engine.Threading;

namespace Cfr.Engine;

/// <summary>Solves one game. It holds native memory and threads until it is disposed, and serves one caller at a time.</summary>
public sealed class Solver : IDisposable
{
    private ImmutableList<HistoryPoint> history = [];
    private bool disposed;

    /// <summary>Compiles the game and starts from the uniform strategy.</summary>
    /// <exception cref="InputException">The game does not fit in memory, or the options do not suit it.</exception>
    public Solver(Game game, SolverOptions? options = null)
        : this(game, (options ?? new()).SetupFor(game), (options?.Algorithm ?? Algorithm.Default).ToString(), options?.Threads)
    {
    }

    internal Solver(Game game, Setup setup, string algorithm, int? threads)
    {
        MemoryLimit.Require(game, setup);
        (Game, Setup, AlgorithmName) = (game, setup, algorithm);
        Pool = NewPool(threads ?? Environment.ProcessorCount);
        Compiled = game.Compile(setup);
    }

    /// <summary>The iterations so far, a checkpoint's included.</summary>
    public long Iterations { get; private set; }

    /// <summary>The convergence curve so far.</summary>
    public IReadOnlyList<HistoryPoint> History => history;

    internal Game Game { get; private set; }

    internal Setup Setup { get; }

    internal string AlgorithmName { get; }

    /// <summary>The tables. Every use of them comes through here, so none can read freed memory.</summary>
    internal ICompiledGame Compiled
    {
        get
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            return field;
        }
    }

    internal WorkerPool Pool { get; private set; }

    internal double Seconds { get; private set; }

    /// <summary>The last measurement, which may be some iterations old.</summary>
    internal Report? Latest { get; private set; }

    internal Progress Progress => new(Iterations, Seconds, history, Latest);

    internal int Threads
    {
        set
        {
            if (value == Pool.Size) return;
            Pool.Dispose();
            Pool = NewPool(value);
        }
    }

    /// <summary>Opens a checkpoint. The solve then goes on to the same bits as if it had never stopped.</summary>
    /// <exception cref="InputException">The file is damaged, or is for another game, algorithm or precision.</exception>
    public static Solver Resume(Game game, string checkpoint, SolverOptions? options = null)
    {
        using var file = new CheckpointFile(checkpoint, game);
        CheckpointHeader header = file.Header;
        Progress progress = header.ProgressOf(game, options?.Current ?? false);
        var solver = new Solver(game, file.SetupFor(game, options ?? new()), header.Algorithm, options?.Threads)
        {
            Iterations = progress.Iterations,
            Seconds = progress.Seconds,
            history = progress.History,
        };
        try
        {
            file.ReadTables(solver.Compiled);
            return solver;
        }
        catch
        {
            solver.Dispose();
            throw;
        }
    }

    /// <summary>Scores a checkpoint or a strategy file, or with neither the uniform strategy.</summary>
    /// <exception cref="InputException">The file is damaged or is for another game.</exception>
    public static Report Score(Game game, string? solution = null, SolverOptions? options = null)
    {
        using Solver solver = Open(game, solution, options ?? new());
        return solver.Measure() with { Algorithm = solver.Iterations > 0 ? solver.AlgorithmName : null };
    }

    /// <summary>Iterates until the rule is met or the token is cancelled. Either way the solve can be saved, or run further.</summary>
    public Report Run(StopRule? stop = null, CancellationToken cancellation = default)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        StopRule rule = (stop ?? new()).Resolve(Game, Setup.Precision);
        return Finish(Advance(rule, Seconds, TimeSpan.MaxValue, cancellation) ?? StopReason.Interrupt);
    }

    /// <summary>Scores the average strategy against exact best responses. It does not change the solve.</summary>
    public Report Measure()
    {
        if (Latest?.Iterations == Iterations) return Latest;
        long started = Stopwatch.GetTimestamp();
        var report = Report.Of(Game, Compiled.Evaluate(Pool));
        Seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
        return Latest = report with { Algorithm = AlgorithmName, Iterations = Iterations, Seconds = Seconds };
    }

    /// <summary>The average strategy at an information set, with the player counted from 1 and the set numbered as in a strategy file.</summary>
    public IReadOnlyList<double> Strategy(int player, long number)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(player, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(player, Game.Players.Count);
        if (Game.IndexOf(player - 1, number) is not (>= 0 and long index) || Game.Describe(player - 1, index) is not { } infoset)
            throw new ArgumentOutOfRangeException(nameof(number), number, "The player has no information set of this number.");
        double[] probabilities = new double[infoset.Actions.Count];
        Compiled.GetAverage(player - 1, index, probabilities);
        return probabilities;
    }

    /// <summary>The average strategy at the information set of this name, with the player counted from 1.</summary>
    public IReadOnlyList<double> Strategy(int player, string name) => Game.NumberOf(player - 1, name) is >= 0 and long number
        ? Strategy(player, number)
        : throw new ArgumentOutOfRangeException(nameof(name), name, "The player has no information set of this name.");

    /// <summary>Writes the average strategy: CSV if the name ends in <c>.csv</c>, and else JSON.</summary>
    public void SaveStrategy(string path)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        OutputFile.Write(path, stream => WriteStrategy(stream, StrategyWriter.IsCsv(path)));
    }

    /// <summary>Writes a checkpoint. A crash at any moment leaves the file's old content or its new one.</summary>
    /// <exception cref="IOException">The disk refuses it, or a running solve owns the file.</exception>
    public void SaveCheckpoint(string path)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        OutputFile.Write(path, WriteCheckpoint);
    }

    /// <summary>Frees the tables and ends the helper threads.</summary>
    public void Dispose()
    {
        if (disposed) return;
        Pool.Dispose();
        Compiled.Dispose();
        disposed = true;
    }

    /// <summary>A solver that holds the strategy of a checkpoint or a strategy file, or the uniform one, for scoring and showing.</summary>
    internal static Solver Open(Game game, string? solution, SolverOptions options)
    {
        if (solution is not null && FileStatus.Of(solution) is { Kind: FileKind.Special })
        {
            throw new InputException(
                solution, "this is a device or a pipe", "Save the solution in a file, and name that");
        }
        if (solution is not null && CheckpointFile.IsOne(solution)) return Resume(game, solution, options);
        if (solution is not null && (options.Current || options.Concept > Concept.Nash))
            throw new InputException(solution, $"only a checkpoint can be scored {(options.Current ? "for its last strategy" : "for its joint play")}", "Give the solve's checkpoint, or leave the option out");
        Setup setup = options.SetupFor(game) with { Rule = new Rule() };
        // A file's strategy need not be symmetric, and 16 bits would round it.
        if (solution is not null) setup = setup with { Merges = false, Precision = Math.Max(setup.Precision, 32) };
        var solver = new Solver(game, setup, "", options.Threads);
        try
        {
            if (solution is not null) StrategyReader.Read(solution, game, solver.Compiled);
            return solver;
        }
        catch
        {
            solver.Dispose();
            throw;
        }
    }

    /// <summary>Takes the title and labels of the same game, read anew, and keeps the tables.</summary>
    internal void Relabel(Game same)
    {
        Debug.Assert(same.Facts.Fingerprint == Game.Facts.Fingerprint);
        Game = same;
        Latest = Latest is null ? null : Latest with { Game = same.Title };
    }

    internal void WriteStrategy(Stream stream, bool asCsv) => StrategyWriter.Write(Game, Compiled, stream, asCsv);

    internal void WriteCheckpoint(Stream stream) => CheckpointFile.Write(stream, new CheckpointHeader
    {
        Version = CheckpointFile.Version,
        Fingerprint = CheckpointFile.FingerprintOf(Game),
        Game = Game.Title[..Math.Min(Game.Title.Length, 200)],
        Algorithm = AlgorithmName,
        Settings = RuleKeys.Format(Setup.Rule),
        Precision = Setup.Precision,
        Iterations = Iterations,
        Seconds = Seconds,
        History = [.. history.Select(point => new StoredPoint { Iteration = point.Iteration, Seconds = point.Seconds, Exploitability = point.Exploitability, CorrelatedGap = point.CorrelatedGap })],
        Concept = Setup.Concept,
        Current = Setup.Current,
        Latest = Latest is null ? null : StoredScores.Of(Latest),
    }, Compiled);

    /// <summary>Iterates for about one slice of time, and gives the reason to stop, or null if there is none yet.</summary>
    /// <param name="rule">A resolved rule.</param>
    /// <param name="clockStart">The value of <see cref="Seconds"/> from which the rule's time counts.</param>
    /// <param name="slice">When to return. At least one iteration is done.</param>
    /// <param name="cancellation">Ends the slice after the current iteration.</param>
    internal StopReason? Advance(StopRule rule, double clockStart, TimeSpan slice, CancellationToken cancellation)
    {
        double timeUp = clockStart + (rule.Time?.TotalSeconds ?? double.PositiveInfinity), sliceEnd = Math.Min(Seconds + slice.TotalSeconds, timeUp);
        for (bool first = true; ; first = false)
        {
            if (MeasurementSchedule.Contains(Iterations) && Record().Distance <= rule.Target) return StopReason.Target;
            if (Iterations >= rule.Iterations) return Record().Distance <= rule.Target ? StopReason.Target : StopReason.Iterations;
            if (Seconds >= timeUp) return StopReason.Time;
            if (cancellation.IsCancellationRequested || (!first && Seconds >= sliceEnd)) return null;
            IterateUpTo(Math.Min(MeasurementSchedule.After(Iterations), rule.Iterations ?? long.MaxValue), sliceEnd - Seconds, cancellation);
        }
    }

    /// <summary>The last measurement of a run, which also ends its curve.</summary>
    internal Report Finish(StopReason reason)
    {
        Record();
        return Measure() with { StoppedBy = reason };
    }

    private static WorkerPool NewPool(int threads) => threads is >= 1 and <= 1024
        ? new WorkerPool(threads)
        : throw new InputException("threads", $"a solve cannot have {threads} threads", "Give 1 to 1024");

    private void IterateUpTo(long last, double seconds, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        double elapsed;
        do
        {
            Compiled.Iterate(++Iterations, Pool);
            elapsed = (double)(Stopwatch.GetTimestamp() - started) / Stopwatch.Frequency;
        }
        while (Iterations < last && elapsed < seconds && !cancellation.IsCancellationRequested);
        Seconds += elapsed;
    }

    /// <summary>This iteration's point of the curve. A point off the grid stays only while it is the last, so the curve stays short.</summary>
    private HistoryPoint Record()
    {
        if (!history.IsEmpty && history[^1].Iteration == Iterations) return history[^1];
        if (!history.IsEmpty && !MeasurementSchedule.Contains(history[^1].Iteration)) history = history.RemoveAt(history.Count - 1);
        Report report = Measure();
        history = history.Add(new HistoryPoint(Iterations, report.Seconds, report.Exploitability) { CorrelatedGap = report.CorrelatedGap });
        return history[^1];
    }
}
