using Cfr.Engine;
using Cfr.Engine.Strategies;

namespace Cfr.Games.Solutions;

/// <summary>Copies a strategy, one information set at a time, between games that number their sets alike.</summary>
internal static class InfosetStrategyCopy
{
    /// <summary>Whether the games have the same information sets, each with as many actions in both.</summary>
    public static bool Fits(Game first, Game second)
    {
        static (int, long, int) ShapeOf(Infoset infoset) => (infoset.Player, infoset.Number, infoset.Actions.Count);
        static IEnumerable<(int, long, int)> ShapesOf(Game game) => game.Infosets().Select(ShapeOf).Order();

        if (first.Fingerprint == second.Fingerprint) return true;
        return first.Size.Sequences.SequenceEqual(second.Size.Sequences)
            && ShapesOf(first).SequenceEqual(ShapesOf(second));
    }

    /// <param name="source">The solver that holds the strategy.</param>
    /// <param name="target">The solver that is to take it.</param>
    /// <param name="player">The player whose strategy is copied, counted from 0, or null for all.</param>
    public static void Run(Solver source, Solver target, int? player)
    {
        // Games with one fingerprint have their sets in one order, whatever numbers their files give them.
        bool isSameGame = source.Game.Fingerprint == target.Game.Fingerprint;
        foreach ((Infoset infoset, double[] probabilities) in StrategyWriter.Entries(source.Game, source.Compiled))
        {
            if (infoset.PlayerIndex != (player ?? infoset.PlayerIndex)) continue;
            long index = isSameGame ? infoset.Index : target.Game.IndexOf(infoset.PlayerIndex, infoset.Number);
            target.Compiled.SetAverage(infoset.PlayerIndex, index, probabilities);
        }
    }
}
