using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.RegretUpdates;

/// <summary>
/// The + rule in two instructions. It is <see cref="DiscountedUpdate"/> for a round that keeps no negative regret,
/// and whose discount is too mild to make a regret subnormal.
/// </summary>
internal readonly struct ClippedUpdate : IRegretUpdate
{
    [MethodImpl(Jit.Inline)]
    public static TLanes Keep<TLanes>(TLanes regret, TLanes keepPositive, TLanes keepNegative)
        where TLanes : struct, ILaneMath<TLanes> => TLanes.Max(regret * keepPositive, default);
}
