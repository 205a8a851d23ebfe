using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>The hands that one player can hold, in increasing order of their bits, and their weights.</summary>
internal sealed record HandRange(ulong[] Hands, double[] Weights)
{
    /// <summary>For each of another player's hands, the reach of those hands of this range that share no card with it.</summary>
    [MethodImpl(Jit.Hot)]
    public double[] Meeting(double[] reach, ulong[] others)
    {
        double[] sums = new double[others.Length];
        for (int other = 0; other < others.Length; other++)
        {
            double sum = 0;
            for (int hand = 0; hand < Hands.Length; hand++) sum += (Hands[hand] & others[other]) == 0 ? reach[hand] : 0;
            sums[other] = sum;
        }
        return sums;
    }
}

/// <summary>How a poker game deals.</summary>
/// <param name="Deck">The cards not on the board at the start.</param>
/// <param name="Board">The cards that are.</param>
/// <param name="BoardCards">How many each round adds to the board.</param>
/// <param name="Ranges">One for each player.</param>
/// <param name="Deals">In how many ways all players can hold hands that share no card.</param>
internal sealed record Dealing(ulong Deck, ulong Board, int[] BoardCards, HandRange[] Ranges, BigInteger Deals)
{
    public int HoleCards => CardSet.Count(Ranges[0].Hands[0]);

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

    /// <summary>The boards that there can be in a round, for someone who knows that <paramref name="held"/> cards are not on them.</summary>
    public BigInteger Boards(int round, int held = 0)
    {
        BigInteger boards = 1;
        for (int i = 0, left = CardSet.Count(Deck) - held; i <= round; left -= BoardCards[i++]) boards *= CardSet.Choose(left, BoardCards[i]);
        return boards;
    }

    /// <summary>The rank of the board that follows another when these cards come from those left.</summary>
    public static long RankAfter(long before, ulong left, ulong cards) =>
        (before * CardSet.Choose(CardSet.Count(left), CardSet.Count(cards))) + CardSet.RankOf(cards, left);

    /// <summary>The reverse of <see cref="Dealt"/>.</summary>
    public long RankOf(ReadOnlySpan<ulong> dealt)
    {
        (long rank, ulong left) = (0, Deck);
        foreach (ulong cards in dealt) (rank, left) = (RankAfter(rank, left, cards), left ^ cards);
        return rank;
    }

    /// <summary>The cards that each round dealt, for a board of this round and rank.</summary>
    public ulong[] Dealt(int round, long rank)
    {
        ulong[] dealt = new ulong[round + 1];
        long later = (long)Boards(round);
        ulong left = Deck;
        for (int i = 0; i <= round; i++)
        {
            later /= CardSet.Choose(CardSet.Count(left), BoardCards[i]);
            left ^= dealt[i] = CardSet.Subset(left, BoardCards[i], rank / later);
            rank %= later;
        }
        return dealt;
    }
}
