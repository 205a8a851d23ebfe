using Cfr.Engine.Solving;

namespace Cfr.Tests;

internal static class SampledSolves
{
    /// <summary>Samples a small game from its rules, as only a large one otherwise is.</summary>
    public static Solver FromRules(Game game, string algorithm, SolverOptions options = null)
    {
        options ??= new SolverOptions { Threads = 1 };
        var setup = SamplingPlanner.SetupFor(game, Algorithm.Parse(algorithm).Expand(), options, fromRules: true);
        return new Solver(game, new SolvePlan(game, setup, algorithm, options), options.Threads);
    }
}
