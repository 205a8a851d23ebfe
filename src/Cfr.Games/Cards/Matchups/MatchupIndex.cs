using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>
/// Numbers the ordered pairs of hold'em hands, for tables that treat all suits alike. The suits of a pair are swapped
/// so that its first hand becomes the least of its class, of which there are 169. The shipped tables are in this order.
/// </summary>
internal static class MatchupIndex
{
    public const int HandCount = 1326;
    public const int ClassCount = 169;
    public const int Count = ClassCount * HandCount;

    // For each hand, its class and the first swap that makes it the least of that.
    private static readonly (int Class, SuitPermutation Swap)[] Canonical = new (int, SuitPermutation)[HandCount];

    /// <summary>The least hand of each class.</summary>
    public static ulong[] ClassHands { get; } = FindClasses();

    /// <summary>A hand's index in <see cref="HoldemHands.All"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static int NumberOf(ulong hand)
    {
        int high = BitOperations.Log2(hand);
        int low = BitOperations.TrailingZeroCount(hand);
        return (high * (high - 1) / 2) + low;
    }

    [MethodImpl(Jit.Inline)]
    public static int Of(ulong hand, ulong opponent)
    {
        (int handClass, SuitPermutation swap) = Canonical[NumberOf(hand)];
        return (handClass * HandCount) + NumberOf(swap.Apply(opponent));
    }

    /// <summary>The pair with a number. Its hands may share a card.</summary>
    public static (ulong Hand, ulong Opponent) PairAt(int index) =>
        (ClassHands[index / HandCount], HoldemHands.All[index % HandCount]);

    [MethodImpl(Jit.Hot)]
    private static ulong[] FindClasses()
    {
        List<ulong> leastHands = [];
        foreach (ulong hand in HoldemHands.All)
        {
            SuitPermutation best = SuitPermutation.All[0];
            foreach (SuitPermutation swap in SuitPermutation.All)
            {
                if (swap.Apply(hand) < best.Apply(hand)) best = swap;
            }

            ulong least = best.Apply(hand);
            if (least == hand) leastHands.Add(hand);
            int handClass = least == hand ? leastHands.Count - 1 : Canonical[NumberOf(least)].Class;
            Canonical[NumberOf(hand)] = (handClass, best);
        }
        return [.. leastHands];
    }
}
