using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.RegretUpdates;

/// <summary>The general update: positive and negative regret are each multiplied by their own factor.</summary>
internal readonly struct DiscountedUpdate : IRegretUpdate
{
    [MethodImpl(Jit.Inline)]
    public static TLanes Keep<TLanes>(TLanes regret, TLanes keepPositive, TLanes keepNegative)
        where TLanes : struct, ILaneMath<TLanes>
    {
        var factor = TLanes.IfGreater(regret, default, keepPositive, keepNegative);
        return TLanes.FlushToZero(regret * factor, TLanes.Tiny);
    }
}
