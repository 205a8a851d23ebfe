using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Minimizers;

/// <summary><see cref="Averages"/> in which each action's row holds that action's sums.</summary>
internal sealed unsafe class PlainSumsKernel<TLanes, TCell> : Averages
    where TLanes : unmanaged, ILanes<TLanes, float>
    where TCell : struct, ICell<TLanes>
{
    public override int CellBytes => TCell.Bytes;

    /// <summary>Multiplies every cell of some rows.</summary>
    [MethodImpl(Jit.Hot)]
    public static void ScaleRows(Rows<byte> rows, float keep)
    {
        TLanes tiny = TLanes.Tiny;
        var factor = TLanes.All(keep);
        TLanes rounding = TCell.Rounding(Dither.Nearest);
        nint end = rows.Count * rows.Lanes / TCell.Bytes;
        for (nint i = 0; i < end; i += TLanes.Count)
        {
            TLanes sum = factor * TCell.Load(rows.Start, i);
            TCell.Store(rows.Start, i, TLanes.IfGreater(sum, tiny, sum), rounding);
        }
    }

    /// <summary>Sets one cell of a row.</summary>
    public static void SetCell(Rows<byte> row, int lane, float value)
    {
        // Cells are only read and written a vector at a time.
        int placeInVector = lane % TLanes.Count;
        int vectorStart = lane - placeInVector;
        TLanes vector = TCell.Load(row.Start, vectorStart);
        ((float*)&vector)[placeInVector] = value;
        TCell.Store(row.Start, vectorStart, vector, TCell.Rounding(Dither.Nearest));
    }

    public override void Scale(Rows<byte> sums, float keep) => ScaleRows(sums, keep);

    [MethodImpl(Jit.Hot)]
    public override void Add(Rows<byte> sums, Rows<float> reach, in Blend blend)
    {
        var factor = TLanes.All(blend.Add);
        TLanes rounding = TCell.Rounding(blend.Dither);
        nint end = reach.Count * reach.Lanes;
        for (nint i = 0; i < end; i += TLanes.Count)
        {
            Jit.Prefetch(sums.Start + (i * TCell.Bytes) + Jit.PrefetchDistance);
            var sum = TLanes.MultiplyAdd(factor, TLanes.Load(reach.Start + i), TCell.Load(sums.Start, i));
            TCell.Store(sums.Start, i, sum, rounding);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Read(Rows<byte> sums, Rows<float> weights)
    {
        nint end = weights.Count * weights.Lanes;
        for (nint i = 0; i < end; i += TLanes.Count)
        {
            Jit.Prefetch(sums.Start + (i * TCell.Bytes) + Jit.PrefetchDistance);
            TLanes.Store(weights.Start + i, TCell.Load(sums.Start, i));
        }
    }

    public override void Set(Rows<byte> sums, int lane, ReadOnlySpan<double> probabilities)
    {
        for (int action = 0; action < probabilities.Length; action++)
            SetCell(sums.Slice(action, 1), lane, (float)probabilities[action]);
    }
}
