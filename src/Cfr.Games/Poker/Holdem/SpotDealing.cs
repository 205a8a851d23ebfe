using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Makes the dealing of a hold'em spot.</summary>
internal static class SpotDealing
{
    public const string NoDealProblem =
        "no deal is possible, as each hand of one range shares a card with each of the other";

    /// <param name="board">The cards at the start. A study has none, and starts with the flop's betting.</param>
    /// <param name="ranges">For oop and ip, without the hands that the board blocks.</param>
    /// <param name="rules">The deck.</param>
    public static Dealing Of(ulong board, HandRange[] ranges, DeckRules rules)
    {
        // The first round's cards are on the board already, and each later round deals one.
        int laterRounds = HoldemBoard.RiverCards - Math.Max(CardSet.Count(board), HoldemBoard.FlopCards);
        int[] boardCards = [0, .. Enumerable.Repeat(1, laterRounds)];
        long deals = ranges[0].CountPairsWith(ranges[1]);
        return new Dealing(rules.Cards & ~board, board, boardCards, ranges, deals) { Rules = rules };
    }

    /// <summary>The dealing of a spot that starts before the flop.</summary>
    /// <param name="withoutBoard">The deck and the ranges.</param>
    /// <param name="flops">The flops, or null if no line sees one.</param>
    public static Dealing BeforeFlop(Dealing withoutBoard, FlopList? flops)
    {
        WeightedFlop[] listed = [.. flops?.Flops.Select(flop => new WeightedFlop(flop.Cards, flop.Weight)) ?? []];
        return withoutBoard with
        {
            BoardCards = [0, HoldemBoard.FlopCards, 1, 1],
            Flops = new FlopDeals(withoutBoard.Rules, listed),
        };
    }
}
