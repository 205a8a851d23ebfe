using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers;

/// <summary>
/// A stationary distribution of a Markov chain in each lane, by the elimination of Grassmann, Taksar and Heyman. It never
/// subtracts, so it is exact to rounding. A reducible chain has many, and it picks one by the order of the states.
/// </summary>
internal static unsafe class FixedPoint<T, TLanes>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
{
    /// <param name="flows">Row i·n + j is the flow from i to j. The diagonal is ignored, and all of it is overwritten.</param>
    /// <param name="mass">Takes the n probabilities.</param>
    [MethodImpl(Jit.Hot)]
    public static void Find(Rows<T> flows, Rows<T> mass)
    {
        nint lanes = mass.Lanes, count = mass.Count, row = count * lanes;
        TLanes tiny = TLanes.All(RowMath<T, TLanes>.Tiny), one = TLanes.All(T.One);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            T* flow = flows.Start + lane, result = mass.Start + lane;
            // Each state in turn is taken out, and what flowed into it goes on to where it would have gone next.
            for (nint k = count - 1; k > 0; k--)
            {
                T* last = flow + (k * row);
                TLanes leaving = default;
                for (nint j = 0; j < k * lanes; j += lanes) leaving += TLanes.Load(last + j);
                TLanes.Store(last + (k * lanes), TLanes.IfGreater(leaving, tiny, leaving));
                for (nint j = 0; j < k * lanes; j += lanes) TLanes.Store(last + j, TLanes.IfGreater(leaving, tiny, TLanes.Load(last + j) / leaving));
                for (T* from = flow; from < last; from += row)
                {
                    var entering = TLanes.Load(from + (k * lanes));
                    for (nint j = 0; j < k * lanes; j += lanes) TLanes.Store(from + j, TLanes.MultiplyAdd(entering, TLanes.Load(last + j), TLanes.Load(from + j)));
                }
            }
            // Then each comes back, with the share that balances its flows. If nothing flows either way, any share does.
            TLanes.Store(result, one);
            for (nint k = 1; k < count; k++)
            {
                TLanes leaving = TLanes.Load(flow + (k * row) + (k * lanes)), entering = default, even = TLanes.All(T.One / T.CreateTruncating(k + 1));
                for (nint i = 0; i < k; i++) entering = TLanes.MultiplyAdd(TLanes.Load(result + (i * lanes)), TLanes.Load(flow + (i * row) + (k * lanes)), entering);
                TLanes both = leaving + entering, kept = TLanes.IfGreater(both, tiny, leaving / both, one - even);
                for (nint i = 0; i < k * lanes; i += lanes) TLanes.Store(result + i, kept * TLanes.Load(result + i));
                TLanes.Store(result + (k * lanes), TLanes.IfGreater(both, tiny, entering / both, even));
            }
        }
    }
}
