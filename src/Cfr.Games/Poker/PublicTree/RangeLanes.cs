using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// A range on one board, in the lanes of the public tree: without the hands that the board blocks, and with one lane
/// for each class of isomorphic hands. Lanes are ordered by strength if the board is complete, and then by their least
/// hand. Checkpoints hold this order.
/// </summary>
/// <param name="hands">The range, in increasing order. A hand is named by its index here.</param>
internal sealed class RangeLanes(ulong[] hands)
{
    /// <summary>The lane of a hand that shares a card with the board.</summary>
    public const int Blocked = -1;

    private const int HandBits = 16;

    // For each lane, its strength in the high bits and its least hand in the low ones, so that sorting orders the
    // lanes.
    private readonly long[] sortKeys = new long[hands.Length];

    // For each hand, the least hand of its class.
    private readonly int[] leastHands = new int[hands.Length];

    /// <summary>The number of lanes.</summary>
    public int Count { get; private set; }

    /// <summary>For each hand, its lane, or <see cref="Blocked"/>.</summary>
    public int[] LaneOf { get; } = new int[hands.Length];

    /// <summary>For each hand that is not blocked, how many hands are in its lane.</summary>
    public byte[] ClassSizeOf { get; } = new byte[hands.Length];

    /// <summary>The <see cref="Count"/> that <see cref="Arrange"/> would give.</summary>
    [MethodImpl(Jit.Hot)]
    public static int CountOn(ulong[] hands, Runout runout)
    {
        int count = 0;
        foreach (ulong hand in hands)
        {
            if ((hand & runout.Cards) == 0 && SuitPermutation.Orbit(runout.Symmetries, hand).Least == hand) count++;
        }
        return count;
    }

    public int LeastHandOf(int lane) => (ushort)sortKeys[lane];

    /// <summary>The strength of a lane's hands, or 0 if the board is not complete.</summary>
    public long StrengthOf(int lane) => sortKeys[lane] >> HandBits;

    /// <summary>Sorts the hands into the lanes of a board, in place of those of the board before.</summary>
    [MethodImpl(Jit.Hot)]
    public void Arrange(Runout runout)
    {
        Count = FindClasses(runout.Cards, runout.Symmetries, runout.IsComplete, runout.Dealing.Rules);
        sortKeys.AsSpan(0, Count).Sort();
        for (int lane = 0; lane < Count; lane++)
            LaneOf[LeastHandOf(lane)] = lane;
        for (int hand = 0; hand < hands.Length; hand++)
            LaneOf[hand] = leastHands[hand] == Blocked ? Blocked : LaneOf[leastHands[hand]];
    }

    /// <summary>Finds each hand's class, makes a sort key for each class, and gives their number.</summary>
    [MethodImpl(Jit.Hot)]
    private int FindClasses(ulong board, SuitPermutation[] symmetries, bool isComplete, DeckRules rules)
    {
        int count = 0;
        for (int hand = 0; hand < hands.Length; hand++)
        {
            ulong cards = hands[hand];
            if ((cards & board) != 0)
            {
                leastHands[hand] = Blocked;
                continue;
            }

            (ulong least, int classSize) =
                symmetries.Length == 1 ? (cards, 1) : SuitPermutation.Orbit(symmetries, cards);
            ClassSizeOf[hand] = (byte)classSize;
            if (least != cards)
            {
                leastHands[hand] = hands.AsSpan().BinarySearch(least);
                continue;
            }

            leastHands[hand] = hand;
            long strength = isComplete ? HandEvaluator.Strength(board | cards, rules) : 0;
            sortKeys[count] = (strength << HandBits) | (uint)hand;
            count++;
        }
        return count;
    }
}
