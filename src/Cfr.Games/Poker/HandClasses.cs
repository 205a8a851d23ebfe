using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// A range on one board, in the lanes of the public tree: without the hands that the board blocks, and with one lane for
/// hands that a swap of suits makes alike. Lanes go by strength on a full board, and then by their least hand. Checkpoints hold this order.
/// </summary>
internal sealed class HandClasses(ulong[] hands)
{
    private readonly long[] keys = new long[hands.Length];

    public int Count { get; private set; }

    /// <summary>For each hand of the range, its lane, or -1.</summary>
    public int[] LaneOf { get; } = new int[hands.Length];

    /// <summary>For each hand of the range, how many are in its lane.</summary>
    public byte[] Alike { get; } = new byte[hands.Length];

    /// <summary>The place in the range of a lane's least hand.</summary>
    public int HandOf(int lane) => (ushort)keys[lane];

    public long StrengthOf(int lane) => keys[lane] >> 16;

    [MethodImpl(Jit.Hot)]
    public static int CountOn(ulong[] hands, ulong board, SuitSwap[] group)
    {
        int count = 0;
        foreach (ulong hand in hands) count += (hand & board) == 0 && SuitSwap.Orbit(group, hand).Least == hand ? 1 : 0;
        return count;
    }

    [MethodImpl(Jit.Hot)]
    public void Arrange(ulong board, SuitSwap[] group, bool byStrength)
    {
        Count = 0;
        for (int hand = 0; hand < hands.Length; hand++)
        {
            LaneOf[hand] = -1;
            if ((hands[hand] & board) != 0) continue;
            (ulong least, int alike) = group.Length == 1 ? (hands[hand], 1) : SuitSwap.Orbit(group, hands[hand]);
            Alike[hand] = (byte)alike;
            if (least == hands[hand]) keys[Count++] = ((long)(byStrength ? HandEvaluator.Strength(board | least) : 0) << 16) | (uint)hand;
            else LaneOf[hand] = -2 - hands.AsSpan().BinarySearch(least);
        }
        keys.AsSpan(0, Count).Sort();
        for (int lane = 0; lane < Count; lane++) LaneOf[HandOf(lane)] = lane;
        for (int hand = 0; hand < hands.Length; hand++)
        {
            if (LaneOf[hand] < -1) LaneOf[hand] = LaneOf[-2 - LaneOf[hand]];
        }
    }
}
