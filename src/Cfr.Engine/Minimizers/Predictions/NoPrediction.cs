using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Predictions;

/// <summary>m = 0.</summary>
internal readonly struct NoPrediction : IPrediction
{
    public static bool Predicts => false;

    [MethodImpl(Jit.Inline)]
    public static TLanes Remember<TLanes>(TLanes remembered, TLanes change, TLanes decay)
        where TLanes : struct, ILaneMath<TLanes> => default;
}
