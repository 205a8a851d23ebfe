using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;
using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Writes the rest of a spot, from the first decision of a street on, as a spot file of its own.</summary>
/// <remarks>A line that ends as the flop is about to be dealt gives a study of the spot's flops.</remarks>
internal static class SubgameWriter
{
    private const int HandsPerLine = 4;
    private const string UnreachedCure = "Choose a line that both players take";

    /// <param name="game">The whole spot.</param>
    /// <param name="end">The line to the subgame.</param>
    /// <param name="reach">For each player and each hand of its range in the game, the hand's reach there.</param>
    /// <exception cref="InputException">The line ends elsewhere, or no two hands can meet there.</exception>
    public static string Write(SpotGame game, LineEnd end, double[][] reach)
    {
        string origin = game.Dealing.Flops is null ? $"on {game.BoardName}" : "before the flop";
        string comment = $"# The subgame after the line \"{end}\" of a spot {origin}.\n";
        var line = new PokerLine(game, end);
        bool isStudy = line.IsAboutToDealFlop;
        if (!isStudy) RequireStartOfStreet(game, end);

        HandRange[] ranges = [RangeAt(game, end, player: 0, reach[0]), RangeAt(game, end, player: 1, reach[1])];
        if (!isStudy) return comment + SpotWriter.WriteSpot(DefinitionAt(game, end, ranges), line.Board);

        SpotDefinition onAnyFlop = DefinitionAt(game, end with { Node = end.Node.Children[0] }, ranges);
        return comment + SpotWriter.WriteStudy(onAnyFlop, FlopsAt(game, end, ranges));
    }

    private static SpotDefinition DefinitionAt(SpotGame game, LineEnd end, HandRange[] ranges)
    {
        Dealing dealing = SpotDealing.Of(game.Dealing.Board | end.DealtCards, ranges, game.Dealing.Rules);
        if (dealing.Deals.IsZero) throw Refuse(end, SpotDealing.NoDealProblem, UnreachedCure);

        SpotDefinition whole = game.Definition;
        SpotSettings settings = SettingsAt(whole.Settings, end.Node);
        var edits = new LineEdits(LinesBelow(whole.Edits.Added, end.Node), LinesBelow(whole.Edits.Removed, end.Node));
        LockDefinition[] locks = [.. game.Locks.SelectMany(atNode => SubgameLocks.Of(atNode, end, ranges))];
        return new SpotDefinition(settings, Array.ConvertAll(ranges, TextOf), edits, locks);
    }

    /// <summary>The spot's flops, without those on which no two hands that get there can meet.</summary>
    private static string FlopsAt(SpotGame game, LineEnd end, HandRange[] ranges)
    {
        IReadOnlyList<WeightedFlop> listed = game.Dealing.Flops!.Listed;
        WeightedFlop[] playable = [.. listed.Where(flop => PlayableFlops.AllowsDeal(flop.Cards, ranges))];
        if (playable.Length == 0) throw Refuse(end, "the ranges there allow none of the flops", UnreachedCure);
        if (playable.Length == listed.Count) return game.Definition.Flops!;
        return string.Join('\n', playable.Select(flop => Invariant($"{CardSet.Name(flop.Cards)}:{flop.Weight}")));
    }

    private static void RequireStartOfStreet(SpotGame game, LineEnd end)
    {
        if (end.Node.Kind == NodeKind.Decision && game.Dealing.IsBeforeFlop(end.Node.Round))
            throw Refuse(end, "a subgame starts on the flop or later", "Go on to a call or a check, and name a flop");
        if (end.Node is { Kind: NodeKind.Decision, Move: null }) return;
        const string Problem = "a subgame starts at the first decision of a street";
        if (end.Node.EndsTheBetting)
            throw Refuse(end, $"{Problem}, but the betting is over", "Shorten the line, so that it ends with a card");
        if (end.Node.Kind == NodeKind.Deal)
        {
            string card = new PokerLine(game, end).Deck[0];
            throw Refuse(end, $"{Problem}, but no card is dealt yet", $"Add one, such as {card}");
        }

        BetNode first = end.Node.Path().FindLast(node => node.Move is null)!;
        string shorter = Printable.Quote(new LineEnd(first, end.Dealt).ToString());
        throw Refuse(end, $"{Problem}, but this is a later one", $"Shorten the line to {shorter}");
    }

    /// <summary>The hands that get there. The largest weight is 1, as a solver's floats would lose tiny ones.</summary>
    private static HandRange RangeAt(SpotGame game, LineEnd end, int player, double[] reach)
    {
        var reached = new HandRange(game.Dealing.Ranges[player].Hands, reach);
        (ulong[] hands, double[] weights) = reached.Without(end.DealtCards);
        int[] kept = [.. Enumerable.Range(0, hands.Length).Where(hand => weights[hand] > 0)];
        if (kept.Length == 0)
        {
            string problem = $"the range of {SpotGame.PlayerNames[player]} is empty there";
            throw Refuse(end, problem, UnreachedCure);
        }

        double largest = kept.Max(hand => weights[hand]);
        double[] scaled = Array.ConvertAll(kept, hand => weights[hand] / largest);
        return new HandRange(Array.ConvertAll(kept, hand => hands[hand]), scaled);
    }

    private static string TextOf(HandRange range)
    {
        IEnumerable<string> entries = range.Hands
            .Zip(range.Weights, (hand, weight) => Invariant($"{CardSet.Name(hand)}:{weight}"))
            .Reverse();
        return string.Join(",\n", entries.Chunk(HandsPerLine).Select(line => string.Join(", ", line)));
    }

    private static SpotSettings SettingsAt(SpotSettings whole, BetNode start)
    {
        StreetTexts[] streets = whole.Streets[start.Round..];

        // The first player can bet only at a street's first decision, so there the donk sizes are all of its bets.
        if (SpotBetting.FollowsCallByOop(start) && streets[0] is { Donks: { } donks } first)
            streets[0] = first with { Bets = [donks, first.Bets[1]] };

        long spent = start.Spent[0];
        return whole with
        {
            Pot = whole.Pot + (2 * spent),
            Stack = whole.Stack - spent,
            Streets = streets,
            Preflop = null,
            Icm = whole.Icm is { } icm ? AfterSpending(icm, (decimal)spent / whole.ChipsInUnit) : null,
        };
    }

    private static IcmSettings AfterSpending(IcmSettings icm, decimal spent) =>
        icm with { Stacks = [icm.Stacks[0] - spent, icm.Stacks[1] - spent, .. icm.Stacks[2..]] };

    private static string[] LinesBelow(string[] lines, BetNode start)
    {
        string prefix = start.Parent is null ? "" : $"{start.BettingLine()} ";
        IEnumerable<string> below = lines.Where(line => line.StartsWith(prefix, StringComparison.Ordinal));
        return [.. below.Select(line => line[prefix.Length..])];
    }

    private static InputException Refuse(LineEnd end, string problem, string cure) =>
        new($"line {Printable.Quote(end.ToString())}", problem, cure);
}
