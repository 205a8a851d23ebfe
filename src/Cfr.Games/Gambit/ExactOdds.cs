using System.Globalization;
using System.Numerics;

namespace Cfr.Games.Gambit;

/// <summary>Writes probabilities so that, read as exact rationals, they sum to exactly 1, as Gambit demands.</summary>
internal static class ExactOdds
{
    // OpenSpiel reads fractions as 32-bit integers.
    private const long LargestDenominator = 10_000_000;

    public static IEnumerable<string> Format(double[] odds)
    {
        (long Above, long Below)[] fractions = [.. odds.Select(Simplest)];
        if (fractions.All(fraction => fraction.Below > 0))
        {
            BigInteger common = fractions.Aggregate(BigInteger.One, (multiple, fraction) => multiple / BigInteger.GreatestCommonDivisor(multiple, fraction.Below) * fraction.Below);
            if (fractions.Aggregate(BigInteger.Zero, (sum, fraction) => sum + (common / fraction.Below * fraction.Above)) == common)
                return fractions.Select(fraction => fraction.Below == 1 ? $"{fraction.Above}" : $"{fraction.Above}/{fraction.Below}");
        }
        // Decimals of 27 places add up exactly, so the largest can take up the rounding of the others.
        decimal[] decimals = [.. odds.Select(p => Math.Round(decimal.Parse(p.ToString(CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture), 27))];
        decimals[Array.IndexOf(odds, odds.Max())] += 1 - decimals.Sum();
        return decimals.Select(p => p.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>The first convergent of the continued fraction that equals the value up to rounding, or 0/0.</summary>
    private static (long, long) Simplest(double value)
    {
        (double above, double below, double lastAbove, double lastBelow) = (1, 0, 0, 1);
        for (double rest = value; ; rest = 1 / (rest - Math.Floor(rest)))
        {
            (above, lastAbove) = ((Math.Floor(rest) * above) + lastAbove, above);
            (below, lastBelow) = ((Math.Floor(rest) * below) + lastBelow, below);
            if (!(below <= LargestDenominator)) return (0, 0);
            if (Math.Abs((above / below) - value) <= value * 5e-16) return ((long)above, (long)below);
        }
    }
}
