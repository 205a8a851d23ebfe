using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>
/// x ∝ weights⁺ on [action][lane] rows of whole vectors. In doubles it rounds as regret matching's kernel does.
/// </summary>
internal static unsafe class ProportionalPlayKernel
{
    /// <summary>Below about this, the reciprocal of a double overflows.</summary>
    private const double LeastInvertible = 1e-300;

    /// <summary>The weights and the strategy may be the same rows.</summary>
    public static void Write(ReadOnlySpan<double> weights, Span<double> strategy, int actions, int lanes)
    {
        fixed (double* source = weights)
        fixed (double* target = strategy)
        {
            var rows = new Rows<double>(source, actions, lanes);
            _ = Jit.Width switch
            {
                512 => Write<double, Lanes512<double>>(rows, target, lanes),
                256 => Write<double, Lanes256<double>>(rows, target, lanes),
                _ => Write<double, Lanes128<double>>(rows, target, lanes),
            };
        }
    }

    /// <summary>Says whether every lane's weights had a finite sum, and so have given a distribution.</summary>
    /// <param name="weights">A row for each action.</param>
    /// <param name="strategy">Where the first action's probabilities go.</param>
    /// <param name="stride">The distance from there to those of the next action.</param>
    [MethodImpl(Jit.Hot)]
    public static bool Write<T, TLanes>(Rows<double> weights, T* strategy, nint stride)
        where T : unmanaged
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        nint lanes = weights.Lanes;
        nint end = weights.Count * lanes;
        var one = TLanes.All(1);
        var actions = TLanes.All(weights.Count);
        TLanes faults = default;
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            // A maximum could turn a NaN into 0 here. In the total, it reaches every probability.
            TLanes total = default;
            for (nint i = lane; i < end; i += lanes)
            {
                var weight = TLanes.Load(weights.Start + i);
                total += TLanes.UnlessGreater(default, weight, weight);
            }
            faults |= TLanes.UnlessGreater(TLanes.All(double.PositiveInfinity), total, one);

            // Where the total is zero, every action gets the weight 1.
            var uniformWeight = TLanes.UnlessGreater(total, default, one);
            total = TLanes.MultiplyAdd(uniformWeight, actions, total);
            if (typeof(T) == typeof(double) || TLanes.AnyGreater(TLanes.All(LeastInvertible), total))
            {
                for (nint i = lane, cell = lane; i < end; i += lanes, cell += stride)
                {
                    TLanes weight = TLanes.Max(TLanes.Load(weights.Start + i), default) + uniformWeight;
                    DoubleLanesKernel<T, TLanes>.StoreProbability(strategy + cell, weight / total);
                }
                continue;
            }

            // Rounding to a float hides the error of a reciprocal, which saves the other divisions.
            TLanes scale = one / total;
            TLanes fallback = uniformWeight * scale;
            for (nint i = lane, cell = lane; i < end; i += lanes, cell += stride)
            {
                var weight = TLanes.Max(TLanes.Load(weights.Start + i), default);
                var probability = TLanes.MultiplyAdd(weight, scale, fallback);
                DoubleLanesKernel<T, TLanes>.StoreProbability(strategy + cell, probability);
            }
        }
        return !TLanes.AnyGreater(faults, default);
    }
}
