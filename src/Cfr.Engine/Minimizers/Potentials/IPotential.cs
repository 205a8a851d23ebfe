using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers.Potentials;

/// <summary>
/// A potential F, known by its gradient: a learner plays x ∝ ∇F(ηz), where z = R + m is its predicted regret. The JIT
/// compiles each loop once for each struct, with the formula inlined. Only <see cref="Gradient"/> must be written.
/// </summary>
internal interface IPotential<TSelf>
    where TSelf : struct, IPotential<TSelf>
{
    /// <summary>
    /// Whether the gradient reads the step size η. If not, scaling z must only scale the gradient, since the games
    /// then scale the values as they like.
    /// </summary>
    static virtual bool UsesStepSize => false;

    /// <summary>Whether the gradient reads the largest z, which costs the plain loop a pass over the actions.</summary>
    static virtual bool UsesLargest => false;

    /// <summary>
    /// Whether the plain loop divides the gradient by its sum, so that a pure strategy is exactly 1. Otherwise it
    /// multiplies by the reciprocal, which is faster.
    /// </summary>
    static virtual bool NormalisesExactly => false;

    /// <summary>
    /// The most actions that the fused loops take, up to 4. Lower it if the formula is too long for the JIT to inline
    /// so many times. With 0, only the plain loops run.
    /// </summary>
    static virtual int MaxFusedActions => 4;

    /// <summary>One action's entry of ∇F, times any positive factor that is the same for all actions.</summary>
    /// <param name="predictedRegret">The action's z.</param>
    /// <param name="largest">The largest z of all actions, if the potential <see cref="UsesLargest"/>.</param>
    /// <param name="step">η, if the potential <see cref="UsesStepSize"/>.</param>
    TLanes Gradient<TLanes>(TLanes predictedRegret, TLanes largest, TLanes step)
        where TLanes : struct, ILaneMath<TLanes>;

    /// <summary>
    /// The reverse of the gradient, for a warm start: a z of at least 0 for an action that is to be played
    /// <paramref name="ratio"/> times as often as the likeliest. If the potential is free to choose, the likeliest gets
    /// <paramref name="largest"/>. The default is exact for regret matching.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    static virtual TLanes RegretFor<TLanes>(TSelf potential, TLanes ratio, TLanes largest, TLanes step)
        where TLanes : struct, ILaneMath<TLanes> => ratio * largest;

    /// <summary>
    /// Replaces the z of two to four actions with their gradient. A potential writes its own only if it can share work
    /// between the actions.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    static virtual void FusedGradient<TLanes>(
        TSelf potential,
        int actions,
        TLanes step,
        ref TLanes first,
        ref TLanes second,
        ref TLanes third,
        ref TLanes fourth)
        where TLanes : struct, ILaneMath<TLanes>
    {
        // The JIT drops this if the gradient does not read it.
        var largest = TLanes.Max(first, second);
        if (actions > 2) largest = TLanes.Max(largest, third);
        if (actions > 3) largest = TLanes.Max(largest, fourth);

        first = potential.Gradient(first, largest, step);
        second = potential.Gradient(second, largest, step);
        if (actions > 2) third = potential.Gradient(third, largest, step);
        if (actions > 3) fourth = potential.Gradient(fourth, largest, step);
    }
}
