using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Simd;
using static Cfr.Engine.SequenceForm.SparseProduct;

namespace Cfr.Engine.SequenceForm;

/// <summary>Groups terms into the steps of a <see cref="SparseProduct"/>, in time linear in their number.</summary>
internal sealed class SparseProductBuilder : IDisposable
{
    // Past this many, coefficients are evidently not repeating, and new ones are stored without being remembered.
    private const int MostKnownCoefficients = 1 << 18;

    private readonly List<Slice> slices = [];
    private readonly List<VectorStep> steps = [];
    private readonly List<double> coefficients = [];
    private readonly List<Term> scalarTerms = [];
    private readonly Dictionary<StepCoefficients, uint> knownCoefficients = [];
    private readonly Candidates columnSteps;
    private readonly Candidates diagonalSteps;

    private SparseProductBuilder(int operandCount)
    {
        columnSteps = new Candidates(operandCount);
        diagonalSteps = new Candidates(operandCount);
    }

    /// <summary>Builds the product. Terms with the same row and column are added up.</summary>
    /// <param name="terms">
    /// Their rows count through all parts. Their columns stay eight operands clear of both ends, since a diagonal step
    /// also reads the operands of its empty lanes.
    /// </param>
    /// <param name="rowsOfParts">The number of rows in each part, a multiple of eight.</param>
    /// <param name="operandCount">The length of the operands.</param>
    [MethodImpl(Jit.Hot)]
    public static SparseProduct Build(ReadOnlySpan<Term> terms, int[] rowsOfParts, int operandCount)
    {
        (int[] order, int[] sliceEnds) = SortBySlice(terms, rowsOfParts.Sum() / SliceRows);

        using var builder = new SparseProductBuilder(operandCount);
        var partStarts = new PartStart[rowsOfParts.Length + 1];
        int slice = 0;
        int sliceStart = 0;
        for (int part = 0; part < rowsOfParts.Length; part++)
        {
            for (int firstRow = 0; firstRow < rowsOfParts[part]; firstRow += SliceRows)
            {
                builder.AddSlice(terms, order.AsSpan(sliceStart..sliceEnds[slice]), firstRow);
                sliceStart = sliceEnds[slice];
                slice++;
            }

            Span<Term> scalarTerms = CollectionsMarshal.AsSpan(builder.scalarTerms);
            InterleaveRows(scalarTerms[partStarts[part].ScalarTerm..], rowsOfParts[part]);
            partStarts[part + 1] = new PartStart(slice, builder.steps.Count, scalarTerms.Length);
        }

        return new SparseProduct
        {
            PartStarts = partStarts,
            Slices = ToTable(builder.slices),
            Steps = ToTable(builder.steps),
            Coefficients = ToTable(builder.coefficients),
            ScalarTerms = ToTable(builder.scalarTerms),
        };
    }

    public void Dispose()
    {
        columnSteps.Dispose();
        diagonalSteps.Dispose();
    }

    /// <summary>A stable counting sort. It gives the terms' indices by slice, and where each slice ends.</summary>
    [MethodImpl(Jit.Hot)]
    private static (int[] Order, int[] SliceEnds) SortBySlice(ReadOnlySpan<Term> terms, int sliceCount)
    {
        int[] nextPlace = new int[sliceCount + 1];
        foreach (Term term in terms)
            nextPlace[(term.Row / SliceRows) + 1]++;
        for (int slice = 1; slice < nextPlace.Length; slice++)
            nextPlace[slice] += nextPlace[slice - 1];

        int[] order = new int[terms.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            ref int place = ref nextPlace[terms[i].Row / SliceRows];
            order[place] = i;
            place++;
        }
        return (order, nextPlace);
    }

    /// <summary>
    /// Puts every row's first term first, then every row's second, so that no addition waits for the one before.
    /// </summary>
    private static void InterleaveRows(Span<Term> terms, int rows)
    {
        if (terms.Length < 2) return;
        int[] termsSoFar = new int[rows];
        long[] keys = new long[terms.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            int row = terms[i].Row;
            keys[i] = ((long)termsSoFar[row] << 32) + row;
            termsSoFar[row]++;
        }
        keys.AsSpan().Sort(terms);
    }

    private static Table<T> ToTable<T>(List<T> items)
        where T : unmanaged => new(CollectionsMarshal.AsSpan(items));

