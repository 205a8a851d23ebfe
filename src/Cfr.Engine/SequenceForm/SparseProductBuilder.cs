using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.SequenceForm;

/// <summary>Groups terms into the steps of a <see cref="SparseProduct"/>, in time proportional to their number.</summary>
internal sealed class SparseProductBuilder : IDisposable
{
    private const int Width = Layout.Padding;

    // Past this many, patterns are evidently not repeating, and new ones are stored without being remembered.
    private const int MostKnownPatterns = 1 << 18;

    private readonly List<SparseProduct.Counts> counts = [];
    private readonly List<SparseProduct.Step> steps = [];
    private readonly List<double> patterns = [];
    private readonly List<Term> singles = [];
    private readonly Dictionary<Pattern, uint> known = [];
    private readonly Groups broadcasts, strips;

    private SparseProductBuilder(int signals) => (broadcasts, strips) = (new Groups(signals), new Groups(signals));

    /// <summary>Builds the product.</summary>
    /// <param name="terms">Rows count through all parts. Sources keep eight signals clear of both ends, for strips to overhang.</param>
    /// <param name="partRows">The rows of each part, a multiple of eight.</param>
    /// <param name="signals">The length of the signal vector.</param>
    [MethodImpl(Jit.Hot)]
    public static SparseProduct Build(ReadOnlySpan<Term> terms, IReadOnlyList<int> partRows, int signals)
    {
        int[] ends = new int[(partRows.Sum() / Width) + 1], order = new int[terms.Length];
        foreach (Term term in terms) ends[(term.Row / Width) + 1]++;
        for (int vector = 1; vector < ends.Length; vector++) ends[vector] += ends[vector - 1];
        for (int i = 0; i < terms.Length; i++) order[ends[terms[i].Row / Width]++] = i;

        using var builder = new SparseProductBuilder(signals);
        var parts = new SparseProduct.Part[partRows.Count + 1];
        for (int part = 0, vector = 0; part < partRows.Count; part++)
        {
            for (int row = 0; row < partRows[part]; row += Width, vector++)
                builder.AddVector(terms, order.AsSpan((vector == 0 ? 0 : ends[vector - 1])..ends[vector]), row);
            Interleave(CollectionsMarshal.AsSpan(builder.singles)[parts[part].FirstSingle..], partRows[part]);
            parts[part + 1] = new SparseProduct.Part(vector, builder.steps.Count, builder.singles.Count);
        }
        return new SparseProduct(parts, Freeze(builder.counts), Freeze(builder.steps), Freeze(builder.patterns), Freeze(builder.singles));
    }

    public void Dispose()
    {
        broadcasts.Dispose();
        strips.Dispose();
    }

    private static Table<T> Freeze<T>(List<T> items)
        where T : unmanaged => new(CollectionsMarshal.AsSpan(items));

    /// <summary>Takes every row's first term, then every row's second, so that no addition waits for the one before.</summary>
    private static void Interleave(Span<Term> terms, int rows)
    {
        if (terms.Length < 2) return;
        int[] taken = new int[rows];
        long[] turns = new long[terms.Length];
        for (int i = 0; i < terms.Length; i++) turns[i] = ((long)taken[terms[i].Row]++ << 32) + terms[i].Row;
        turns.AsSpan().Sort(terms);
    }

    [MethodImpl(Jit.Hot)]
    private void AddVector(ReadOnlySpan<Term> terms, ReadOnlySpan<int> mine, int firstRow)
    {
        foreach (int i in mine)
        {
            int lane = terms[i].Row % Width;
            broadcasts.Offer(terms[i].Source, lane);
            strips.Offer(terms[i].Source - lane, lane);
        }
        // Each term joins whichever of its two groups could fill more lanes.
        foreach (int i in mine)
        {
            int lane = terms[i].Row % Width;
            ref Group broadcast = ref broadcasts[terms[i].Source], strip = ref strips[terms[i].Source - lane];
            ref Group chosen = ref uint.PopCount(strip.Offered) > uint.PopCount(broadcast.Offered) ? ref strip : ref broadcast;
            chosen.Factors[lane] += terms[i].Coefficient;
            chosen.Filled |= 1u << lane;
        }
        counts.Add(new SparseProduct.Counts(Emit(broadcasts, firstRow, slope: 0), Emit(strips, firstRow, slope: 1)));
    }

    [MethodImpl(Jit.Hot)]
    private int Emit(Groups groups, int firstRow, int slope)
    {
        int before = steps.Count;
        foreach (ref Group group in groups.All)
        {
            if (group.Filled == 0) continue;
            if (uint.IsPow2(group.Filled))
            {
                int lane = (int)uint.Log2(group.Filled);
                singles.Add(new Term(firstRow + lane, group.Source + (slope * lane), group.Factors[lane]));
                continue;
            }
            if (!known.TryGetValue(group.Factors, out uint pattern))
            {
                pattern = (uint)patterns.Count;
                patterns.AddRange(group.Factors);
                if (known.Count < MostKnownPatterns) known.Add(group.Factors, pattern);
            }
            steps.Add(new SparseProduct.Step((uint)group.Source, pattern));
        }
        groups.Clear();
        return steps.Count - before;
    }

    [InlineArray(Width)]
    private struct Pattern : IEquatable<Pattern>
    {
        private double first;

        public readonly bool Equals(Pattern other) => MemoryMarshal.AsBytes<double>(this).SequenceEqual(MemoryMarshal.AsBytes<double>(other));

        public override readonly bool Equals(object? other) => other is Pattern pattern && Equals(pattern);

        public override readonly int GetHashCode() => (int)System.IO.Hashing.XxHash3.HashToUInt64(MemoryMarshal.AsBytes<double>(this));
    }

    private struct Group
    {
        public Pattern Factors;
        public int Source;
        public uint Offered, Filled;
    }

    /// <summary>The candidate steps of one vector, found by their first signal.</summary>
    private sealed class Groups(int signals) : IDisposable
    {
        // Native, since it is as long as the signals, and four of these would wait on the managed heap for a
        // collection.
        private readonly Table<int> places = new(signals);
        private readonly List<Group> groups = [];

        public Span<Group> All => CollectionsMarshal.AsSpan(groups);

        public ref Group this[int source] => ref All[places[source] - 1];

        [MethodImpl(Jit.Inline)]
        public void Offer(int source, int lane)
        {
            if (places[source] == 0)
            {
                groups.Add(new Group { Source = source });
                places[source] = groups.Count;
            }
            this[source].Offered |= 1u << lane;
        }

        public void Clear()
        {
            foreach (ref Group group in All) places[group.Source] = 0;
            groups.Clear();
        }

        public void Dispose() => places.Dispose();
    }
}
