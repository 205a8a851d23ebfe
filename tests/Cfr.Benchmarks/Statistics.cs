namespace Cfr.Benchmarks;

internal static class Statistics
{
    /// <summary>Of an even count of numbers, this is the upper of the two in the middle.</summary>
    public static double Median(this IEnumerable<double> numbers)
    {
        double[] sorted = [.. numbers.Order()];
        return sorted[sorted.Length / 2];
    }

    public static double GeometricMean(this IEnumerable<double> numbers) => Math.Exp(numbers.Average(Math.Log));

    public static double RootMeanSquare(this IEnumerable<double> numbers) =>
        Math.Sqrt(numbers.Average(number => number * number));
}
