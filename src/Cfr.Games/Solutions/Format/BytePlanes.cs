using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Solutions;

/// <summary>
/// Arranges integers so that they compress well. Neighbouring hands play alike, so each integer is stored as its
/// difference from the one before, with the sign in the lowest bit. All lowest bytes come first, then all second ones,
/// and so on.
/// </summary>
internal static class BytePlanes
{
    [MethodImpl(Jit.Hot)]
    public static void Split(ReadOnlySpan<int> numbers, Span<byte> planes)
    {
        int previous = 0;
        for (int i = 0; i < numbers.Length; i++)
        {
            int difference = unchecked(numbers[i] - previous);
            int folded = (difference << 1) ^ (difference >> 31);
            for (int plane = 0; plane < sizeof(int); plane++)
                planes[(plane * numbers.Length) + i] = (byte)(folded >> (8 * plane));
            previous = numbers[i];
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void Join(ReadOnlySpan<byte> planes, Span<int> numbers)
    {
        int previous = 0;
        for (int i = 0; i < numbers.Length; i++)
        {
            int folded = 0;
            for (int plane = 0; plane < sizeof(int); plane++)
                folded |= planes[(plane * numbers.Length) + i] << (8 * plane);
            int difference = (folded >>> 1) ^ -(folded & 1);
            numbers[i] = unchecked(previous + difference);
            previous = numbers[i];
        }
    }
}
