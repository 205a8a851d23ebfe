using Cfr.Engine;
using Cfr.Engine.Strategies;

namespace Cfr.Games.Solutions;

/// <summary>Copies a strategy, one information set at a time, between games with the same tree.</summary>
internal static class InfosetStrategyCopy
{
    /// <summary>Whether the games have the same information sets, each with as many actions in both.</summary>
    public static bool Fits(Game first, Game second)
    {
        static (int, long, int) ShapeOf(Infoset infoset) => (infoset.Player, infoset.Index, infoset.Actions.Count);

        if (first.Fingerprint == second.Fingerprint) return true;
        return first.Size.Leaves == second.Size.Leaves
            && first.Infosets().Select(ShapeOf).SequenceEqual(second.Infosets().Select(ShapeOf));
    }

    /// <param name="source">The solver that holds the strategy.</param>
    /// <param name="target">The solver that is to take it.</param>
    /// <param name="player">The player whose strategy is copied, counted from 0, or null for all.</param>
    public static void Run(Solver source, Solver target, int? player)
    {
        foreach ((Infoset infoset, double[] probabilities) in StrategyWriter.Entries(source.Game, source.Compiled))
        {
            if (player is null || player == infoset.PlayerIndex)
                target.Compiled.SetAverage(infoset.PlayerIndex, infoset.Index, probabilities);
        }
    }
}
