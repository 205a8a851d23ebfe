using System.Numerics;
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
        int laterRounds = BoardParser.RiverCards - Math.Max(CardSet.Count(board), BoardParser.FlopCards);
        int[] boardCards = [0, .. Enumerable.Repeat(1, laterRounds)];
        long deals = CountDeals(ranges[0], ranges[1]);
        return new Dealing(rules.Cards & ~board, board, boardCards, ranges, deals) { Rules = rules };
    }

    /// <summary>The hands of a range that share no card with the board.</summary>
    public static HandRange Unblocked(HandRange range, ulong board)
    {
        int[] kept = [.. Enumerable.Range(0, range.Hands.Length).Where(hand => (range.Hands[hand] & board) == 0)];
        ulong[] hands = Array.ConvertAll(kept, hand => range.Hands[hand]);
        return new HandRange(hands, Array.ConvertAll(kept, hand => range.Weights[hand]));
    }

    /// <summary>The pairs of hands that share no card, by inclusion and exclusion.</summary>
    private static long CountDeals(HandRange oop, HandRange ip)
    {
        int[] ipHandsWithCard = new int[CardSet.DeckSize];
        foreach (ulong hand in ip.Hands)
        {
            ipHandsWithCard[BitOperations.TrailingZeroCount(hand)]++;
            ipHandsWithCard[BitOperations.Log2(hand)]++;
        }

        long deals = 0;
        foreach (ulong hand in oop.Hands)
        {
            int withLowCard = ipHandsWithCard[BitOperations.TrailingZeroCount(hand)];
            int withHighCard = ipHandsWithCard[BitOperations.Log2(hand)];
            int withBoth = Array.BinarySearch(ip.Hands, hand) >= 0 ? 1 : 0;
            deals += ip.Hands.Length - withLowCard - withHighCard + withBoth;
        }
        return deals;
    }
}
