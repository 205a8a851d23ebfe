using Cfr.Common;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Checks a spot and builds its game. Spots from files and from code both come through here.</summary>
internal static class SpotBuilder
{
    private const int FlopCards = 3;
    private const int RiverCards = 5;

    public static SpotGame Build(ISpotInput input)
    {
        List<ulong> board = ReadBoard(input.Board);
        SpotRules rules = SpotRulesReader.Read(input, firstStreet: board.Count - FlopCards);
        Dealing dealing = ReadDealing(input, board.Aggregate((all, card) => all | card));
        BettingTree tree = SpotBetting.Build(rules);

        // A tree that is past a limit lacks some of its lines, and the game is refused before any lock could matter.
        PokerLock[] locks = tree.ExceededLimit is null ? LockParser.Parse(input.Locks, tree, dealing) : [];
        string boardName = string.Concat(board.Select(CardSet.Name));
        return new SpotGame(input, rules, boardName, tree, dealing, locks);
    }

    /// <summary>The board's cards in the order in which they are given.</summary>
    private static List<ulong> ReadBoard(SpotValue value)
    {
        List<ulong> cards = [];
        foreach ((ulong card, int offset, string text) in CardText.Read(value.AsText("Td9d6h")))
        {
            if (card == 0)
            {
                const string Cure = "Write a rank from 2 to A and a suit from c, d, h and s, as in Td9d6h";
                throw value.Refuse(offset, $"{Printable.Quote(text)} is not a card", Cure);
            }
            if (cards.Contains(card))
                throw value.Refuse(offset, $"{CardSet.Name(card)} is on the board twice", "Change one of the two");
            cards.Add(card);
        }
        if (cards.Count is < FlopCards or > RiverCards)
        {
            string problem = $"the board has {Printable.Count(cards.Count, "card")}";
            throw value.Refuse(problem, "Give 3 for a flop, 4 for a turn or 5 for a river");
        }
        return cards;
    }

    private static Dealing ReadDealing(ISpotInput input, ulong board)
    {
        HandRange oop = ReadRange(input.Range(0), board);
        HandRange ip = ReadRange(input.Range(1), board);
        long deals = oop.Hands.Sum(first => (long)ip.Hands.Count(second => (first & second) == 0));
        if (deals == 0)
        {
            const string Problem =
                "no deal is possible, as each hand of one range shares a card with each of the other";
            throw input.BothRanges.Refuse(Problem, "Widen a range");
        }

        // The first round's cards are on the board already, and each later round deals one.
        int laterRounds = RiverCards - CardSet.Count(board);
        int[] boardCards = [0, .. Enumerable.Repeat(1, laterRounds)];
        return new Dealing(CardSet.FullDeck & ~board, board, boardCards, [oop, ip], deals);
    }

    private static HandRange ReadRange(SpotValue value, ulong board)
    {
        Dictionary<ulong, double> weights = RangeParser.Parse(value);
        ulong[] hands = [.. weights.Keys.Where(hand => (hand & board) == 0).Order()];
        if (hands.Length == 0)
        {
            string when = weights.Count > 0 ? " once the board's cards are taken out" : "";
            const string Cure = "Give it a hand that the board leaves possible";
            throw value.Refuse($"the range {value.Name} is empty{when}", Cure);
        }
        return new HandRange(hands, Array.ConvertAll(hands, hand => weights[hand]));
    }
}
