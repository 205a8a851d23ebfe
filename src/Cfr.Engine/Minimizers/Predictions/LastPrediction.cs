using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Predictions;

/// <summary>m = s, the last change in regret.</summary>
internal readonly struct LastPrediction : IPrediction
{
    [MethodImpl(Jit.Inline)]
    public static TLanes Remember<TLanes>(TLanes remembered, TLanes change, TLanes decay)
        where TLanes : struct, ILaneMath<TLanes> => change;
}
