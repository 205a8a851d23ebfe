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

    /// <summary>The weights over their sum, or uniform if that is zero.</summary>
    public static double[] Normalised(double[] weights)
    {
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => total > 0 ? weight / total : 1.0 / weights.Length);
    }
}
