using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Output;

/// <summary>Some entries of the strategy file, out of the <c>Total</c> that match a search.</summary>
internal sealed record InfosetPage(long Total, IReadOnlyList<string> Players, IReadOnlyList<InfosetBody> Infosets)
{
    // A search names every set, in time that it shares with the solve.
    private const int MostSets = 5_000_000;
    private const int SetsInStep = 2000;

    public static void RequireSearchable(Game game)
    {
        if (game.Size.Infosets.Sum(count => (double)count) <= MostSets) return;
        throw new InputException(
            game.Source,
            $"this game has more than {Printable.Count(MostSets, "information set")}, too many to search",
            "Ask for a node, or for the whole strategy");
    }

    /// <summary>
    /// Gives null after each short step, and last the page. The solve may go on between steps, since only the last one
    /// reads the strategy. A set matches if its name holds the search, in any letter case, or its number is the search.
    /// </summary>
    public static IEnumerable<InfosetPage?> Search(Solver solver, string search, int skip, int take)
    {
        Game game = solver.Game;
        if (solver.Plan.IsMeasured) RequireSearchable(game);
        long number = long.TryParse(search, out long parsed) ? parsed : -1;
        long total = 0;
        List<Infoset> found = [];
        foreach ((int place, Infoset set) in solver.Infosets().Index())
        {
            if (place % SetsInStep == SetsInStep - 1) yield return null;
            if (set.Number != number && !set.Name.Contains(search, StringComparison.OrdinalIgnoreCase)) continue;
            if (total >= skip && found.Count < take) found.Add(set);
            total++;
        }
        yield return new InfosetPage(total, game.Players, found.ConvertAll(set => InfosetBody.Of(solver, set)));
    }
}

internal sealed record InfosetBody(
    int Player, long Number, string Name, IReadOnlyList<string> Actions, IReadOnlyList<double> Probabilities)
{
    public static InfosetBody Of(Solver solver, Infoset set)
    {
        IReadOnlyList<double> probabilities = solver.Strategy(set.Player, set.Number);
        return new InfosetBody(set.Player, set.Number, set.Name, set.Actions, probabilities);
    }
}
