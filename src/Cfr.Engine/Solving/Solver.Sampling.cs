using Cfr.Engine.Forms;
using Cfr.Engine.Sampling;
using Cfr.Engine.Solving;
using Cfr.Engine.Strategies;

namespace Cfr.Engine;

// This part has what only solves that sample need, above all those of games that are too large to list.
public sealed partial class Solver
{
    // Once an iteration has run out of memory, one byte more than the tables were allowed to grow by. Until then, 0.
    private long refusedGrowth;

    /// <summary>The sets that can be looked up and written, and the strategy there.</summary>
    internal (Game Infosets, IStrategy Strategy) Readable =>
        Compiled is MonteCarloCfr sampler ? sampler.Readable() : (Game, Compiled);

    private MonteCarloCfr? Sampler => compiled as MonteCarloCfr;

    /// <inheritdoc cref="SolveProgress.NeededGrowth"/>
    private long NeededGrowth => Math.Max(refusedGrowth, Sampler?.GrownBytes ?? 0);

    /// <summary>
    /// The information sets of the strategy file. They are the game's or, if that is too large to list, those that
    /// sampling has met so far. Enumerate them before the solver is disposed.
    /// </summary>
    public IEnumerable<Infoset> Infosets() => Readable.Infosets.Infosets();

    /// <summary>Makes a solver in which each player plays as in its own source, to be scored by sampled play.</summary>
    internal static Solver MatchBySampling(Game game, IReadOnlyList<Solver> byPlayer, SolverOptions options)
    {
        void Fill(SampledRules match)
        {
            var budget = new MemoryBudget(game.Source);
            foreach ((int player, Solver source) in byPlayer.Index())
            {
                (Game infosets, IStrategy strategy) = source.Readable;
                foreach ((Infoset infoset, double[] probabilities) in StrategyWriter.Entries(infosets, strategy))
                {
                    if (infoset.PlayerIndex != player) continue;
                    match.SetAverage(player, infoset.Name, infoset.Actions, probabilities);
                    budget.Require(match.GrownBytes);
                }
            }
        }
        return HoldingByName(game, options, Fill);
    }

    /// <summary>Refuses what needs all of a game, if this one is too large to list.</summary>
    /// <param name="what">What is asked for, as the subject of a sentence.</param>
    /// <param name="cure">What can be done instead.</param>
    internal void RequireListed(string what, string cure)
    {
        if (Plan.IsMeasured) return;
        throw new InputException(Game.Source, $"{what} needs the whole game, and this one is too large to list", cure);
    }

    /// <summary>Whether a strategy can be held only by the names of its sets.</summary>
    private static bool IsHeldByName(Game game, SolvePlan whole) => game.HasRules && !whole.Fits;

    /// <summary>Makes a solver that only holds a strategy for a game that is too large to list.</summary>
    private static Solver HoldingByName(Game game, SolverOptions options, Action<SampledRules> fill)
    {
        var plan = new SolvePlan(game, SamplingPlanner.ForHolding(game, options), algorithm: "mccfr");
        return WithoutLearning(game, plan, options).FillTables(solver => fill(solver.Sampler!.Rules!));
    }

    private void NoteLackOfMemory() => refusedGrowth = Math.Max(Plan.Setup.Sampling!.MostGrownBytes, 0) + 1;
}
