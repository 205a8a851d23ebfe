using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.RegretUpdates;

/// <summary>How regret is clipped and discounted once a round's change has been added to it.</summary>
internal interface IRegretUpdate
{
    /// <summary>What is kept of R + s, given the round's factors for positive and for negative regret.</summary>
    static abstract TLanes Keep<TLanes>(TLanes regret, TLanes keepPositive, TLanes keepNegative)
        where TLanes : struct, ILaneMath<TLanes>;
}
