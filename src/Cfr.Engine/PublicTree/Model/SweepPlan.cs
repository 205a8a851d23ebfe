using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Model;

/// <summary>
/// What the sweep that values one player's hands on a board adds up, and where each hand then finds its sums. All
/// comparing of strengths and cards happens here, once, so that the sweep has none. docs/public-tree.md has an example.
/// </summary>
/// <remarks>
/// The sweep fills two tables. Among the <em>running sums</em>, row 0 is zero, row n is the reach of the opponent's n
/// weakest lanes, and after those each of the <see cref="Terms"/> has a row. Among the <em>blocker totals</em>, row 0
/// is zero, and row id + 1 is the reach of all the opponent's hands that hold that blocker.
/// </remarks>
internal sealed class SweepPlan
{
    /// <summary>The numbers in a group of <see cref="Lookups"/>.</summary>
    public const int GroupSize = 3;

    /// <summary>In a blocker's group, its row of the blocker totals.</summary>
    public const int Total = 0;

    /// <summary>In the first group, in place of a total, the opponent's lane with the same hands.</summary>
    public const int SameHand = 0;

    /// <summary>In any group, the running sum over the opponent's weaker hands.</summary>
    public const int Weaker = 1;

    /// <summary>In any group, the running sum over the opponent's weaker and equally strong hands.</summary>
    public const int WeakerOrTied = 2;

    // The blocker total for a blocker that the opponent never holds.
    private const int ZeroRow = 0;

    /// <param name="own">The range whose values are wanted.</param>
    /// <param name="opponent">The other range.</param>
    /// <param name="blockerCount">A bound on the blockers' ids.</param>
    [MethodImpl(Jit.Hot)]
    public SweepPlan(SortedRange own, SortedRange opponent, int blockerCount)
    {
        ReadOnlySpan<Blocker> held = opponent.Blockers.AsSpan(0, opponent.Count * Blocker.PerHand(own.CardsPerHand));
        int[] termCounts = new int[blockerCount];
        foreach (Blocker blocker in held)
            termCounts[blocker.Id]++;

        int[] sumRows = new int[held.Length];
        Terms = MakeTerms(opponent, termCounts, sumRows);

        int[] lookups = new int[own.Count * LookupsPerLane(own.CardsPerHand)];
        FindTotals(own, termCounts, lookups);
        FindRunningSums(own, opponent, sumRows, blockerCount, Weaker, lookups);
        FindRunningSums(own, opponent, sumRows, blockerCount, WeakerOrTied, lookups);
        Lookups = HasWideLookups(own.CardsPerHand)
            ? MemoryMarshal.Cast<int, ushort>(lookups).ToArray()
            : Narrow(lookups);
    }

    /// <summary>
    /// A term for each blocker of each of the opponent's lanes: id by id, and within an id from the weakest hand up.
    /// Even and odd positions hold different ids, so that two sums run at once.
    /// </summary>
    public Term[] Terms { get; }

    /// <summary>
    /// For each of the player's lanes, a group about all the opponent's hands, and then a group for each of the lane's
    /// blockers, about the opponent's hands that hold it.
    /// </summary>
    public ushort[] Lookups { get; }

    /// <summary>What a lane adds to its own player's plan and to the opponent's.</summary>
    public static int BytesPerLane(int cardsPerHand)
    {
        int lookupBytes = HasWideLookups(cardsPerHand) ? sizeof(int) : sizeof(ushort);
        int termBytes = Blocker.PerHand(cardsPerHand) * Unsafe.SizeOf<Term>();
        return (LookupsPerLane(cardsPerHand) * lookupBytes) + termBytes;
    }

    /// <summary>Hands of three cards are so many that each lookup takes two entries of <see cref="Lookups"/>.</summary>
    private static bool HasWideLookups(int cardsPerHand) => cardsPerHand == 3;

    private static int LookupsPerLane(int cardsPerHand) => GroupSize * (1 + Blocker.PerHand(cardsPerHand));

