using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

[module: SkipLocalsInit]

namespace Cfr.Engine.Simd;

/// <summary>What the kernels ask of the compiler and the processor.</summary>
internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Without this a kernel runs unoptimised, ten times slower, for its first 200 ms.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>How many bytes before its use a table is asked for, which covers the latency of memory.</summary>
    public const int Ahead = 4096;

    /// <summary>The widest vectors that this processor runs at full speed, in bits.</summary>
    public static int Width => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    /// <summary>Only a hint, so the address need not be valid.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch(void* address)
    {
        if (Sse.IsSupported) Sse.Prefetch0(address);
    }

    [MethodImpl(Inline)]
    public static unsafe void Prefetch<T>(ReadOnlySpan<T> array)
        where T : unmanaged
    {
        fixed (T* start = array)
        {
            for (byte* line = (byte*)start; line < start + array.Length; line += 64) Prefetch(line);
        }
    }
}
