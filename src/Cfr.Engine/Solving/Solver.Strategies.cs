using System.Diagnostics;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;

namespace Cfr.Engine;

// This part makes solvers from a strategy that was found elsewhere.
public sealed partial class Solver
{
    // With anything from 12 to 25 rounds, a warm start and the solve after it take about the same work together.
    private const long WarmRounds = 20;

    /// <summary>Whether the solver has regrets, and so a strategy that it has found itself.</summary>
    internal bool CanIterate => !isReadOnly;

    /// <summary>Makes a solver that only holds a strategy, to measure it and read it.</summary>
    /// <param name="game">The game.</param>
    /// <param name="options">The form, the precision and the threads.</param>
    /// <param name="mergesSuits">Whether the strategy is as symmetric as the game.</param>
    /// <param name="fillAverage">Writes the strategy into the solver's tables.</param>
    internal static Solver Holding(Game game, SolverOptions options, bool mergesSuits, Action<Solver> fillAverage) =>
        WithoutLearning(game, PlanForHolding(game, options, mergesSuits), options).FillTables(fillAverage);

    internal static SolvePlan PlanForHolding(Game game, SolverOptions options, bool mergesSuits)
    {
        // 16 bits would round the strategy.
        Setup asked = options.SetupForHolding(game);
        Setup setup = asked with { MergesSuits = mergesSuits, Precision = Math.Max(asked.Precision, 32) };
        return PlanWithoutLearning(game, setup);
    }

    /// <summary>
    /// Makes a solver that starts from a strategy. Regrets must have the size that the game's payoffs give them, or
    /// the first iteration would undo the strategy. So a few ordinary rounds find that size at each information
    /// set, and the regrets are then replaced with ones of that size which give the strategy.
    /// </summary>
    /// <param name="game">The game.</param>
    /// <param name="options">How to solve, without shards.</param>
    /// <param name="fillAverage">Writes the strategy into the solver's tables, wherever it has one.</param>
    internal static Solver StartingFrom(Game game, SolverOptions options, Action<Solver> fillAverage)
    {
        if (options.Shards is not null)
        {
            throw new InputException(
                "shards", "a warm start is made in one process", "Save it as a checkpoint, and resume that in shards");
        }
        if (options.HasOwnParts)
        {
            throw new InputException(
                "start", "a warm start needs the built-in rule", "Leave out the start, or the parts of your own");
        }
        Setup setup = options.SetupFor(game) with { WarmRounds = WarmRounds };
        if (setup.Sampling is not null)
        {
            throw new InputException(
                "start", "sampling cannot start from a strategy", "Leave it out, or resume a checkpoint of sampling");
        }
        var plan = new SolvePlan(game, setup, options.AlgorithmInForce.ToString(), options);
        return new Solver(game, plan, options.Threads).FillTables(solver =>
        {
            long started = Stopwatch.GetTimestamp();
            var form = (IGameForm)solver.compiled;
            for (long t = 1; t < WarmRounds; t++)
                form.Iterate(t, solver.Pool);
            fillAverage(solver);
            form.RestartFromAverage(WarmRounds, solver.Pool);
            solver.seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        });
    }

    /// <summary>Plain CFR has the smallest tables, since it keeps no prediction.</summary>
    private static SolvePlan PlanWithoutLearning(Game game, Setup setup) =>
        new(game, setup with { Rule = new Rule(), Own = null, Widens = false }, algorithm: "cfr");

    private static Solver WithoutLearning(Game game, SolvePlan plan, SolverOptions options) =>
        new(game, plan, options.Threads) { isReadOnly = true };

    /// <summary>Gives this solver, or disposes it if its tables cannot be filled.</summary>
    private Solver FillTables(Action<Solver> fill)
    {
        try
        {
            fill(this);
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }
}
