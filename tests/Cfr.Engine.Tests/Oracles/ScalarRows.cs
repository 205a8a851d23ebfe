namespace Cfr.Engine.Tests.Oracles;

/// <summary>The scalar twin of the row arithmetic: one lane in doubles, with a number for each action.</summary>
internal static class ScalarRows
{
    public static double Expect(double[] values, double[] strategy) =>
        values.Zip(strategy, (value, probability) => value * probability).Sum();

    public static double[] Add(double[] left, double[] right) => [.. left.Zip(right, (a, b) => a + b)];

    public static double[] Scale(double factor, double[] numbers) => [.. numbers.Select(number => factor * number)];

    public static double[] AddRegrets(double[] values, double earned, double[] sums, double keep) =>
        [.. values.Zip(sums, (value, sum) => (keep * sum) + value - earned)];

    public static double[] Normalise(double[] weights)
    {
        double total = weights.Sum();
        return [.. weights.Select(weight => total > 0 ? weight / total : 1.0 / weights.Length)];
    }
}
