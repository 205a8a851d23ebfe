using Cfr.Engine.Forms;
using Cfr.Engine.Threading;

namespace Cfr.Engine.Tests;

/// <summary>Solvers that the public options cannot ask for, and checks that many tests share.</summary>
internal static class EngineSolves
{
    /// <summary>Starts a solver whose setup has been changed from the one that its options give.</summary>
    public static Solver StartWith(Game game, SolverOptions options, Func<Setup, Setup> change)
    {
        var plan = new SolvePlan(game, change(options.SetupFor(game)), options.AlgorithmInForce.ToString(), options);
        return new Solver(game, plan, options.Threads ?? 1, options.Shards);
    }

    /// <summary>Starts a solver with vectors of so many bits, whatever the processor has.</summary>
    public static Solver StartAtWidth(Game game, SolverOptions options, int width) =>
        StartWith(game, options, setup => setup with { VectorBits = width });

    /// <summary>Starts a small game as a large one starts: with 16-bit tables that are to be widened.</summary>
    public static Solver StartWidening(Game game, SolverOptions options = null) =>
        StartWith(game, options ?? new SolverOptions(), setup => setup with { Precision = 16, Widens = true });

    public static SolverOptions OptionsFor(string algorithm) => new() { Algorithm = Algorithm.Parse(algorithm) };

    /// <summary>An algorithm's text with more settings, whether or not it has some already.</summary>
    public static string WithSettings(string algorithm, string settings) =>
        algorithm.Contains(':') ? $"{algorithm},{settings}" : $"{algorithm}:{settings}";

    /// <summary>A game in normal form, with its payoffs in the order of an .nfg file.</summary>
    public static Game TableGame(int[] actionCounts, IEnumerable<double> payoffs)
    {
        string players = string.Join(' ', actionCounts.Select((_, player) => $"\"P{player + 1}\""));
        return GameFile.Parse($$"""
            NFG 1 R "" { {{players}} } { {{string.Join(' ', actionCounts)}} }
            {{string.Join(' ', payoffs)}}
            """);
    }

    /// <summary>Compares the values and the gains, to within a share of the game's range of payoffs.</summary>
    public static void AssertClose(Game game, Report expected, Report actual, double tolerance) => Solves.AssertClose(
        [.. expected.Values, .. expected.Gains],
        [.. actual.Values, .. actual.Gains],
        tolerance * game.Facts.PayoffRange);

    /// <summary>The bytes that some iterations allocate, after the first few have made their workspaces.</summary>
    public static long BytesAllocatedByIterations(Solver solver, int first, int last)
    {
        using var pool = new WorkerPool(1);
        for (int t = 1; t < first; t++)
            solver.Compiled.Iterate(t, pool);

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int t = first; t <= last; t++)
            solver.Compiled.Iterate(t, pool);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    public static StrategySnapshot CompleteSnapshot(this Solver solver, Stream store)
    {
        StrategySnapshot snapshot = solver.BeginSnapshot(store);
        while (!snapshot.IsComplete)
            snapshot.CopyMore();
        return snapshot;
    }
}
