using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// Sums the reach of the opponent's hands that each hand leaves possible, in O(hands). It keeps a total for each set of
/// cards that some hand contains, and takes away those that share a card by inclusion and exclusion.
/// </summary>
internal sealed class CardRemoval
{
    // Sums over the opponent's range may be floats, which say nothing of a hand that blocks all but this share of it.
    private const double LeastUnblockedShare = 1e-5;

    private readonly int setsPerHand;

    // For each player, the ids of each hand's subsets in a row. The empty set comes first.
    private readonly int[][] setIds;

    // For each place in such a row, 1 if the subset has an even number of cards and else -1.
    private readonly double[] signs;

    public CardRemoval(Dealing dealing)
    {
        setsPerHand = 1 << dealing.HoleCards;
        signs = [.. Enumerable.Range(0, setsPerHand).Select(place => int.IsEvenInteger(int.PopCount(place)) ? 1 : -1)];
        Dictionary<ulong, int> ids = [];
        setIds = Array.ConvertAll(dealing.Ranges, range => NumberSubsets(range.Hands, ids));
        SetCount = ids.Count;
    }

    /// <summary>The length of an array of totals.</summary>
    public int SetCount { get; }

    /// <summary>Counts one hand of a player in the totals.</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(double[] totals, int player, int hand, double reach)
    {
        foreach (int id in setIds[player].AsSpan(hand * setsPerHand, setsPerHand))
            totals[id] += reach;
    }

    /// <summary>The reach in the totals that shares no card with this hand.</summary>
    [MethodImpl(Jit.Inline)]
    public double Unblocked(double[] totals, int player, int hand)
    {
        ReadOnlySpan<int> ids = setIds[player].AsSpan(hand * setsPerHand, setsPerHand);
        double sum = 0;
        for (int place = 0; place < ids.Length; place++)
            sum += signs[place] * totals[ids[place]];
        return sum;
    }

    /// <summary>For each hand of a player, the opponent's reach that it leaves possible.</summary>
    [MethodImpl(Jit.Hot)]
    public double[] Matchups(int player, double[] opponentReach)
    {
        double[] totals = new double[SetCount];
        for (int hand = 0; hand < opponentReach.Length; hand++)
            Add(totals, 1 - player, hand, opponentReach[hand]);

        double[] matchups = new double[setIds[player].Length / setsPerHand];
        for (int hand = 0; hand < matchups.Length; hand++)
            matchups[hand] = Unblocked(totals, player, hand);
        return matchups;
    }

    /// <summary>
    /// The <see cref="Matchups"/>, with 0 for a hand that leaves so little reach that a mean over it would be mostly
    /// rounding.
    /// </summary>
    public double[] SignificantMatchups(int player, double[] opponentReach)
    {
        double least = LeastUnblockedShare * opponentReach.Sum();
        double[] matchups = Matchups(player, opponentReach);
        foreach (ref double reach in matchups.AsSpan())
            reach = reach < least ? 0 : reach;
        return matchups;
    }

    /// <summary>The sum of the products of the two reaches, over all pairs of hands that share no card.</summary>
    public double PairWeight(double[][] reach) => HandRows.Dot(reach[0], SignificantMatchups(0, reach[1]));

    /// <summary>Each card doubles a hand's subsets: those so far, and those again with the card.</summary>
    private int[] NumberSubsets(ulong[] hands, Dictionary<ulong, int> ids)
    {
        int[] numbers = new int[hands.Length * setsPerHand];
        ulong[] subsets = new ulong[setsPerHand];
        for (int hand = 0; hand < hands.Length; hand++)
        {
            int count = 1;
            for (ulong rest = hands[hand]; rest != 0; rest &= rest - 1, count *= 2)
            {
                for (int place = 0; place < count; place++)
                    subsets[count + place] = subsets[place] | CardSet.Lowest(rest);
            }
            for (int place = 0; place < setsPerHand; place++)
            {
                ids.TryAdd(subsets[place], ids.Count);
                numbers[(hand * setsPerHand) + place] = ids[subsets[place]];
            }
        }
        return numbers;
    }
}
