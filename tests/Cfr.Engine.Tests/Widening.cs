using Cfr.Engine.Forms;

namespace Cfr.Engine.Tests;

internal static class Widening
{
    /// <summary>Starts a small game as a large one starts: with 16-bit tables that are to be widened.</summary>
    public static Solver Start(Game game, SolverOptions options = null)
    {
        options ??= new SolverOptions();
        Setup setup = options.SetupFor(game) with { Precision = 16, Widens = true };
        return new Solver(game, new SolvePlan(game, setup, "olh+", options), threads: 1, options.Shards);
    }
}
