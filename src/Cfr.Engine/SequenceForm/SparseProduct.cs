using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// A sparse matrix, cut into parts that are each multiplied with a vector of signals on their own. Eight rows at a time,
/// its terms are grouped into steps that each multiply eight coefficients with one signal (a broadcast) or with eight
/// neighbouring signals (a strip). Terms that fit neither are done one by one, which is faster than a gather.
/// </summary>
internal sealed unsafe class SparseProduct(
    SparseProduct.Part[] parts,
    Table<SparseProduct.Counts> counts,
    Table<SparseProduct.Step> steps,
    Table<double> patterns,
    Table<Term> singles) : IDisposable
{
    /// <summary>About how many processor steps a part takes.</summary>
    public long Work(int part) => parts[part + 1].FirstStep - parts[part].FirstStep + (parts[part + 1].FirstSingle - parts[part].FirstSingle);

    /// <summary>Overwrites the start of <paramref name="result"/> with one part's rows.</summary>
    [MethodImpl(Jit.Hot)]
    public void Apply<TLanes>(int part, Table<double> signals, Rows<double> result)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        Part from = parts[part], to = parts[part + 1];
        double* signal = signals.Start, pattern = patterns.Start, row = result.Start;
        Step* step = steps.Start + from.FirstStep;
        for (Counts* count = counts.Start + from.FirstVector, last = counts.Start + to.FirstVector; count < last; count++, row += Layout.Padding)
        {
            // Eight rows are one, two or four vectors; the JIT drops those that this width does not have.
            TLanes a = default, b = default, c = default, d = default;
            int n = TLanes.Count;
            for (Step* end = step + count->Broadcasts; step < end; step++)
            {
                double* factors = pattern + step->Pattern;
                var source = TLanes.All(signal[step->Source]);
                a = TLanes.MultiplyAdd(source, TLanes.Load(factors), a);
                if (n < 8) b = TLanes.MultiplyAdd(source, TLanes.Load(factors + n), b);
                if (n < 4) c = TLanes.MultiplyAdd(source, TLanes.Load(factors + 4), c);
                if (n < 4) d = TLanes.MultiplyAdd(source, TLanes.Load(factors + 6), d);
            }
            for (Step* end = step + count->Strips; step < end; step++)
            {
                double* factors = pattern + step->Pattern, source = signal + step->Source;
                a = TLanes.MultiplyAdd(TLanes.Load(source), TLanes.Load(factors), a);
                if (n < 8) b = TLanes.MultiplyAdd(TLanes.Load(source + n), TLanes.Load(factors + n), b);
                if (n < 4) c = TLanes.MultiplyAdd(TLanes.Load(source + 4), TLanes.Load(factors + 4), c);
                if (n < 4) d = TLanes.MultiplyAdd(TLanes.Load(source + 6), TLanes.Load(factors + 6), d);
            }
            TLanes.Store(row, a);
            if (n < 8) TLanes.Store(row + n, b);
            if (n < 4) TLanes.Store(row + 4, c);
            if (n < 4) TLanes.Store(row + 6, d);
        }
        row = result.Start;
        for (Term* term = singles.Start + from.FirstSingle, end = singles.Start + to.FirstSingle; term < end; term++)
            row[term->Row] += term->Coefficient * signal[term->Source];
    }

    public void Dispose()
    {
        counts.Dispose();
        steps.Dispose();
        patterns.Dispose();
        singles.Dispose();
    }

    public readonly record struct Part(int FirstVector, int FirstStep, int FirstSingle);

    public readonly record struct Counts(int Broadcasts, int Strips);

    /// <summary>The first signal, and the first of eight coefficients. Games repeat their patterns, so each is stored once.</summary>
    public readonly record struct Step(uint Source, uint Pattern);
}
