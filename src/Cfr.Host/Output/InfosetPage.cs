using Cfr.Engine;
using Cfr.Engine.Trees;

namespace Cfr.Host.Output;

/// <summary>Some entries of the strategy file, out of the <c>Total</c> that match a search.</summary>
internal sealed record InfosetPage(long Total, IReadOnlyList<string> Players, IReadOnlyList<InfosetBody> Infosets)
{
    // A search names every set, between two iterations.
    private const int MostSets = 5_000_000;

    /// <summary>A set matches if its name holds the search, in any letter case, or its number is the search.</summary>
    public static InfosetPage Of(Solver solver, string search, int skip, int take)
    {
        Game game = solver.Game;
        if (game.Facts.Infosets.Sum(count => (double)count) > MostSets)
            throw new InputException(game.Source, $"this game has more than {Printable.Count(MostSets, "information set")}, too many to search", "Ask for a node, or for the whole strategy");
        long total = 0, number = long.TryParse(search, out long parsed) ? parsed : -1;
        List<InfosetBody> page = [];
        foreach (Infoset set in game.Infosets().Where(set => set.Number == number || set.Name.Contains(search, StringComparison.OrdinalIgnoreCase)))
        {
            if (total++ < skip || page.Count == take) continue;
            double[] probabilities = new double[set.Actions.Count];
            solver.Form.GetAverage(set.Player, set.Index, probabilities);
            page.Add(new InfosetBody(set.Player + 1, set.Number, set.Name, set.Actions, probabilities));
        }
        return new InfosetPage(total, game.Players, page);
    }
}

internal sealed record InfosetBody(int Player, long Number, string Name, IReadOnlyList<string> Actions, IReadOnlyList<double> Probabilities);
