using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Simd.Cells;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// The <see cref="Averages"/> of 16-bit tables. The first row holds the total of a lane's sums. Row a + 1 holds action
/// a's share of what the actions before it leave, and the last action gets the rest. A share needs no exponent, so a
/// mixed strategy is far more precise than in plain sums, whose rounding can leave 0.015% of a pot to exploit.
/// </summary>
internal sealed unsafe class SharesKernel<TLanes> : Averages
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    public override int CellBytes => sizeof(ushort);

    public override void Scale(Rows<byte> sums, float keep) =>
        PlainSumsKernel<TLanes, PositiveCell<float, TLanes>>.ScaleRows(sums.Slice(0, 1), keep);

    [MethodImpl(Jit.Hot)]
    public override void Add(Rows<byte> sums, Rows<float> reach, in Blend blend)
    {
        // Most nodes have two actions, and with a constant count the loops over the actions disappear.
        if (reach.Count == 2)
            AddLoop(actions: 2, sums.Start, reach.Start, reach.Lanes, blend);
        else
            AddLoop(reach.Count, sums.Start, reach.Start, reach.Lanes, blend);
    }

    [MethodImpl(Jit.Hot)]
    public override void Read(Rows<byte> sums, Rows<float> weights)
    {
        byte* shares = sums.Start + sums.Lanes;
        nint lanes = weights.Lanes;
        nint lastRow = (weights.Count - 1) * lanes;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            Jit.Prefetch(sums.Start + (lane * weights.Count * sizeof(ushort)) + Jit.PrefetchDistance);
            TLanes rest = PositiveCell<float, TLanes>.Load(sums.Start, lane);
            for (nint i = lane; i < lastRow; i += lanes)
            {
                TLanes sum = rest * FractionCell<TLanes>.Load(shares, i);
                TLanes.Store(weights.Start + i, sum);
                rest -= sum;
            }
            TLanes.Store(weights.Start + lastRow + lane, rest);
        }
    }

    public override void Set(Rows<byte> sums, int lane, ReadOnlySpan<double> probabilities)
    {
        PlainSumsKernel<TLanes, PositiveCell<float, TLanes>>.SetCell(sums.Slice(0, 1), lane, 1);
        double rest = 1;
        for (int action = 0; action < probabilities.Length - 1; action++)
        {
            double share = rest > 0 ? probabilities[action] / rest : 0;
            PlainSumsKernel<TLanes, FractionCell<TLanes>>.SetCell(sums.Slice(action + 1, 1), lane, (float)share);
            rest -= probabilities[action];
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void AddLoop(int actions, byte* totals, float* reach, nint lanes, in Blend blend)
    {
        byte* shares = totals + (lanes * sizeof(ushort));
        TLanes tiny = TLanes.Tiny;
        var weight = TLanes.All(blend.Add);
        TLanes totalRounding = PositiveCell<float, TLanes>.Rounding(blend.Dither);
        TLanes shareRounding = FractionCell<TLanes>.Rounding(blend.Dither);
        byte* next = totals + Jit.PrefetchDistance;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            // Each step moves on by as many bytes as it uses, so the loop fetches one block's worth, in order.
            Jit.Prefetch(next);
            if (actions * TLanes.Count * sizeof(ushort) > Jit.CacheLine) Jit.Prefetch(next + Jit.CacheLine);
            next += actions * TLanes.Count * sizeof(ushort);

            var added = TLanes.Load(reach + lane);
            for (int action = 1; action < actions; action++)
                added = TLanes.AddLoaded(added, reach + (action * lanes) + lane);
            if (!TLanes.AnyGreater(added, tiny)) continue;

            // From here on, these are what the remaining actions have of this round and of the old sums.
            added *= weight;
            TLanes held = PositiveCell<float, TLanes>.Load(totals, lane);
            PositiveCell<float, TLanes>.Store(totals, lane, held + added, totalRounding);
            for (int action = 0; action < actions - 1; action++)
            {
                nint index = (action * lanes) + lane;
                TLanes share = FractionCell<TLanes>.Load(shares, index);
                TLanes addedToAction = weight * TLanes.Load(reach + index);
                TLanes change = (addedToAction - (share * added)) / TLanes.Max(held + added, tiny);
                FractionCell<TLanes>.Store(shares, index, share + change, shareRounding);
                held -= share * held;
                added -= addedToAction;
            }
        }
    }
}
