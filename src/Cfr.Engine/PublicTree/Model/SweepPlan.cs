using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.PublicTree.Terminals;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Model;

/// <summary>A part of a hand that other hands may share: a token or, in a hand of three, a pair of tokens.</summary>
/// <param name="Slot">Its number, the same for all alike parts.</param>
/// <param name="Weight">How many of the lane's hands fall on each of those parts, in units of 1/<see cref="Unit"/>.</param>
internal readonly record struct Mark(ushort Slot, ushort Weight)
{
    /// <summary>A multiple of the size of every class of alike parts.</summary>
    public const int Unit = 24;

    public static int Each(int handSize) => handSize == 3 ? 6 : handSize;
}

/// <summary>One side's lanes as a game describes them, from the weakest up. It is needed only to make plans, so it may be reused.</summary>
internal sealed class Lineup(int mostLanes, int handSize)
{
    public int Count { get; set; }

    public int HandSize => handSize;

    public long[] Strengths { get; } = new long[mostLanes];

    /// <summary>The opponent's lane with the same hands, or else the opponent's count.</summary>
    public int[] Twins { get; } = new int[mostLanes];

    /// <summary>For each lane, its single tokens and then its pairs.</summary>
    public Mark[] Marks { get; } = new Mark[mostLanes * Mark.Each(handSize)];
}

/// <summary>
/// Where one player's <see cref="Sweep{TLanes}"/> on a board adds and looks up. The running sums are numbered: 0 is nothing, the
/// next ones are all of the opponent's reach up to each lane, and then each term leaves one.
/// </summary>
internal sealed class SweepPlan
{
    /// <summary>A slot that stays zero, for a part that the opponent never holds.</summary>
    public const int EmptySlot = 0;

    /// <param name="own">The player whose values are wanted.</param>
    /// <param name="other">The opponent.</param>
    /// <param name="slots">A bound on the marks' slots.</param>
    [MethodImpl(Jit.Hot)]
    public SweepPlan(Lineup own, Lineup other, int slots)
    {
        int each = Mark.Each(own.HandSize), stride = LookupsEach(own.HandSize);
        int[] counts = new int[slots], firstPlaces = new int[slots], sums = new int[other.Count * each], lookups = new int[own.Count * stride];
        ReadOnlySpan<Mark> marks = other.Marks.AsSpan(0, sums.Length);
        foreach (Mark mark in marks) counts[mark.Slot]++;
        Span<int> ends = [0, 1];
        for (int slot = 0; slot < slots; slot++)
        {
            ref int shorter = ref ends[ends[0] < ends[1] ? 0 : 1];
            (firstPlaces[slot], shorter) = (shorter, shorter + (2 * counts[slot]));
        }

        Terms = new Term[Math.Max(ends[0], ends[1] - 1)];
        Array.Fill(Terms, new Term((ushort)other.Count, EmptySlot, 0));
        Array.Clear(counts);
        for (int i = 0; i < marks.Length; i++)
        {
            (ushort slot, ushort weight) = marks[i];
            int place = firstPlaces[slot] + (2 * counts[slot]);
            Terms[place] = new Term((ushort)(i / each), (ushort)(slot + 1), (ushort)((2 * weight) + (counts[slot]++ > 0 ? 1 : 0)));
            sums[i] = 1 + other.Count + place;
        }

        for (int ties = 0; ties < 2; ties++)
        {
            int[] lastSums = new int[slots];
            for (int lane = 0, passed = 0; lane < own.Count; lane++)
            {
                for (; passed < other.Count && other.Strengths[passed] < own.Strengths[lane] + ties; passed++)
                {
                    for (int i = passed * each; i < (passed + 1) * each; i++) lastSums[marks[i].Slot] = sums[i];
                }
                Span<int> row = lookups.AsSpan(lane * stride, stride);
                (row[0], row[1 + ties]) = (own.Twins[lane], passed);
                for (int i = 0; i < each; i++)
                {
                    int slot = own.Marks[(lane * each) + i].Slot;
                    (row[3 + (3 * i)], row[4 + (3 * i) + ties]) = (counts[slot] > 0 ? slot + 1 : EmptySlot, lastSums[slot]);
                }
            }
        }
        Lookups = own.HandSize == 3 ? MemoryMarshal.Cast<int, ushort>(lookups).ToArray() : Narrowed(lookups);
    }

    /// <summary>
    /// The opponent's marks, slot by slot and each slot from the weakest hand up. Even and odd places hold different slots, so that
    /// two sums run at once.
    /// </summary>
    public Term[] Terms { get; }

    /// <summary>
    /// For each of the player's lanes, triples: its twin, and the sums of all reach below and up to its strength; then for each mark
    /// its slot, and the same two sums within that. Hands of three are so many that each number takes two entries.
    /// </summary>
    public ushort[] Lookups { get; }

    private static int LookupsEach(int handSize) => 3 * (1 + Mark.Each(handSize));

    /// <summary>What a lane adds to its own side's plan and to the opponent's.</summary>
    public static int LaneBytes(int handSize) => (LookupsEach(handSize) * (handSize == 3 ? sizeof(int) : sizeof(ushort))) + (Mark.Each(handSize) * Unsafe.SizeOf<Term>());

    [MethodImpl(Jit.Hot)]
    private static ushort[] Narrowed(int[] numbers)
    {
        ushort[] narrow = new ushort[numbers.Length];
        for (int i = 0; i < numbers.Length; i++) narrow[i] = (ushort)numbers[i];
        return narrow;
    }

    /// <summary>One step of a running sum. <c>Factors</c> is twice the mark's weight, plus 1 unless the term is its slot's first.</summary>
    public readonly record struct Term(ushort Lane, ushort Slot, ushort Factors);
}
