using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Trees;

/// <summary>
/// The generator SplitMix64 of Steele, Lea and Flood (2014). A copy goes on with the same numbers as its original.
/// Stored fingerprints and the results of every seed depend on it, so it may never change.
/// </summary>
internal struct RandomStream(ulong state)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const int FractionBits = 53;

    /// <summary>A number from 0 up to but not including 1.</summary>
    [MethodImpl(Jit.Inline)]
    public double Next()
    {
        state += Increment;
        long fraction = (long)(Mix(state) >> (64 - FractionBits));
        return fraction * (1.0 / (1L << FractionBits));
    }

    /// <summary>A whole number from 0 up to but not including a count.</summary>
    [MethodImpl(Jit.Inline)]
    public int NextBelow(int count) => double.ConvertToIntegerNative<int>(Next() * count);

    /// <summary>An index, drawn with these probabilities.</summary>
    [MethodImpl(Jit.Inline)]
    public int Draw(ReadOnlySpan<double> probabilities)
    {
        // Counting takes no branch that depends on the random number, which the processor could not predict.
        double drawn = Next();
        double cumulative = 0;
        int index = 0;
        foreach (double probability in probabilities[..^1])
        {
            cumulative += probability;
            index += Unsafe.BitCast<bool, byte>(drawn >= cumulative);
        }
        return index;
    }

    /// <summary>An independent stream for each key, which does not depend on what other streams have drawn.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly RandomStream For(long key) => new(Mix(Mix(state + Increment) + ((ulong)key * Increment)));

    [MethodImpl(Jit.Inline)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
