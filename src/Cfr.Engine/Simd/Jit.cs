using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

[module: SkipLocalsInit]

namespace Cfr.Engine.Simd;

/// <summary>Settings for the compiler and hints to the processor, which all kernels share.</summary>
internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Without this a kernel runs unoptimised, ten times slower, for its first 200 ms.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>The bytes that one prefetch loads.</summary>
    public const int CacheLine = 64;

    /// <summary>How many bytes before its use a table is prefetched, which covers the latency of memory.</summary>
    public const int PrefetchDistance = 4096;

    /// <summary>The widest vectors that this processor runs at full speed, in bits.</summary>
    public static int Width
    {
        get
        {
            if (Vector512.IsHardwareAccelerated) return 512;
            return Vector256.IsHardwareAccelerated ? 256 : 128;
        }
    }

    /// <summary>Starts to load one cache line. It is only a hint, so the address need not be valid.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch(void* address)
    {
        if (Sse.IsSupported) Sse.Prefetch0(address);
    }

    /// <summary>Starts to load all the entries.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch<T>(ReadOnlySpan<T> entries)
        where T : unmanaged
    {
        fixed (T* start = entries)
        {
            for (byte* line = (byte*)start; line < start + entries.Length; line += CacheLine)
                Prefetch(line);
        }
    }
}
