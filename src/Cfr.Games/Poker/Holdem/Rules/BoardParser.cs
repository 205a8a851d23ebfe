using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Reads the cards of a board or a flop, in the order in which they are given.</summary>
internal static class BoardParser
{
    public static ulong[] ReadBoard(SpotValue value, DeckRules rules)
    {
        ulong[] cards = ReadCards(value.AsText("Td9d6h"), rules, value.Refuse);
        if (cards.Length is < HoldemBoard.FlopCards or > HoldemBoard.RiverCards)
        {
            string problem = $"the board has {Printable.Count(cards.Length, "card")}";
            throw value.Refuse(problem, "Give 3 for a flop, 4 for a turn or 5 for a river");
        }
        return cards;
    }

    /// <param name="text">Any number of cards, all different.</param>
    /// <param name="rules">The deck that they must be in.</param>
    /// <param name="refuse">Makes the refusal from an offset in the text, the problem and the cure.</param>
    public static ulong[] ReadCards(string text, DeckRules rules, Func<int, string, string, InputException> refuse)
    {
        string ranks = $"a rank from {CardSet.Ranks[rules.LowestRank]} to A";
        List<ulong> cards = [];
        foreach ((ulong card, int offset, string word) in CardText.Read(text))
        {
            if (card == 0)
            {
                string cure = $"Write {ranks} and a suit from c, d, h and s, as in Td9d6h";
                throw refuse(offset, $"{Printable.Quote(word)} is not a card", cure);
            }
            if (!rules.Has(card))
                throw refuse(offset, $"{CardSet.Name(card)} {DeckParser.NotInDeck}", $"Give it {ranks}");
            if (cards.Contains(card))
                throw refuse(offset, $"{CardSet.Name(card)} is on the board twice", "Change one of the two");
            cards.Add(card);
        }
        return [.. cards];
    }

    public static string NameOf(IEnumerable<ulong> cards) => string.Concat(cards.Select(CardSet.Name));
}
