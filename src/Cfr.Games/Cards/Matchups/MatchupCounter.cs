using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>Counts the turns and rivers on which each hand beats each other, summed over weighted flops.</summary>
internal sealed class MatchupCounter
{
    // The strength of a hand that shares a card with the board. It is below that of any other.
    private const int Blocked = 0;

    private readonly DeckRules rules;
    private readonly ulong[] hands;

    // For each of all hands, its place among those that are counted, or a negative number.
    private readonly int[] places;

    // By hand and runout, for the flop that is being counted. The padding at the end of a row stays blocked.
    private readonly int[][] strengths;

    // By hand and opponent: sums over the flops that the two leave possible.
    private readonly double[][] weightedWins;
    private readonly double[][] weights;

    /// <param name="rules">The deck.</param>
    /// <param name="wanted">The hands that will be asked about, in any suits.</param>
    public MatchupCounter(DeckRules rules, IEnumerable<ulong> wanted)
    {
        this.rules = rules;
        hands = [.. wanted.SelectMany(SuitPermutation.InAllSuits).Distinct().Order()];
        places = Array.ConvertAll(HoldemHands.All, hand => Array.BinarySearch(hands, hand));

        int runouts = (int)CardSet.Choose(CardSet.Count(rules.Cards) - 3, 2);
        int vectors = (runouts + Vector<int>.Count - 1) / Vector<int>.Count;
        strengths = Array.ConvertAll(hands, _ => new int[vectors * Vector<int>.Count]);
        weightedWins = Array.ConvertAll(hands, _ => new double[hands.Length]);
        weights = Array.ConvertAll(hands, _ => new double[hands.Length]);
    }

    /// <summary>The turns and rivers that can follow a flop beside two hands.</summary>
    public long RunoutsOfMatchup => CardSet.Choose(CardSet.Count(rules.Cards) - 3 - 4, 2);

    /// <summary>Counts a flop, whose weight is shared evenly by all flops that are isomorphic to it.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add(WeightedFlop flop)
    {
        ulong[] runouts = CardSet.Subsets(rules.Cards & ~flop.Cards, 2);
        int[] live = [.. Enumerable.Range(0, hands.Length).Where(hand => (hands[hand] & flop.Cards) == 0)];
        foreach (int hand in live)
            RankOnEach(runouts, flop.Cards, hand);

        // A hand also comes out stronger on each runout that blocks the other hand alone.
        long falseWins = CardSet.Choose(CardSet.Count(rules.Cards) - 3 - 2, 2) - RunoutsOfMatchup;
        for (int i = 0; i < live.Length; i++)
        {
            int first = live[i];
            foreach (int second in live.AsSpan(0, i))
            {
                if ((hands[first] & hands[second]) != 0) continue;
                (int stronger, int weaker) = Compare(strengths[first], strengths[second]);
                weightedWins[first][second] += flop.Weight * (stronger - falseWins);
                weightedWins[second][first] += flop.Weight * (weaker - falseWins);
                weights[first][second] += flop.Weight;
                weights[second][first] += flop.Weight;
            }
        }
    }

    /// <summary>
    /// For each <see cref="MatchupIndex"/>, the weight of the flops that the two hands leave possible, and the sum over
    /// those of the weight times the first hand's wins. Both are 0 for a pair that was not wanted or cannot meet.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public (double[] Weights, double[] Wins) Totals()
    {
        double[] totalWeights = new double[MatchupIndex.Count];
        double[] totalWins = new double[MatchupIndex.Count];
        for (int index = 0; index < MatchupIndex.Count; index++)
        {
            (ulong hand, ulong opponent) = MatchupIndex.PairAt(index);
            if (PlaceOf(hand) < 0 || PlaceOf(opponent) < 0) continue;

            // Swapping the suits of the hands is the same as swapping those of the flops.
            foreach (SuitPermutation swap in SuitPermutation.All)
            {
                int first = PlaceOf(swap.Apply(hand));
                int second = PlaceOf(swap.Apply(opponent));
                totalWeights[index] += weights[first][second];
                totalWins[index] += weightedWins[first][second];
            }
            totalWeights[index] /= SuitPermutation.All.Length;
            totalWins[index] /= SuitPermutation.All.Length;
        }
        return (totalWeights, totalWins);
    }

    /// <summary>In how many places the first row is above the second, and in how many below.</summary>
    [MethodImpl(Jit.Hot)]
    private static (int Above, int Below) Compare(int[] first, int[] second)
    {
        ReadOnlySpan<Vector<int>> left = MemoryMarshal.Cast<int, Vector<int>>(first.AsSpan());
        ReadOnlySpan<Vector<int>> right = MemoryMarshal.Cast<int, Vector<int>>(second.AsSpan())[..left.Length];
        Vector<int> above = default;
        Vector<int> below = default;
        for (int i = 0; i < left.Length; i++)
        {
            // A comparison that holds gives -1.
            above -= Vector.GreaterThan(left[i], right[i]);
            below -= Vector.LessThan(left[i], right[i]);
        }
        return (Vector.Sum(above), Vector.Sum(below));
    }

    [MethodImpl(Jit.Inline)]
    private int PlaceOf(ulong hand) => places[MatchupIndex.NumberOf(hand)];

    [MethodImpl(Jit.Hot)]
    private void RankOnEach(ulong[] runouts, ulong flop, int hand)
    {
        ulong cards = hands[hand];
        for (int runout = 0; runout < runouts.Length; runout++)
        {
            bool isBlocked = (runouts[runout] & cards) != 0;
            strengths[hand][runout] =
                isBlocked ? Blocked : HandEvaluator.Strength(flop | runouts[runout] | cards, rules);
        }
    }
}
