using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers;

/// <summary>Turns action values into a best response, on [action][lane] rows.</summary>
internal static class BestActions
{
    /// <summary>
    /// Gives each lane's first best action the probability 1. A lane whose actions are all worth the same, as where
    /// the others never come, keeps its strategy.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void Choose<T>(Rows<T> actionValues, Rows<T> strategy)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ReadOnlySpan<T> values = actionValues.All;
        Span<T> probabilities = strategy.All;
        int lanes = actionValues.Lanes;
        for (int lane = 0; lane < lanes; lane++)
        {
            int best = lane;
            bool isIndifferent = true;
            for (int cell = lane + lanes; cell < values.Length; cell += lanes)
            {
                isIndifferent &= values[cell] == values[lane];
                if (values[cell] > values[best]) best = cell;
            }
            if (isIndifferent) continue;

            for (int cell = lane; cell < values.Length; cell += lanes)
                probabilities[cell] = cell == best ? T.One : T.Zero;
        }
    }
}
