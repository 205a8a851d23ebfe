using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

[module: SkipLocalsInit]

namespace Cfr.Engine.Vectors;

/// <summary>What the kernels ask of the compiler and the processor.</summary>
internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Without this a kernel runs unoptimised, ten times slower, for its first 200 ms.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>The widest vectors that this processor runs at full speed, in bits.</summary>
    public static int Width => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
}
