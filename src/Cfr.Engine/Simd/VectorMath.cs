using System.Runtime.CompilerServices;

namespace Cfr.Engine.Simd;

/// <summary>Arithmetic on one vector of doubles, taken in order so that no vector width changes the bits.</summary>
internal static class VectorMath
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    /// <summary>The largest entry, or NaN if any entry is.</summary>
    public static double Max(ReadOnlySpan<double> vector)
    {
        double largest = double.NegativeInfinity;
        foreach (double entry in vector)
            largest = Math.Max(largest, entry);
        return largest;
    }

    /// <summary>‖vector‖∞, or NaN if any entry is.</summary>
    public static double MaxNorm(ReadOnlySpan<double> vector)
    {
        double largest = 0;
        foreach (double entry in vector)
            largest = Math.Max(largest, Math.Abs(entry));
        return largest;
    }

    /// <summary>Divides weights by their sum, or makes them uniform if that is zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Normalise(Span<double> weights)
    {
        double total = 0;
        foreach (double weight in weights)
            total += weight;
        foreach (ref double weight in weights)
            weight = total > 0 ? weight / total : 1.0 / weights.Length;
    }

    /// <summary>As <see cref="Normalise"/>, into a new array.</summary>
    public static double[] Normalised(double[] weights)
    {
        double[] probabilities = [.. weights];
        Normalise(probabilities);
        return probabilities;
    }
}
