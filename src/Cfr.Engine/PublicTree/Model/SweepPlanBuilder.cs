using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Model;

/// <summary>Makes <see cref="SweepPlan"/>s, one after another, in arrays that it keeps between them.</summary>
/// <remarks>
/// A running sum is first known by its <em>position</em>. Position 0 is the empty sum, and position n is the sum over
/// the opponent's n weakest lanes. After those come the sums of each blocker, one for each lane that holds it.
/// </remarks>
internal sealed class SweepPlanBuilder
{
    private const int ZeroRow = 0;
    private const int IdBits = 16;

    private readonly int cardsPerHand;
    private readonly int blockersPerHand;
    private readonly int blockerCount;

    // By blocker.
    private readonly int[] termCounts;
    private readonly int[] firstPositions;
    private readonly int[] latestPositions;
    private readonly bool[] isHeldByPlayer;
    private readonly int[] sortKeys;

    // By position: which of the opponent's blockers its term is, and its row, or 0 if no hand reads it.
    private readonly int[] blockerIndices;
    private readonly int[] rows;

    private readonly int[] lookups;
    private readonly int[] entries;
    private readonly float[] weights;
    private int entryCount;
    private int weightCount;

    /// <param name="cardsPerHand">1, 2 or 3.</param>
    /// <param name="blockerCount">A bound on the blockers' ids.</param>
    /// <param name="mostLanes">A bound on the lanes of either player.</param>
    public SweepPlanBuilder(int cardsPerHand, int blockerCount, int mostLanes)
    {
        this.cardsPerHand = cardsPerHand;
        this.blockerCount = blockerCount;
        blockersPerHand = Blocker.PerHand(cardsPerHand);
        termCounts = new int[blockerCount];
        firstPositions = new int[blockerCount];
        latestPositions = new int[blockerCount];
        isHeldByPlayer = new bool[blockerCount];
        sortKeys = new int[blockerCount];

        int mostPositions = 1 + ((1 + blockersPerHand) * mostLanes);
        blockerIndices = new int[mostPositions];
        rows = new int[mostPositions];
        lookups = new int[mostLanes * SweepPlan.LookupsPerLane(cardsPerHand)];

        // Making up the shorter blocker of each pair at most doubles the terms.
        int mostTerms = 2 * blockersPerHand * mostLanes;
        entries = new int[(SweepPlan.PairHeadSize * blockerCount) + (SweepPlan.TermSize * mostTerms)];
        weights = new float[mostLanes + mostTerms];
    }

    /// <param name="own">The range whose values are wanted.</param>
    /// <param name="opponent">The other range.</param>
    public SweepPlan Build(SortedRange own, SortedRange opponent)
    {
        int positionCount = PlaceTerms(opponent);
        Array.Clear(rows, 0, positionCount);
        FindPositions(own, opponent, SweepPlan.Weaker);
        FindPositions(own, opponent, SweepPlan.WeakerOrTied);
        NumberRows(positionCount);
        ushort[] packedLookups = FinishLookups(own);

        weightCount = 0;
        ushort[] rangeRows = ListRangeRows(opponent);
        ushort[] blockerPairs = ListBlockerPairs(opponent);
        return new SweepPlan
        {
            RangeRows = rangeRows,
            BlockerPairs = blockerPairs,
            Weights = opponent.MergesSuits ? weights[..weightCount] : [],
            Lookups = packedLookups,
        };
    }

    /// <summary>Gives each of the opponent's blockers its position, and returns the number of positions.</summary>
    [MethodImpl(Jit.Hot)]
    private int PlaceTerms(SortedRange opponent)
    {
        ReadOnlySpan<Blocker> held = opponent.Blockers.AsSpan(0, opponent.Count * blockersPerHand);
        Array.Clear(termCounts);
        foreach (Blocker blocker in held)
            termCounts[blocker.Id]++;

        int position = 1 + opponent.Count;
        for (int id = 0; id < blockerCount; id++)
        {
            firstPositions[id] = position;
            latestPositions[id] = position;
            position += termCounts[id];
        }
        for (int i = 0; i < held.Length; i++)
        {
            blockerIndices[latestPositions[held[i].Id]] = i;
            latestPositions[held[i].Id]++;
        }
        return position;
    }

    /// <summary>
    /// Writes a position as the <see cref="SweepPlan.Weaker"/> or <see cref="SweepPlan.WeakerOrTied"/> of every group,
    /// by going up both ranges together, and marks it as read.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void FindPositions(SortedRange own, SortedRange opponent, int entry)
    {
        const int Read = 1;

        Array.Clear(latestPositions);
        int passedLanes = 0;
        int group = 0;
        for (int lane = 0; lane < own.Count; lane++)
        {
            long strengthLimit = entry == SweepPlan.WeakerOrTied ? own.Strengths[lane] + 1 : own.Strengths[lane];
            while (passedLanes < opponent.Count && opponent.Strengths[passedLanes] < strengthLimit)
            {
                foreach (Blocker blocker in opponent.Blockers.AsSpan(passedLanes * blockersPerHand, blockersPerHand))
                    latestPositions[blocker.Id] = Math.Max(firstPositions[blocker.Id], latestPositions[blocker.Id] + 1);
                passedLanes++;
            }

            lookups[group + entry] = passedLanes;
            rows[passedLanes] = Read;
            group += SweepPlan.GroupSize;
            foreach (Blocker blocker in own.Blockers.AsSpan(lane * blockersPerHand, blockersPerHand))
            {
                lookups[group + entry] = latestPositions[blocker.Id];
                rows[latestPositions[blocker.Id]] = Read;
                group += SweepPlan.GroupSize;
            }
        }
    }

