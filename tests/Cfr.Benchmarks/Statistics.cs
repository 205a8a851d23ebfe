namespace Cfr.Benchmarks;

internal static class Statistics
{
    /// <summary>Of an even count of numbers, this is the upper of the two in the middle.</summary>
    public static double Median(this IEnumerable<double> numbers)
    {
        double[] sorted = [.. numbers.Order()];
        return sorted[sorted.Length / 2];
    }
}
