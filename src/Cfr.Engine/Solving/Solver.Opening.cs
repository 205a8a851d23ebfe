using Cfr.Common;
using Cfr.Engine.Sampling;
using Cfr.Engine.Solving;
using Cfr.Engine.Strategies;

namespace Cfr.Engine;

// This part makes solvers from checkpoints and strategy files.
public sealed partial class Solver
{
    /// <summary>Opens a checkpoint. The solve then goes on to the same bits as if it had never stopped.</summary>
    /// <exception cref="InputException">The file is damaged, or is for another game or other options.</exception>
    public static Solver Resume(Game game, string checkpoint, SolverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(game);
        return OpenCheckpoint(game, checkpoint, options ?? new SolverOptions(), needsOwnCode: true);
    }

    /// <summary>
    /// Makes a solver that holds the strategy of a checkpoint or a strategy file, or with neither the uniform one, to
    /// measure it and read it. Only a checkpoint holds regrets, so only then can the solver iterate. One that was
    /// made with parts of your own opens without them, and needs them only to iterate.
    /// </summary>
    /// <exception cref="InputException">The file is damaged or is for another game.</exception>
    public static Solver Open(Game game, string? solution = null, SolverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(game);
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

    private static Solver OpenCheckpoint(Game game, string checkpoint, SolverOptions options, bool needsOwnCode)
    {
        using var file = new CheckpointFile(checkpoint, game);
        SolveProgress progress = file.Header.ProgressOf(game, options.Current);
        SolvePlan plan = file.PlanWith(options, needsOwnCode);

        // A checkpoint that is only read may be one of several in this process, as in a match.
        if (plan.Grows && !needsOwnCode) new MemoryBudget(checkpoint).Require(plan.Setup.Sampling!.StoredBytes);
        plan.RequireFit();

        // Tables that are to have more bits than the file's are read as they are stored, and then widened.
        bool widensAtOnce = plan.Precision != file.Header.Precision;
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
            StrategyReader.Read(path, new NamedStrategyTarget(rules, new MemoryBudget(path)));

        // A file's strategy need not be symmetric.
        if (IsHeldByName(game, PlanForHolding(game, options, mergesSuits: false)))
            return HoldingByName(game, options, FillByName);

        void Fill(Solver solver) => StrategyReader.Read(path, new ListedStrategyTarget(game, solver.Compiled));
        return Holding(game, options, mergesSuits: false, Fill);
    }
}
