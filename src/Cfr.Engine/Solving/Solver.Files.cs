using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Sampling;
using Cfr.Engine.Solving;
using Cfr.Engine.Strategies;

namespace Cfr.Engine;

/// <summary>The kinds of strategy file.</summary>
public enum StrategyFormat
{
    /// <summary>An entry for each information set, and a table's joint play if that was solved for.</summary>
    Json,

    /// <summary>A row for each action.</summary>
    Csv,
}

// This part reads and writes checkpoints and strategy files.
public sealed partial class Solver
{
    /// <summary>Opens a checkpoint. The solve then goes on to the same bits as if it had never stopped.</summary>
    /// <exception cref="InputException">The file is damaged, or is for another game or other options.</exception>
    public static Solver Resume(Game game, string checkpoint, SolverOptions? options = null) =>
        OpenCheckpoint(game, checkpoint, options ?? new SolverOptions(), needsOwnCode: true);

    private static Solver OpenCheckpoint(Game game, string checkpoint, SolverOptions options, bool needsOwnCode)
    {
        using var file = new CheckpointFile(checkpoint, game);
        SolveProgress progress = file.Header.ProgressOf(game, options.Current);
        SolvePlan plan = file.PlanWith(options, needsOwnCode);
        bool widensAtOnce = plan.Precision != file.Header.Precision;
        if (plan.Grows && !needsOwnCode) new ReadingRoom(checkpoint).Require(plan.Setup.Sampling!.StoredBytes);
        plan.RequireFit();
        if (widensAtOnce) plan = file.PlanWith(options with { Precision = null }, needsOwnCode);

        var solver = new Solver(game, plan, options.Threads, options.Shards)
        {
            Iterations = progress.Iterations,
            seconds = progress.Seconds,
            history = [.. progress.History],
            refusedGrowth = progress.NeededGrowth,
        };
        return solver.FillTables(_ =>
        {
            file.ReadTables(solver.Compiled);
            if (widensAtOnce) solver.WidenTables();
        });
    }

    /// <summary>
    /// Makes a solver that holds the strategy of a checkpoint or a strategy file, or with neither the uniform one, to
    /// measure it and read it. Only a checkpoint holds regrets, so only then can the solver iterate. One that was
    /// made with parts of your own opens without them, and needs them only to iterate.
    /// </summary>
    /// <exception cref="InputException">The file is damaged or is for another game.</exception>
    public static Solver Open(Game game, string? solution = null, SolverOptions? options = null)
    {
        options ??= new SolverOptions();
        if (solution is null) return OpenUniform(game, options);
        if (FileStatus.Of(solution) is { Kind: FileKind.Special })
        {
            throw new InputException(
                solution, "this is a device or a pipe", "Save the solution in a file, and name that");
        }
        return CheckpointInfo.IsCheckpoint(solution)
            ? OpenCheckpoint(game, solution, options, needsOwnCode: false)
            : OpenStrategyFile(game, solution, options);
    }

    /// <summary>Scores a checkpoint or a strategy file, or with neither the uniform strategy.</summary>
    /// <exception cref="InputException">The file is damaged or is for another game.</exception>
    public static Report Score(Game game, string? solution = null, SolverOptions? options = null)
    {
        using Solver solver = Open(game, solution, options);
        Report report = solver.Measure();
        return solver.Iterations > 0 ? report : report with { Algorithm = null };
    }

    /// <summary>Writes the average strategy: CSV if the name ends in <c>.csv</c>, and else JSON.</summary>
    public void SaveStrategy(string path)
    {
        ThrowIfUnusable();
        StrategyFormat format = Csv.IsNameOfFile(path) ? StrategyFormat.Csv : StrategyFormat.Json;
        OutputFile.Write(path, stream => WriteStrategy(stream, format));
    }

    /// <summary>Writes a checkpoint. A crash at any moment leaves the file's old content or its new one.</summary>
    /// <exception cref="IOException">The disk refuses it, or a running solve owns the file.</exception>
    public void SaveCheckpoint(string path)
    {
        ThrowIfUnusable();
        OutputFile.Write(path, WriteCheckpoint);
    }

    /// <summary>Writes what <see cref="SaveStrategy"/> would to a stream, and leaves the stream open.</summary>
    public void WriteStrategy(Stream stream, StrategyFormat format)
    {
        ArgumentNullException.ThrowIfNull(stream);
        (Game infosets, IStrategy strategy) = Readable;
        StrategyWriter.Write(infosets, strategy, stream, format == StrategyFormat.Csv);
    }

    /// <summary>
    /// Writes what <see cref="SaveCheckpoint"/> would to a stream, and leaves the stream open. With shards it must be a
    /// <see cref="FileStream"/> in their folder, opened with <see cref="FileShare.ReadWrite"/>.
    /// </summary>
    public void WriteCheckpoint(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var header = CheckpointHeader.Of(Game, Plan, Progress, Sampler?.GrownBytes ?? 0);
        CheckpointFile.Write(stream, header, Compiled);
    }

    /// <summary>Begins to copy the strategy of this iteration. Do not iterate until the copy is complete.</summary>
    /// <param name="store">
    /// An empty stream that can read, write and seek. Close it when the snapshot is no longer read.
    /// </param>
    public StrategySnapshot BeginSnapshot(Stream store)
    {
        ArgumentNullException.ThrowIfNull(store);
        if (store is not { CanRead: true, CanWrite: true, CanSeek: true, Length: 0 })
            throw new ArgumentException("The stream must be empty, and able to read, write and seek.", nameof(store));
        return new StrategySnapshot(this, store);
    }

    private static Solver OpenUniform(Game game, SolverOptions options)
    {
        SolvePlan plan = PlanWithoutLearning(game, options.SetupForHolding(game));
        if (IsHeldByName(game, plan)) return HoldingByName(game, options, fill: _ => { });
        return WithoutLearning(game, plan, options);
    }

    private static Solver OpenStrategyFile(Game game, string path, SolverOptions options)
    {
        options.RequireAverageIn(path);

        void FillByName(SampledRules rules) =>
            StrategyReader.Read(path, new NamedStrategyTarget(rules, new ReadingRoom(path)));

        // A file's strategy need not be symmetric.
        if (IsHeldByName(game, PlanForHolding(game, options, mergesSuits: false)))
            return HoldingByName(game, options, FillByName);

        void Fill(Solver solver) => StrategyReader.Read(path, new ListedStrategyTarget(game, solver.Compiled));
        return Holding(game, options, mergesSuits: false, Fill);
    }
}
