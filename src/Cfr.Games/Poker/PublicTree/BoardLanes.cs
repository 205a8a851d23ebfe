using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// Relates a real board to the canonical one that stands for it, and each hand on the one to its lane on the other.
/// </summary>
internal sealed class BoardLanes
{
    // Each deal adds the swap of suits that makes it canonical and keeps the deals before it.
    private readonly List<SuitPermutation> swaps = [];
    private readonly (int[] Lanes, int Count)?[] byPlayer;

    /// <param name="start">The runout with which the whole game starts.</param>
    /// <param name="dealt">The real cards of each round so far.</param>
    public BoardLanes(Runout start, ReadOnlySpan<ulong> dealt)
    {
        Runout = start;
        foreach (ulong realDeal in dealt[start.Dealt.Length..])
        {
            ulong cards = Swapped(realDeal);
            swaps.Add(Runout.Symmetries.MinBy(swap => swap.Apply(cards)));
            Runout = Runout.After(Swapped(realDeal));
        }
        byPlayer = new (int[], int)?[start.Dealing.Ranges.Length];
    }

    /// <summary>The canonical board.</summary>
    public Runout Runout { get; }

    /// <summary>For each of a player's hands its lane, which is negative if the board blocks the hand.</summary>
    public int[] Of(int player) => Arranged(player).Lanes;

    public int Count(int player) => Arranged(player).Count;

    /// <summary>For each of a player's hands, the hand that it becomes on the canonical board.</summary>
    public int[] Images(int player)
    {
        ulong[] hands = Runout.Dealing.Ranges[player].Hands;
        return Array.ConvertAll(hands, hand => hands.AsSpan().BinarySearch(Swapped(hand)));
    }

    /// <summary>Puts numbers into lanes. The hands of one lane must have the same number.</summary>
    public double[] ByLane(int player, double[] byHand)
    {
        int[] lanes = Of(player);
        double[] byLane = new double[Count(player)];
        for (int hand = 0; hand < lanes.Length; hand++)
        {
            if (lanes[hand] >= 0) byLane[lanes[hand]] = byHand[hand];
        }
        return byLane;
    }

    /// <summary>Reach as the public tree takes it.</summary>
    public float[] ReachByLane(int player, double[] byHand) =>
        Array.ConvertAll(ByLane(player, byHand), reach => (float)reach);

    /// <summary>Gives each hand the number of its lane, and a blocked hand 0.</summary>
    public double[] ByHand(int player, double[] byLane)
    {
        int[] lanes = Of(player);
        double[] byHand = new double[lanes.Length];
        for (int hand = 0; hand < lanes.Length; hand++)
        {
            if (lanes[hand] >= 0) byHand[hand] = byLane[lanes[hand]];
        }
        return byHand;
    }

    private (int[] Lanes, int Count) Arranged(int player)
    {
        if (byPlayer[player] is { } known) return known;
        var classes = new RangeLanes(Runout.Dealing.Ranges[player].Hands);
        classes.Arrange(Runout);
        (int[], int) arranged = (Array.ConvertAll(Images(player), image => classes.LaneOf[image]), classes.Count);
        byPlayer[player] = arranged;
        return arranged;
    }

    private ulong Swapped(ulong cards)
    {
        foreach (SuitPermutation swap in swaps)
            cards = swap.Apply(cards);
        return cards;
    }
}
