namespace Cfr.Engine.PublicTree.Model;

/// <summary>
/// What the sweep that values one player's hands on a board adds up, and where each hand then finds its sums. All
/// comparing of strengths and cards happens in the <see cref="SweepPlanBuilder"/>, so that the sweep has none.
/// docs/public-tree.md has an example.
/// </summary>
/// <remarks>
/// The sweep fills a table of <em>sums</em>. Row 0 is zero, and row id + 1 is the total reach of the opponent's hands
/// that hold that blocker. Each later row is a running sum that some hand reads. A sum that none reads is written to
/// the row of the next one, which overwrites it, so the table stays small. The lists name a row by its number times
/// <see cref="RowUnit"/>, and with hands of three cards each of their entries takes two places.
/// </remarks>
internal sealed class SweepPlan
{
    /// <summary>An instruction can multiply an index by 8 at most, and a row has up to 8 × 8 bytes.</summary>
    public const int RowUnit = 8;

    /// <summary>The entries before a pair of blockers' terms: their count for each, and both total rows.</summary>
    public const int PairHeadSize = 3;

    /// <summary>The entries of a term: the opponent's lane whose reach is added, and the row for the sum.</summary>
    public const int TermSize = 2;

    /// <summary>The entries in a group of <see cref="Lookups"/>.</summary>
    public const int GroupSize = 3;

    /// <summary>In a blocker's group, the row of its total.</summary>
    public const int Total = 0;

    /// <summary>In the first group, in place of a total, the opponent's lane with the same hands.</summary>
    public const int SameHand = 0;

    /// <summary>In any group, the running sum over the opponent's weaker hands.</summary>
    public const int Weaker = 1;

    /// <summary>In any group, the running sum over the opponent's weaker and equally strong hands.</summary>
    public const int WeakerOrTied = 2;

    /// <summary>For each of the opponent's lanes, the row for the sum over it and all weaker lanes.</summary>
    public required ushort[] RangeRows { get; init; }

    /// <summary>
    /// The blockers in pairs, so that two sums run at once. After a pair's head its terms take turns, each from the
    /// weakest hand up. Terms that add nothing make up the shorter of the two.
    /// </summary>
    public required ushort[] BlockerPairs { get; init; }

    /// <summary>
    /// The factor on the reach of each of the opponent's lanes, and then on that of each term. It is empty if no suits
    /// are merged on the board, since all would be 1.
    /// </summary>
    public required float[] Weights { get; init; }

    /// <summary>
    /// For each of the player's lanes, a group about all the opponent's hands, and then a group for each of the lane's
    /// blockers, about the opponent's hands that hold it.
    /// </summary>
    public required ushort[] Lookups { get; init; }

    /// <summary>About what a lane adds to its own player's plan and to the opponent's.</summary>
    public static int BytesPerLane(int cardsPerHand)
    {
        int entries = LookupsPerLane(cardsPerHand) + 1 + (Blocker.PerHand(cardsPerHand) * TermSize);
        return entries * (HasWideEntries(cardsPerHand) ? sizeof(int) : sizeof(ushort));
    }

    /// <summary>The most rows of sums that a plan uses, if the opponent has at most so many lanes.</summary>
    public static long MostSumRows(int cardsPerHand, int blockerCount, int lanes) =>
        UnreadRow(blockerCount) + 1 + ((1L + Blocker.PerHand(cardsPerHand)) * lanes);

    /// <summary>The row after the totals, which takes whatever no hand reads and no later sum overwrites.</summary>
    public static int UnreadRow(int blockerCount) => 1 + blockerCount;

    /// <summary>Hands of three cards are too many for entries of 16 bits.</summary>
    public static bool HasWideEntries(int cardsPerHand) => cardsPerHand == 3;

    public static int LookupsPerLane(int cardsPerHand) => GroupSize * (1 + Blocker.PerHand(cardsPerHand));
}
