using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// The arithmetic of an average strategy's sums in 32- or 16-bit tables. They take as many rows as there are
/// actions, with a cell of <see cref="CellBytes"/> for each lane.
/// </summary>
internal abstract class Averages
{
    public abstract int CellBytes { get; }

    /// <param name="precision">The bits of a cell.</param>
    /// <param name="hasPlainSums">Whether 16-bit tables are those of checkpoint format 1.</param>
    public static Averages Of<TLanes>(int precision, bool hasPlainSums = false)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        if (precision == 32) return new PlainSumsKernel<TLanes, WholeCell<float, TLanes>>();
        return hasPlainSums ? new PlainSumsKernel<TLanes, PositiveCell<float, TLanes>>() : new SharesKernel<TLanes>();
    }

    /// <summary>sums ×= keep.</summary>
    public abstract void Scale(Rows<byte> sums, float keep);

    /// <summary>sums += <see cref="Blend.Add"/> × reach.</summary>
    public abstract void Add(Rows<byte> sums, Rows<float> reach, in Blend blend);

    /// <summary>Makes the sums stand for a strategy.</summary>
    public void Replace(Rows<byte> sums, Rows<float> strategy)
    {
        sums.All.Clear();
        Add(sums, strategy, Blend.None with { Add = 1 });
    }

    /// <summary>Writes the sums as floats.</summary>
    public abstract void Read(Rows<byte> sums, Rows<float> weights);

    /// <summary>Makes one lane's sums stand for a strategy.</summary>
    public abstract void Set(Rows<byte> sums, int lane, ReadOnlySpan<double> probabilities);
}
