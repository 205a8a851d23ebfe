using System.Numerics;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>How a poker game deals.</summary>
/// <remarks>
/// The boards of a round are numbered from 0 by their rank. A rank has one digit for each round so far, the first
/// round's highest, and that digit is the place of the round's cards among all subsets of the cards that were left.
/// </remarks>
/// <param name="Deck">The cards not on the board at the start.</param>
/// <param name="Board">The cards that are.</param>
/// <param name="BoardCards">How many each round adds to the board.</param>
/// <param name="Ranges">One for each player.</param>
/// <param name="Deals">In how many ways all players can hold hands that share no card.</param>
internal sealed record Dealing(ulong Deck, ulong Board, int[] BoardCards, HandRange[] Ranges, BigInteger Deals)
{
    /// <summary>How hands rank.</summary>
    public DeckRules Rules { get; init; }

    public int HoleCards => CardSet.Count(Ranges[0].Hands[0]);

    /// <summary>The rank of the board that follows another when these cards come from those left.</summary>
    public static long RankAfter(long before, ulong left, ulong cards)
    {
        long possibleDeals = CardSet.Choose(CardSet.Count(left), CardSet.Count(cards));
        return (before * possibleDeals) + CardSet.RankOf(cards, left);
    }

    /// <summary>The cards of a text such as AsKh, or null unless they are as many as a player holds.</summary>
    public ulong? ParseHand(string text)
    {
        ulong hand = 0;
        foreach (ulong card in CardText.Read(text).Select(piece => piece.Card))
        {
            if (card == 0 || (hand & card) != 0) return null;
            hand |= card;
        }
        return CardSet.Count(hand) == HoleCards ? hand : null;
    }

    /// <summary>How many boards there can be in a round.</summary>
    /// <param name="round">Counted from 0.</param>
    /// <param name="held">How many cards are known to be in players' hands, and so not on the board.</param>
    public BigInteger BoardCount(int round, int held = 0)
    {
        BigInteger boards = 1;
        int cardsLeft = CardSet.Count(Deck) - held;
        foreach (int cards in BoardCards.AsSpan(0, round + 1))
        {
            boards *= CardSet.Choose(cardsLeft, cards);
            cardsLeft -= cards;
        }
        return boards;
    }

    /// <summary>The rank of the board with these cards in each round: the reverse of <see cref="Dealt"/>.</summary>
    public long RankOf(ReadOnlySpan<ulong> dealt)
    {
        long rank = 0;
        ulong left = Deck;
        foreach (ulong cards in dealt)
        {
            rank = RankAfter(rank, left, cards);
            left ^= cards;
        }
        return rank;
    }

    /// <summary>The cards that each round dealt, for a board of this round and rank.</summary>
    public ulong[] Dealt(int round, long rank)
    {
        ulong[] dealt = new ulong[round + 1];
        long digitWeight = (long)BoardCount(round);
        ulong left = Deck;
        for (int i = 0; i <= round; i++)
        {
            digitWeight /= CardSet.Choose(CardSet.Count(left), BoardCards[i]);
            dealt[i] = CardSet.Subset(left, BoardCards[i], rank / digitWeight);
            left ^= dealt[i];
            rank %= digitWeight;
        }
        return dealt;
    }
}