    [MethodImpl(Jit.Hot)]
    private void AddSlice(ReadOnlySpan<Term> terms, ReadOnlySpan<int> indicesInSlice, int firstRow)
    {
        // A term could be part of two steps: that of its column, and that of its diagonal.
        foreach (int i in indicesInSlice)
        {
            int lane = terms[i].Row % SliceRows;
            columnSteps.MarkPossible(terms[i].Column, lane);
            diagonalSteps.MarkPossible(terms[i].Column - lane, lane);
        }

        // It goes to the one that could fill more lanes.
        foreach (int i in indicesInSlice)
        {
            int lane = terms[i].Row % SliceRows;
            ref Candidate column = ref columnSteps[terms[i].Column];
            ref Candidate diagonal = ref diagonalSteps[terms[i].Column - lane];
            bool diagonalIsFuller = uint.PopCount(diagonal.PossibleLanes) > uint.PopCount(column.PossibleLanes);
            ref Candidate chosen = ref diagonalIsFuller ? ref diagonal : ref column;
            chosen.Coefficients[lane] += terms[i].Coefficient;
            chosen.FilledLanes |= 1u << lane;
        }

        int columnStepCount = StoreCandidates(columnSteps, firstRow, columnsPerLane: 0);
        int diagonalStepCount = StoreCandidates(diagonalSteps, firstRow, columnsPerLane: 1);
        slices.Add(new Slice(columnStepCount, diagonalStepCount));
    }

    /// <summary>
    /// Stores each candidate with one filled lane as a scalar term, and each with more as a step. It then clears the
    /// candidates, and gives the number of steps.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private int StoreCandidates(Candidates candidates, int firstRow, int columnsPerLane)
    {
        int stepsBefore = steps.Count;
        foreach (ref Candidate candidate in candidates.All)
        {
            if (candidate.FilledLanes == 0) continue;
            if (uint.IsPow2(candidate.FilledLanes))
            {
                int lane = (int)uint.Log2(candidate.FilledLanes);
                int column = candidate.Column + (columnsPerLane * lane);
                scalarTerms.Add(new Term(firstRow + lane, column, candidate.Coefficients[lane]));
            }
            else
            {
                steps.Add(new VectorStep((uint)candidate.Column, FindOrStore(candidate.Coefficients)));
            }
        }
        candidates.Clear();
        return steps.Count - stepsBefore;
    }

    /// <summary>Gives the position of these eight in <see cref="coefficients"/>.</summary>
    [MethodImpl(Jit.Inline)]
    private uint FindOrStore(in StepCoefficients eight)
    {
        if (knownCoefficients.TryGetValue(eight, out uint position)) return position;

        position = (uint)coefficients.Count;
        coefficients.AddRange(eight);
        if (knownCoefficients.Count < MostKnownCoefficients) knownCoefficients.Add(eight, position);
        return position;
    }

    /// <summary>The eight coefficients of a step, compared by their bits.</summary>
    [InlineArray(SliceRows)]
    private struct StepCoefficients : IEquatable<StepCoefficients>
    {
        private double first;

        public readonly bool Equals(StepCoefficients other) =>
            MemoryMarshal.AsBytes<double>(this).SequenceEqual(MemoryMarshal.AsBytes<double>(other));

        public override readonly bool Equals(object? other) => other is StepCoefficients eight && Equals(eight);

        public override readonly int GetHashCode() => (int)XxHash3.HashToUInt64(MemoryMarshal.AsBytes<double>(this));
    }

    /// <summary>A possible step of the slice that is being built.</summary>
    private struct Candidate
    {
        public StepCoefficients Coefficients;

        /// <summary>The operand of lane 0.</summary>
        public int Column;

        /// <summary>A bit for each lane that has a term that fits the step.</summary>
        public uint PossibleLanes;

        /// <summary>A bit for each lane whose term was given to the step.</summary>
        public uint FilledLanes;
    }

    /// <summary>The candidates of one kind for the slice that is being built, found by their column.</summary>
    private sealed class Candidates(int operandCount) : IDisposable
    {
        // For each column, its candidate's number counted from 1, or 0. The table is native because it is as long as
        // the operands, and a player's four would otherwise stay on the managed heap until a collection.
        private readonly Table<int> numberOfColumn = new(operandCount);
        private readonly List<Candidate> candidates = [];

        public Span<Candidate> All => CollectionsMarshal.AsSpan(candidates);

        public ref Candidate this[int column] => ref All[numberOfColumn[column] - 1];

        [MethodImpl(Jit.Inline)]
        public void MarkPossible(int column, int lane)
        {
            if (numberOfColumn[column] == 0)
            {
                candidates.Add(new Candidate { Column = column });
                numberOfColumn[column] = candidates.Count;
            }
            this[column].PossibleLanes |= 1u << lane;
        }

        public void Clear()
        {
            foreach (ref Candidate candidate in All)
                numberOfColumn[candidate.Column] = 0;
            candidates.Clear();
        }

        public void Dispose() => numberOfColumn.Dispose();
    }
}
