using System.Runtime.CompilerServices;
using Cfr.Engine.Hedging;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.PublicTrees;

/// <summary>How a round joins the average: sum = <c>Keep</c> × sum + <c>Add</c> × reach × strategy.</summary>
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

/// <summary>The arithmetic of the average strategy's sums, which are [action][lane] cells.</summary>
internal abstract unsafe class Averages
{
    public abstract int CellBytes { get; }

    public static Averages Of<TLanes>(int precision)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        precision == 32 ? new Averages<TLanes, WholeCell<float, TLanes>>() : new Averages<TLanes, PositiveCell<TLanes>>();

    /// <summary>reach[a] = parent × strategy[a], which also joins the sums.</summary>
    public abstract void SpreadAndAdd(Rows<float> parent, Rows<float> strategy, Rows<float> reach, byte* sums, Blend blend);

    /// <summary>Writes the sums as probabilities.</summary>
    public abstract void Normalise(byte* sums, Rows<float> strategy);

    public abstract float Get(byte* sums, nint index);

    public abstract void Set(byte* sums, nint index, float value);
}

internal sealed unsafe class Averages<TLanes, TCell> : Averages
    where TLanes : unmanaged, ILanes<TLanes, float>
    where TCell : struct, ICell<TLanes>
{
    public override int CellBytes => TCell.Bytes;

    [MethodImpl(Jit.Hot)]
    public override void SpreadAndAdd(Rows<float> parent, Rows<float> strategy, Rows<float> reach, byte* sums, Blend blend)
    {
        nint lanes = strategy.Lanes, end = strategy.Count * lanes;
        TLanes tiny = TLanes.All(RowMath<float, TLanes>.Tiny), keep = TLanes.All(blend.Keep), add = TLanes.All(blend.Add);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            var above = TLanes.Load(parent.Start + lane);
            above = TLanes.IfGreater(above, tiny, above);
            for (nint i = lane; i < end; i += lanes)
            {
                TLanes below = above * TLanes.Load(strategy.Start + i), sum = TLanes.MultiplyAdd(add, below, keep * TCell.Load(sums, i));
                TLanes.Store(reach.Start + i, below);
                TCell.Store(sums, i, TLanes.IfGreater(sum, tiny, sum));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Normalise(byte* sums, Rows<float> strategy)
    {
        for (nint i = 0, end = strategy.Count * strategy.Lanes; i < end; i += TLanes.Count) TLanes.Store(strategy.Start + i, TCell.Load(sums, i));
        RowMath<float, TLanes>.Normalise(strategy, strategy);
    }

    public override float Get(byte* sums, nint index)
    {
        TLanes vector = TCell.Load(sums, index - (index % TLanes.Count));
        return ((float*)&vector)[index % TLanes.Count];
    }

    public override void Set(byte* sums, nint index, float value)
    {
        TLanes vector = TCell.Load(sums, index - (index % TLanes.Count));
        ((float*)&vector)[index % TLanes.Count] = value;
        TCell.Store(sums, index - (index % TLanes.Count), vector);
    }
}
