using System.Numerics;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>How a poker game deals.</summary>
/// <remarks>
/// The boards of a round are numbered from 0 by their rank. A rank has one digit for each round so far, the first
/// round's highest, and that digit is the place of the round's cards among all subsets of the cards that were left.
/// In a round that deals only some <see cref="Flops"/>, it is their place among those.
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

    /// <summary>The flops of hold'em that starts before the flop, or null in any other game.</summary>
    public FlopDeals? Flops { get; init; }

    public int HoleCards => CardSet.Count(Ranges[0].Hands[0]);

    /// <summary>Whether a round is the first of hold'em that starts before the flop.</summary>
    public bool IsBeforeFlop(int round) => round == 0 && Flops is not null;

    /// <summary>The <see cref="Flops"/> if they are what a round deals, or null if any cards can come.</summary>
    public FlopDeals? FlopsOf(int round) => round == FlopDeals.Round ? Flops : null;

    /// <summary>
    /// The hands of its range that a player can be dealt after those before it, and their probabilities. A deal weighs
    /// the product of its hands' weights, so a hand is as likely as its weight times the weight that it leaves the next
    /// player. Looking one player ahead is enough, as only two-player games have uneven ranges.
    /// </summary>
    public (int[] Hands, double[] Probabilities) PossibleHands(int player, ulong taken)
    {
        HandRange range = Ranges[player];
        HandRange? nextRange = player + 1 < Ranges.Length ? Ranges[player + 1] : null;
        List<int> hands = [];
        List<double> weights = [];
        for (int hand = 0; hand < range.Hands.Length; hand++)
        {
            if ((range.Hands[hand] & taken) != 0) continue;
            double weightLeft = nextRange?.WeightWithout(taken | range.Hands[hand]) ?? 1;
            double weight = range.Weights[hand] * weightLeft;
            if (weight <= 0) continue;
            hands.Add(hand);
            weights.Add(weight);
        }
        double totalWeight = weights.Sum();
        return ([.. hands], [.. weights.Select(weight => weight / totalWeight)]);
    }

    /// <summary>Each player's weights by hand, with 0 for the hands that hold one of these cards.</summary>
    public double[][] WeightsWithout(ulong cards) =>
        Array.ConvertAll(Ranges, range => HandRows.Without(cards, range, range.Weights));

    /// <summary>What a round can deal from the cards that are left, in increasing order.</summary>
    public ulong[] PossibleDeals(int round, ulong left) => FlopsOf(round) is { } flops
        ? Array.FindAll(flops.Cards, flop => (flop & ~left) == 0)
        : CardSet.Subsets(left, BoardCards[round]);

    /// <summary>In a two-player game, the probability of a round's cards, given hands that allow them.</summary>
    /// <param name="round">The round.</param>
    /// <param name="left">The cards that are not on the board before it.</param>
    /// <param name="cards">The cards that it deals.</param>
    public double Probability(int round, ulong left, ulong cards) =>
        FlopsOf(round)?.Probability(cards) ?? 1.0 / DealCount(round, CardSet.Count(left) - (2 * HoleCards));

    /// <summary>
    /// In a two-player game, the probability of each round's cards, given hands that allow them. The last round may be
    /// dealt in part, and a round without cards is left out.
    /// </summary>
    public IEnumerable<double> ProbabilitiesOf(ulong[] dealt)
    {
        int cardsLeft = CardSet.Count(Deck) - (2 * HoleCards);
        foreach ((int round, ulong cards) in dealt.Index())
        {
            int count = CardSet.Count(cards);
            if (count == 0) continue;
            yield return FlopsOf(round) is { } flops
                ? flops.Containing(cards).Sum(flops.Probability)
                : (double)CardSet.Choose(BoardCards[round], count) / CardSet.Choose(cardsLeft, count);
            cardsLeft -= count;
        }
    }

    /// <summary>The rank of the board that follows another when a round deals these cards from those left.</summary>
    public long RankAfter(long before, int round, ulong left, ulong cards)
    {
        long digit = FlopsOf(round)?.IndexOf(cards) ?? CardSet.RankOf(cards, left);
        return (before * DealCount(round, CardSet.Count(left))) + digit;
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
    /// <param name="held">
    /// How many cards are known to be in players' hands, and so not on the board. All <see cref="Flops"/> count.
    /// </param>
    public BigInteger BoardCount(int round, int held = 0)
    {
        BigInteger boards = 1;
        int cardsLeft = CardSet.Count(Deck) - held;
        for (int i = 0; i <= round; i++)
        {
            boards *= DealCount(i, cardsLeft);
            cardsLeft -= BoardCards[i];
        }
        return boards;
    }

    /// <summary>The rank of the board with these cards in each round: the reverse of <see cref="Dealt"/>.</summary>
    public long RankOf(ReadOnlySpan<ulong> dealt)
    {
        long rank = 0;
        ulong left = Deck;
        for (int round = 0; round < dealt.Length; round++)
        {
            rank = RankAfter(rank, round, left, dealt[round]);
            left ^= dealt[round];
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
            digitWeight /= DealCount(i, CardSet.Count(left));
            long digit = rank / digitWeight;
            dealt[i] = FlopsOf(i)?.Cards[digit] ?? CardSet.Subset(left, BoardCards[i], digit);
            left ^= dealt[i];
            rank %= digitWeight;
        }
        return dealt;
    }

    private long DealCount(int round, int cardsLeft) =>
        FlopsOf(round)?.Cards.Length ?? CardSet.Choose(cardsLeft, BoardCards[round]);
}
