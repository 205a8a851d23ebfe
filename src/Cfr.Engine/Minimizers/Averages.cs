using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers;

/// <summary>How a round joins the average: sum = <c>Keep</c> × sum + <c>Add</c> × reach.</summary>
internal readonly record struct Blend(float Keep, float Add)
{
    /// <summary>
    /// Weighs round t by t^γ, in a unit that grows by steps of 16 so that no sum passes 1. Between steps <c>Keep</c> is
    /// exactly 1, so a sum that gets nothing is not rounded again, and need not be visited.
    /// </summary>
    public static Blend Of(double gamma, long t)
    {
        double LogUnit(long round) => 4 * Math.Ceiling(((gamma * Math.Log2(round)) + Math.Log2(1 + (round / (gamma + 1)))) / 4);
        return new((float)Math.Pow(2, LogUnit(Math.Max(1, t - 1)) - LogUnit(t)), (float)Math.Pow(2, (gamma * Math.Log2(t)) - LogUnit(t)));
    }
}

/// <summary>The arithmetic of an average strategy's sums in 32- or 16-bit tables, which are [action][lane] cells.</summary>
internal abstract unsafe class Averages
{
    public abstract int CellBytes { get; }

    public static Averages Of<TLanes>(int precision)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        precision == 32 ? new Averages<TLanes, WholeCell<float, TLanes>>() : new Averages<TLanes, PositiveCell<float, TLanes>>();

    public abstract void Scale(Rows<byte> sums, float keep);

    /// <summary>sums += weight × reach.</summary>
    public abstract void Add(Rows<byte> sums, Rows<float> reach, float weight);

    /// <summary>Writes the sums as probabilities.</summary>
    public abstract void Normalise(Rows<byte> sums, Rows<float> strategy);

    /// <summary>Writes the sums as floats.</summary>
    public abstract void Read(Rows<byte> sums, Rows<float> weights);

    /// <summary>Sets the sum of one action in one lane.</summary>
    public void Set(Rows<byte> sums, int action, int lane, float value) =>
        Set(sums.Slice(action, 1).Start, lane, value);

    public abstract void Set(byte* sums, nint index, float value);
}

internal sealed unsafe class Averages<TLanes, TCell> : Averages
    where TLanes : unmanaged, ILanes<TLanes, float>
    where TCell : struct, ICell<TLanes>
{
    public override int CellBytes => TCell.Bytes;

    [MethodImpl(Jit.Hot)]
    public override void Scale(Rows<byte> sums, float keep)
    {
        TLanes tiny = TLanes.All(RowMath<float, TLanes>.Tiny), kept = TLanes.All(keep);
        for (nint i = 0, end = sums.Count * sums.Lanes / TCell.Bytes; i < end; i += TLanes.Count)
        {
            TLanes sum = kept * TCell.Load(sums.Start, i);
            TCell.Store(sums.Start, i, TLanes.IfGreater(sum, tiny, sum));
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Add(Rows<byte> sums, Rows<float> reach, float weight)
    {
        var add = TLanes.All(weight);
        for (nint i = 0, end = reach.Count * reach.Lanes; i < end; i += TLanes.Count)
            TCell.Store(sums.Start, i, TLanes.MultiplyAdd(add, TLanes.Load(reach.Start + i), TCell.Load(sums.Start, i)));
    }

    [MethodImpl(Jit.Hot)]
    public override void Normalise(Rows<byte> sums, Rows<float> strategy)
    {
        for (nint i = 0, end = strategy.Count * strategy.Lanes; i < end; i += TLanes.Count)
        {
            Jit.Prefetch(sums.Start + (i * TCell.Bytes) + Jit.Ahead);
            TLanes.Store(strategy.Start + i, TCell.Load(sums.Start, i));
        }
        RowMath<float, TLanes>.Normalise(strategy, strategy);
    }

    [MethodImpl(Jit.Hot)]
    public override void Read(Rows<byte> sums, Rows<float> weights)
    {
        for (nint i = 0, end = weights.Count * weights.Lanes; i < end; i += TLanes.Count)
            TLanes.Store(weights.Start + i, TCell.Load(sums.Start, i));
    }

    public override void Set(byte* sums, nint index, float value)
    {
        TLanes vector = TCell.Load(sums, index - (index % TLanes.Count));
        ((float*)&vector)[index % TLanes.Count] = value;
        TCell.Store(sums, index - (index % TLanes.Count), vector);
    }
}