    /// <summary>
    /// Makes the terms, and notes for each of the opponent's blockers the running sum after its term.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static Term[] MakeTerms(SortedRange opponent, int[] termCounts, int[] sumRows)
    {
        // Each id goes to whichever of the even and the odd positions are fewer so far.
        int[] firstPositions = new int[termCounts.Length];
        Span<int> ends = [0, 1];
        for (int id = 0; id < termCounts.Length; id++)
        {
            int parity = ends[0] < ends[1] ? 0 : 1;
            firstPositions[id] = ends[parity];
            ends[parity] += 2 * termCounts[id];
        }

        // The shorter of the two is filled up with terms that add nothing.
        var terms = new Term[Math.Max(ends[0], ends[1] - 1)];
        Array.Fill(terms, new Term((ushort)opponent.Count, ZeroRow, Term.Encode(weight: 0, continuesSum: false)));

        int blockersPerHand = Blocker.PerHand(opponent.CardsPerHand);
        int[] placed = new int[termCounts.Length];
        for (int i = 0; i < sumRows.Length; i++)
        {
            (ushort id, ushort weight) = opponent.Blockers[i];
            int position = firstPositions[id] + (2 * placed[id]);
            ushort code = Term.Encode(weight, continuesSum: placed[id] > 0);
            terms[position] = new Term((ushort)(i / blockersPerHand), (ushort)(id + 1), code);
            sumRows[i] = 1 + opponent.Count + position;
            placed[id]++;
        }
        return terms;
    }

    /// <summary>Fills the first number of every group.</summary>
    [MethodImpl(Jit.Hot)]
    private static void FindTotals(SortedRange own, int[] termCounts, int[] lookups)
    {
        int blockersPerHand = Blocker.PerHand(own.CardsPerHand);
        int group = 0;
        for (int lane = 0; lane < own.Count; lane++)
        {
            lookups[group + SameHand] = own.SameHandLanes[lane];
            group += GroupSize;
            foreach (Blocker blocker in own.Blockers.AsSpan(lane * blockersPerHand, blockersPerHand))
            {
                lookups[group + Total] = termCounts[blocker.Id] > 0 ? blocker.Id + 1 : ZeroRow;
                group += GroupSize;
            }
        }
    }

    /// <summary>
    /// Fills <see cref="Weaker"/> or <see cref="WeakerOrTied"/> in every group, by going up both ranges together.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static void FindRunningSums(
        SortedRange own, SortedRange opponent, int[] sumRows, int blockerCount, int entry, int[] lookups)
    {
        int blockersPerHand = Blocker.PerHand(own.CardsPerHand);
        int[] latestSumRows = new int[blockerCount];
        int passedLanes = 0;
        int group = 0;
        for (int lane = 0; lane < own.Count; lane++)
        {
            long strengthLimit = entry == WeakerOrTied ? own.Strengths[lane] + 1 : own.Strengths[lane];
            while (passedLanes < opponent.Count && opponent.Strengths[passedLanes] < strengthLimit)
            {
                for (int i = passedLanes * blockersPerHand; i < (passedLanes + 1) * blockersPerHand; i++)
                    latestSumRows[opponent.Blockers[i].Id] = sumRows[i];
                passedLanes++;
            }

            lookups[group + entry] = passedLanes;
            group += GroupSize;
            foreach (Blocker blocker in own.Blockers.AsSpan(lane * blockersPerHand, blockersPerHand))
            {
                lookups[group + entry] = latestSumRows[blocker.Id];
                group += GroupSize;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static ushort[] Narrow(int[] numbers)
    {
        ushort[] narrow = new ushort[numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
            narrow[i] = (ushort)numbers[i];
        return narrow;
    }

    /// <summary>One step of a blocker's running sum.</summary>
    /// <param name="Lane">The opponent's lane whose reach is added.</param>
    /// <param name="TotalRow">The blocker's row of the blocker totals.</param>
    /// <param name="Code">See <see cref="Encode"/>.</param>
    public readonly record struct Term(ushort Lane, ushort TotalRow, ushort Code)
    {
        /// <summary>Every code is less than this.</summary>
        public const int CodeCount = 2 * (Blocker.MostWeight + 1);

        /// <summary>Packs a <see cref="Blocker.Weight"/>, and whether an earlier term has the same blocker.</summary>
        [MethodImpl(Jit.Inline)]
        public static ushort Encode(int weight, bool continuesSum) => (ushort)((2 * weight) + (continuesSum ? 1 : 0));

        public static (int Weight, bool ContinuesSum) Decode(int code) => (code / 2, code % 2 == 1);
    }
}
