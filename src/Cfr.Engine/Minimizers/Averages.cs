using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// The arithmetic of an average strategy's sums in 32- or 16-bit tables. The sums have a row for each action, with a
/// cell of <see cref="CellBytes"/> for each lane.
/// </summary>
internal abstract class Averages
{
    public abstract int CellBytes { get; }

    public static Averages Of<TLanes>(int precision)
        where TLanes : unmanaged, ILanes<TLanes, float> => precision == 32
        ? new AveragesKernel<TLanes, WholeCell<float, TLanes>>()
        : new AveragesKernel<TLanes, PositiveCell<float, TLanes>>();

    /// <summary>sums ×= keep.</summary>
    public abstract void Scale(Rows<byte> sums, float keep);

    /// <summary>sums += weight × reach.</summary>
    public abstract void Add(Rows<byte> sums, Rows<float> reach, float weight);

    /// <summary>Writes the sums as probabilities.</summary>
    public abstract void Normalise(Rows<byte> sums, Rows<float> strategy);

    /// <summary>Writes the sums as floats.</summary>
    public abstract void Read(Rows<byte> sums, Rows<float> weights);

    /// <summary>Sets the sum of one action in one lane.</summary>
    public abstract void Set(Rows<byte> sums, int action, int lane, float value);
}
