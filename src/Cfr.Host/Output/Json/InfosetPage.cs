using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Output;

/// <summary>Some entries of the strategy file, out of the <c>Total</c> that match a search.</summary>
internal sealed record InfosetPage(long Total, IReadOnlyList<string> Players, IReadOnlyList<InfosetBody> Infosets)
{
    // A search makes the name of every set, and takes that time from the solve.
    private const int MostSets = 5_000_000;
    private const int SetsInStep = 2000;

    // So many exact matches at most move to the front, which bounds the sets that a search must hold.
    private const int MostExact = 1000;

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
    /// Those with that very name or number come first.
    /// </summary>
    public static IEnumerable<InfosetPage?> Search(Solver solver, string search, int skip, int take)
    {
        Game game = solver.Game;
        if (solver.Plan.IsMeasured) RequireSearchable(game);
        long number = long.TryParse(search, out long parsed) ? parsed : -1;
        List<Infoset> exact = [];

        // The page's place among the other matches is known only once the exact ones are counted.
        long others = 0;
        long firstKept = Math.Max(0, skip - MostExact);
        List<Infoset> keptOthers = [];
        foreach ((int place, Infoset set) in solver.Infosets().Index())
        {
            if (place % SetsInStep == SetsInStep - 1) yield return null;
            bool matches = set.Number == number || set.Name.Contains(search, StringComparison.OrdinalIgnoreCase);
            if (!matches) continue;
            if (exact.Count < MostExact && (set.Number == number || HasName(set, search)))
            {
                exact.Add(set);
                continue;
            }
            if (others >= firstKept && others < (long)skip + take) keptOthers.Add(set);
            others++;
        }

        int othersBeforePage = Math.Max(0, skip - exact.Count);
        IEnumerable<Infoset> page = exact.Skip(skip).Concat(keptOthers.Skip((int)(othersBeforePage - firstKept)));
        InfosetBody[] bodies = [.. page.Take(take).Select(set => InfosetBody.Of(solver, set))];
        yield return new InfosetPage(exact.Count + others, game.Players, bodies);
    }

    private static bool HasName(Infoset set, string search) =>
        search.Length > 0 && set.Name.AsSpan().Trim().Equals(search, StringComparison.OrdinalIgnoreCase);
}

/// <summary>One entry of the strategy file.</summary>
internal sealed record InfosetBody(
    int Player, long Number, string Name, IReadOnlyList<string> Actions, IReadOnlyList<double> Probabilities)
{
    public static InfosetBody Of(Solver solver, Infoset set)
    {
        IReadOnlyList<double> probabilities = solver.Strategy(set.Player, set.Number);
        return new InfosetBody(set.Player, set.Number, set.Name, set.Actions, probabilities);
    }
}
