using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Predictions;

/// <summary>What a round adds to the two sums A and B of a fitted λ = A/B. By default it adds nothing.</summary>
internal interface IFit
{
    /// <summary>Adds one action's terms, given its regret and what was remembered of it before the round.</summary>
    [MethodImpl(Jit.Inline)]
    static virtual void AddToFit<TLanes>(
        TLanes regret, TLanes remembered, TLanes change, ref TLanes fitNumerator, ref TLanes fitDenominator)
        where TLanes : struct, ILaneMath<TLanes>
    {
    }
}

/// <summary>Takes the place of a prediction's fit in a round that leaves λ as it is.</summary>
internal readonly struct NoFit : IFit;
