using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Predictions;

/// <summary>m ← ρm + (1 − ρ)s, a running mean of the changes in regret.</summary>
internal readonly struct SmoothedPrediction : IPrediction
{
    [MethodImpl(Jit.Inline)]
    public static TLanes Remember<TLanes>(TLanes remembered, TLanes change, TLanes decay)
        where TLanes : struct, ILaneMath<TLanes>
    {
        var mean = TLanes.MultiplyAdd(decay, remembered - change, change);
        return TLanes.FlushToZero(mean, TLanes.Tiny);
    }
}
