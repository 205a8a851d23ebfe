using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>x ∝ weights⁺ on [action][lane] rows of whole vectors. It rounds as regret matching's kernel does.</summary>
internal static unsafe class ProportionalPlayKernel
{
    [MethodImpl(Jit.Hot)]
    public static void Write(ReadOnlySpan<double> weights, Span<double> strategy, int actions, int lanes)
    {
        fixed (double* source = weights)
        fixed (double* target = strategy)
        {
            if (Jit.Width == 512)
                Write<Lanes512<double>>(source, target, actions, lanes);
            else if (Jit.Width == 256)
                Write<Lanes256<double>>(source, target, actions, lanes);
            else
                Write<Lanes128<double>>(source, target, actions, lanes);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Write<TLanes>(double* weights, double* strategy, int actions, nint lanes)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        nint end = actions * lanes;
        var actionCount = TLanes.All(actions);
        for (nint lane = 0; lane < lanes; lane += TLanes.Count)
        {
            TLanes total = default;
            for (nint i = lane; i < end; i += lanes)
            {
                // A maximum could turn a NaN into 0, and hide it from the check of the strategy.
                var weight = TLanes.Load(weights + i);
                var positivePart = TLanes.UnlessGreater(default, weight, weight);
                TLanes.Store(strategy + i, positivePart);
                total += positivePart;
            }
            RowMath<double, TLanes>.Divide(strategy, strategy, lane, lanes, end, total, actionCount);
        }
    }
}
