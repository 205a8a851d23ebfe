using System.Collections.Immutable;
using System.Diagnostics;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree;
using Cfr.Engine.Solving;
using Cfr.Engine.Threading;

namespace Cfr.Engine;

/// <summary>
/// Solves one game. It holds native memory and threads until it is disposed, and serves one caller at a time.
/// </summary>
public sealed partial class Solver : IDisposable
{
    private const int MostThreads = 1024;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly ICompiledGame compiled;
    private ImmutableList<HistoryPoint> history = [];
    private Report? latest;
    private Report? lastStop;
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
    /// Iterates until the rule is met or the token is cancelled. Either way the solve can be saved, or run further.
    /// </summary>
#pragma warning disable RS0027 // The longer overload has no optional parameter, so no call is ambiguous.
    public Report Run(StopRule? stop = null, CancellationToken cancellation = default) =>
        RunInSlices(stop, TimeSpan.MaxValue, progress: null, cancellation);
#pragma warning restore RS0027

    /// <summary>Runs, and reports the progress about ten times a second and at the end.</summary>
    /// <param name="stop">When to stop.</param>
    /// <param name="progress">It is called on this thread, between two iterations.</param>
    /// <param name="cancellation">Ends the run after the current iteration.</param>
    public Report Run(StopRule? stop, IProgress<SolveProgress> progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(progress);
        return RunInSlices(stop, ProgressInterval, progress, cancellation);
    }

    /// <summary>
    /// Iterates for about one slice of time, so that the caller can do other work between slices. However a solve is
    /// sliced, it meets a target or a count of iterations at the same iteration and with the same bits.
    /// </summary>
    /// <param name="stop">
    /// When the solve is over. Its time counts from the start of the whole solve, unless it has a
    /// <see cref="StopRule.ClockStart"/>.
    /// </param>
    /// <param name="slice">When to return. At least one iteration is done, however long it takes.</param>
    /// <param name="cancellation">Ends the slice after the current iteration.</param>
    /// <returns>The last report if the rule is met, and null if it is not met yet.</returns>
    public Report? Advance(StopRule? stop, TimeSpan slice, CancellationToken cancellation = default)
    {
        ThrowIfUnusable();
        if (isReadOnly)
        {
            throw new InvalidOperationException(
                "This solver was opened to read a strategy, and has no regrets. Resume a checkpoint to solve further.");
        }
        RequireOwnCode();
        StopRule rule = Plan.Resolve(stop);
        double sliceEnd = Math.Min(seconds + slice.TotalSeconds, rule.Deadline);
        long iterationsBefore = Iterations;
        while (true)
        {
            if (ReasonToStop(rule) is { } reason) return Finish(reason);
            bool sliceIsOver = Iterations > iterationsBefore && seconds >= sliceEnd;
            if (sliceIsOver || cancellation.IsCancellationRequested) return null;

            if (Iterations >= Plan.WidensAfter) WidenTables();
            long nextTest = Math.Min(MeasurementSchedule.NextAfter(Iterations), rule.Iterations ?? long.MaxValue);
            nextTest = Math.Min(nextTest, Plan.WidensAfter ?? long.MaxValue);
            IterateUpTo(nextTest, sliceEnd - seconds, cancellation);
        }
    }

    /// <summary>
    /// Scores the average strategy against exact best responses or, in a game too large to list, by sampled play. It
    /// does not change the solve.
    /// </summary>
    public Report Measure()
    {
        if (latest?.Iterations == Iterations) return latest;
        long started = Stopwatch.GetTimestamp();
        Scores scores = Compiled.Evaluate(Pool);
        seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
        var report = Report.Of(Game, scores);
        string? algorithm = isReadOnly ? null : Plan.Algorithm;
        latest = report with { Algorithm = algorithm, Iterations = Iterations, Seconds = seconds };
        return latest;
    }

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

    /// <summary>Frees the tables and ends the helper threads.</summary>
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

    /// <summary>Measures, and says why the solve stopped if it has not iterated since.</summary>
    internal Report FinalReport() =>
        Measure() with { StoppedBy = lastStop?.Iterations == Iterations ? lastStop.StoppedBy : null };

    internal void ThrowIfUnusable()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        if (!isWithinIteration) return;
        throw new InvalidOperationException(
            "An iteration failed and left the tables half updated. Dispose the solver, and resume its checkpoint.");
    }

    private Report RunInSlices(
        StopRule? stop, TimeSpan slice, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        StopRule rule = Plan.Resolve(stop) with { ClockStart = stop?.ClockStart ?? seconds };
        Report? report = null;
        while (report is null)
        {
            report = Advance(rule, slice, cancellation);
            if (report is null && cancellation.IsCancellationRequested) report = Finish(StopReason.Interrupt);
            progress?.Report(Progress);
        }
        return report;
    }

    /// <summary>Tests the limits, and measures if this iteration is one that may meet the target.</summary>
    private StopReason? ReasonToStop(StopRule rule)
    {
        // In the sequence form exploitability can fall far faster than any power, so no measurement is left out.
        double? distantTarget = Plan.Form == GameForm.PublicTree ? rule.Target : null;
        bool isDue = MeasurementSchedule.IsDue(Iterations, history, distantTarget, Plan.MeasurementSpacing);
        if (isDue || Iterations >= rule.Iterations) AddToHistory(isExtra: !isDue);
        return Plan.LimitsMet(rule, Progress) is [var first, ..] ? first : null;
    }

    private void IterateUpTo(long lastIteration, double secondsLeft, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        double elapsed;
        long done;
        do
        {
            isWithinIteration = true;
            done = IterateSome(Plan.Setup.WarmRounds + Iterations + 1, lastIteration - Iterations);
            isWithinIteration = false;
            Iterations += done;
            elapsed = (double)(Stopwatch.GetTimestamp() - started) / Stopwatch.Frequency;
        }
        while (done > 0
            && Iterations < lastIteration
            && elapsed < secondsLeft
            && !cancellation.IsCancellationRequested);
        seconds += elapsed;
        if (done == 0) NoteLackOfRoom();
    }

    private void WidenTables()
    {
        long started = Stopwatch.GetTimestamp();
        isWithinIteration = true;
        ((CompiledPublicTree)compiled).Widen();
        isWithinIteration = false;
        Plan = Plan.Widened!;
        seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>The last measurement of a run, which also ends its curve.</summary>
    private Report Finish(StopReason reason)
    {
        AddToHistory(isExtra: true);
        lastStop = Measure() with { StoppedBy = reason };
        return lastStop;
    }

    /// <summary>An extra point stays only while it is the last, so the curve stays short.</summary>
    private void AddToHistory(bool isExtra)
    {
        if (!Plan.IsMeasured) return;
        if (history is [.., var last])
        {
            if (last.Iteration == Iterations && (isExtra || !last.IsExtra)) return;
            if (last.IsExtra) history = history.RemoveAt(history.Count - 1);
        }
        Report report = Measure();
        var point = new HistoryPoint(Iterations, report.Seconds, report.Exploitability);
        history = history.Add(point with { CorrelatedGap = report.CorrelatedGap, IsExtra = isExtra });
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