    /// <summary>Gives each position that is read the next free row.</summary>
    [MethodImpl(Jit.Hot)]
    private void NumberRows(int positionCount)
    {
        rows[0] = ZeroRow;
        int lastRow = SweepPlan.UnreadRow(blockerCount);
        foreach (ref int row in rows.AsSpan(1, positionCount - 1))
        {
            // A mark is 1 or 0.
            lastRow += row;
            row *= lastRow;
        }
    }

    /// <summary>Replaces the positions with their rows, and fills the first entry of every group.</summary>
    [MethodImpl(Jit.Hot)]
    private ushort[] FinishLookups(SortedRange own)
    {
        Array.Clear(isHeldByPlayer);
        entryCount = 0;
        for (int lane = 0; lane < own.Count; lane++)
        {
            AddGroup(own.SameHandLanes[lane]);
            foreach (Blocker blocker in own.Blockers.AsSpan(lane * blockersPerHand, blockersPerHand))
            {
                isHeldByPlayer[blocker.Id] = true;
                AddGroup(termCounts[blocker.Id] > 0 ? blocker.Id + 1 : ZeroRow);
            }
        }
        return Pack(lookups.AsSpan(0, entryCount));

        [MethodImpl(Jit.Inline)]
        void AddGroup(int firstRow)
        {
            Span<int> group = lookups.AsSpan(entryCount, SweepPlan.GroupSize);
            group[0] = SweepPlan.RowUnit * firstRow;
            group[SweepPlan.Weaker] = SweepPlan.RowUnit * rows[group[SweepPlan.Weaker]];
            group[SweepPlan.WeakerOrTied] = SweepPlan.RowUnit * rows[group[SweepPlan.WeakerOrTied]];
            entryCount += SweepPlan.GroupSize;
        }
    }

    [MethodImpl(Jit.Hot)]
    private ushort[] ListRangeRows(SortedRange opponent)
    {
        int row = SweepPlan.UnreadRow(blockerCount);
        for (int lane = opponent.Count - 1; lane >= 0; lane--)
        {
            row = rows[lane + 1] == 0 ? row : rows[lane + 1];
            entries[lane] = SweepPlan.RowUnit * row;
            weights[lane] = opponent.HandCounts[lane];
        }
        weightCount = opponent.Count;
        return Pack(entries.AsSpan(0, opponent.Count));
    }

    /// <summary>
    /// Pairs the blockers that both players hold in the order of their length, so that few terms are idle.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private ushort[] ListBlockerPairs(SortedRange opponent)
    {
        int count = 0;
        for (int id = 0; id < blockerCount; id++)
        {
            if (termCounts[id] == 0 || !isHeldByPlayer[id]) continue;
            sortKeys[count] = (termCounts[id] << IdBits) | id;
            count++;
        }
        Array.Sort(sortKeys, 0, count);

        entryCount = 0;
        for (int longer = count - 1; longer >= 0; longer -= 2)
        {
            // A blocker that is left over is paired with itself.
            int firstId = (ushort)sortKeys[longer];
            int secondId = (ushort)sortKeys[Math.Max(0, longer - 1)];
            int length = termCounts[firstId];
            entries[entryCount] = length;
            entries[entryCount + 1] = SweepPlan.RowUnit * (firstId + 1);
            entries[entryCount + 2] = SweepPlan.RowUnit * (secondId + 1);
            entryCount += SweepPlan.PairHeadSize;

            WriteTerms(opponent, firstId, length, turn: 0);
            WriteTerms(opponent, secondId, length, turn: 1);
            entryCount += 2 * length * SweepPlan.TermSize;
            weightCount += 2 * length;
        }
        return Pack(entries.AsSpan(0, entryCount));
    }

    /// <summary>Writes one blocker's terms of the pair that starts at the present end of the lists.</summary>
    [MethodImpl(Jit.Hot)]
    private void WriteTerms(SortedRange opponent, int id, int length, int turn)
    {
        int row = SweepPlan.UnreadRow(blockerCount);
        for (int step = length - 1; step >= 0; step--)
        {
            // The lane after the opponent's last has no reach.
            int lane = opponent.Count;
            int weight = 0;
            if (step < termCounts[id])
            {
                int position = firstPositions[id] + step;
                lane = blockerIndices[position] / blockersPerHand;
                weight = opponent.Blockers[blockerIndices[position]].Weight;
                row = rows[position] == 0 ? row : rows[position];
            }

            int term = (2 * step) + turn;
            entries[entryCount + (term * SweepPlan.TermSize)] = SweepPlan.RowUnit * lane;
            entries[entryCount + (term * SweepPlan.TermSize) + 1] = SweepPlan.RowUnit * row;
            weights[weightCount + term] = (float)weight / Blocker.WeightUnit;
        }
    }

    [MethodImpl(Jit.Hot)]
    private ushort[] Pack(ReadOnlySpan<int> numbers)
    {
        if (SweepPlan.HasWideEntries(cardsPerHand)) return MemoryMarshal.Cast<int, ushort>(numbers).ToArray();

        ushort[] narrow = new ushort[numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
            narrow[i] = (ushort)numbers[i];
        return narrow;
    }
}
