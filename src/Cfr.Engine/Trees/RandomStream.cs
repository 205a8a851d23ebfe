using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Trees;

/// <summary>
/// Uniform random numbers from the generator SplitMix64 of Steele, Lea and Flood (2014). A copy goes on with the same
/// numbers as its original. Stored fingerprints and the results of every seed depend on it, so it may never change.
/// </summary>
internal struct RandomStream(ulong state)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const int FractionBits = 53;

    // The fractional parts of the square roots of the first primes, in units of 2⁻⁶⁴. No whole multiples of them add up
    // to a whole number, so their multiples fill the unit cube evenly.
    private static ReadOnlySpan<ulong> Strides =>
    [
        0x6A09E667F3BCC908, 0xBB67AE8584CAA73B, 0x3C6EF372FE94F82B, 0xA54FF53A5F1D36F1,
        0x510E527FADE682D1, 0x9B05688C2B3E6C1F, 0x1F83D9ABFB41BD6B, 0x5BE0CD19137E2179,
        0xCBBB9D5DC1059ED8, 0x629A292A367CD507, 0x9159015A3070DD17, 0x152FECD8F70E5939,
        0x67332667FFC00B31, 0x8EB44A8768581511, 0xDB0C2E0D64F98FA7, 0x47B5481DBEFA4FA4,
    ];

    // The stream's place among those that are spread evenly, and the stride of its next number.
    private uint point;
    private int dimension;

    /// <summary>A number from 0 up to but not including 1.</summary>
    [MethodImpl(Jit.Inline)]
    public double Next()
    {
        state += Increment;
        ulong bits = Mix(state) + (point * Strides[dimension & (Strides.Length - 1)]);
        dimension += 2;
        return (long)(bits >> (64 - FractionBits)) * (1.0 / (1L << FractionBits));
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

    /// <summary>
    /// This stream shifted by a point of a Kronecker sequence. Each point alone gives independent uniform numbers, so
    /// estimates stay unbiased, but consecutive points cover the outcomes more evenly than independent streams would.
    /// </summary>
    /// <param name="index">The point.</param>
    /// <param name="firstDimension">0 or 1, for two streams that are used together and take every other stride.</param>
    [MethodImpl(Jit.Inline)]
    public readonly RandomStream AtPoint(long index, int firstDimension) =>
        new(state) { point = (uint)index, dimension = firstDimension };

    [MethodImpl(Jit.Inline)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
