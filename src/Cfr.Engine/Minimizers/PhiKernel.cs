using System.Numerics;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Minimizers;

/// <summary>A kernel that hedges over ways to remap its actions, and plays the fixed point of their mixture.</summary>
internal abstract unsafe class PhiKernel<T> : Kernel<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const long MaxBlockBytes = 1_000_000_000;

    [ThreadStatic]
    private static T[]? scratch;

    /// <summary>The block's size, unless it is too large to address.</summary>
    protected static long RequireAddressable(long blockBytes, int actions)
    {
        if (blockBytes <= MaxBlockBytes) return blockBytes;
        throw new InputException(
            "algorithm",
            $"internal and swap regret keep a number for each pair of actions, and {actions:N0} actions are too many",
            "Use phi=external");
    }

    /// <summary>Working rows, which are valid until this thread's next call.</summary>
    protected static Rows<T> Scratch(int count, int lanes)
    {
        if (scratch is null || scratch.Length < count * lanes)
            scratch = GC.AllocateUninitializedArray<T>(count * lanes, pinned: true);
        fixed (T* start = scratch)
            return new Rows<T>(start, count, lanes);
    }
}
