using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Minimizers;

/// <summary>The loops of <see cref="Averages"/>, for one vector width and one kind of cell.</summary>
internal sealed unsafe class AveragesKernel<TLanes, TCell> : Averages
    where TLanes : unmanaged, ILanes<TLanes, float>
    where TCell : struct, ICell<TLanes>
{
    public override int CellBytes => TCell.Bytes;

    [MethodImpl(Jit.Hot)]
    public override void Scale(Rows<byte> sums, float keep)
    {
        TLanes tiny = TLanes.Tiny;
        var factor = TLanes.All(keep);
        nint end = sums.Count * sums.Lanes / TCell.Bytes;
        for (nint i = 0; i < end; i += TLanes.Count)
        {
            TLanes sum = factor * TCell.Load(sums.Start, i);
            TCell.Store(sums.Start, i, TLanes.IfGreater(sum, tiny, sum));
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Add(Rows<byte> sums, Rows<float> reach, float weight)
    {
        var factor = TLanes.All(weight);
        nint end = reach.Count * reach.Lanes;
        for (nint i = 0; i < end; i += TLanes.Count)
        {
            var sum = TLanes.MultiplyAdd(factor, TLanes.Load(reach.Start + i), TCell.Load(sums.Start, i));
            TCell.Store(sums.Start, i, sum);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Normalise(Rows<byte> sums, Rows<float> strategy)
    {
        nint end = strategy.Count * strategy.Lanes;
        for (nint i = 0; i < end; i += TLanes.Count)
        {
            Jit.Prefetch(sums.Start + (i * TCell.Bytes) + Jit.PrefetchDistance);
            TLanes.Store(strategy.Start + i, TCell.Load(sums.Start, i));
        }
        RowMath<float, TLanes>.Normalise(strategy, strategy);
    }

    [MethodImpl(Jit.Hot)]
    public override void Read(Rows<byte> sums, Rows<float> weights)
    {
        nint end = weights.Count * weights.Lanes;
        for (nint i = 0; i < end; i += TLanes.Count)
            TLanes.Store(weights.Start + i, TCell.Load(sums.Start, i));
    }

    public override void Set(Rows<byte> sums, int action, int lane, float value)
    {
        // Cells are only read and written a vector at a time.
        byte* row = sums.Slice(action, 1).Start;
        int placeInVector = lane % TLanes.Count;
        int vectorStart = lane - placeInVector;
        TLanes vector = TCell.Load(row, vectorStart);
        ((float*)&vector)[placeInVector] = value;
        TCell.Store(row, vectorStart, vector);
    }
}
