using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>The hands that one player can hold, in increasing order of their bits, and their weights.</summary>
internal sealed record HandRange(ulong[] Hands, double[] Weights)
{
    /// <summary>For each of another player's hands, the reach of this range's hands that it does not block.</summary>
    /// <param name="reach">One for each hand of this range.</param>
    /// <param name="others">The other player's hands.</param>
    [MethodImpl(Jit.Hot)]
    public double[] UnblockedReach(double[] reach, ulong[] others)
    {
        double[] sums = new double[others.Length];
        for (int other = 0; other < others.Length; other++)
        {
            double sum = 0;
            for (int hand = 0; hand < Hands.Length; hand++)
                sum += (Hands[hand] & others[other]) == 0 ? reach[hand] : 0;
            sums[other] = sum;
        }
        return sums;
    }

    /// <summary>For each hand, its index in another range, or a negative number if that lacks it.</summary>
    public int[] IndicesIn(HandRange other) => Array.ConvertAll(Hands, hand => other.Hands.AsSpan().BinarySearch(hand));

    /// <summary>The hands that hold none of these cards.</summary>
    public HandRange Without(ulong cards)
    {
        int[] kept = [.. Enumerable.Range(0, Hands.Length).Where(hand => (Hands[hand] & cards) == 0)];
        ulong[] hands = Array.ConvertAll(kept, hand => Hands[hand]);
        return new HandRange(hands, Array.ConvertAll(kept, hand => Weights[hand]));
    }

    /// <summary>For hands of two cards, the pairs with another range that share no card.</summary>
    [MethodImpl(Jit.Hot)]
    public long CountPairsWith(HandRange other)
    {
        int[] othersWithCard = new int[CardSet.DeckSize];
        foreach (ulong hand in other.Hands)
        {
            othersWithCard[BitOperations.TrailingZeroCount(hand)]++;
            othersWithCard[BitOperations.Log2(hand)]++;
        }

        // By inclusion and exclusion.
        long pairs = 0;
        foreach (ulong hand in Hands)
        {
            int withLowCard = othersWithCard[BitOperations.TrailingZeroCount(hand)];
            int withHighCard = othersWithCard[BitOperations.Log2(hand)];
            int withBoth = Array.BinarySearch(other.Hands, hand) >= 0 ? 1 : 0;
            pairs += other.Hands.Length - withLowCard - withHighCard + withBoth;
        }
        return pairs;
    }

    /// <summary>The sum of the weights of the hands that hold none of these cards.</summary>
    public double WeightWithout(ulong cards)
    {
        double sum = 0;
        for (int hand = 0; hand < Hands.Length; hand++)
        {
            if ((Hands[hand] & cards) == 0) sum += Weights[hand];
        }
        return sum;
    }
}
