using System.Globalization;
using System.Numerics;

namespace Cfr.Games.Gambit;

/// <summary>Writes probabilities so that, read as exact rationals, they sum to exactly 1, as Gambit requires.</summary>
internal static class ExactProbabilities
{
    // OpenSpiel reads fractions as 32-bit integers.
    private const long LargestDenominator = 10_000_000;

    // A fraction this close to a double, relatively, differs from it only by rounding.
    private const double RelativeTolerance = 5e-16;

    // Values of the type decimal with this many places add up exactly.
    private const int DecimalPlaces = 27;

    public static string[] Format(double[] probabilities) => AsFractions(probabilities) ?? AsDecimals(probabilities);

    /// <summary>Returns null unless each probability is a simple fraction, and the fractions sum to 1.</summary>
    private static string[]? AsFractions(double[] probabilities)
    {
        List<Fraction> fractions = [];
        foreach (double probability in probabilities)
        {
            if (SimplestFraction(probability) is not { } fraction) return null;
            fractions.Add(fraction);
        }
        if (!SumToOne(fractions)) return null;
        return [.. fractions.Select(fraction => fraction.ToString())];
    }

    private static bool SumToOne(List<Fraction> fractions)
    {
        BigInteger commonDenominator = BigInteger.One;
        foreach (Fraction fraction in fractions)
        {
            BigInteger sharedFactor = BigInteger.GreatestCommonDivisor(commonDenominator, fraction.Denominator);
            commonDenominator *= fraction.Denominator / sharedFactor;
        }

        BigInteger sumOfNumerators = BigInteger.Zero;
        foreach (Fraction fraction in fractions)
            sumOfNumerators += commonDenominator / fraction.Denominator * fraction.Numerator;
        return sumOfNumerators == commonDenominator;
    }

    /// <summary>The largest probability takes up the rounding of the others.</summary>
    private static string[] AsDecimals(double[] probabilities)
    {
        decimal[] decimals = Array.ConvertAll(probabilities, ToDecimal);
        int largest = Array.IndexOf(probabilities, probabilities.Max());
        decimals[largest] += 1 - decimals.Sum();
        return Array.ConvertAll(decimals, probability => probability.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>It goes through text, because a cast would keep only 15 digits.</summary>
    private static decimal ToDecimal(double value)
    {
        string digits = value.ToString(CultureInfo.InvariantCulture);
        return Math.Round(decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture), DecimalPlaces);
    }

    /// <summary>
    /// The first convergent of the value's continued fraction that equals it up to rounding, or null if its denominator
    /// would be too large. With terms a, numerators and denominators both follow x[n] = a[n] x[n-1] + x[n-2].
    /// </summary>
    private static Fraction? SimplestFraction(double value)
    {
        (double Numerator, double Denominator) previous = (0, 1);
        (double Numerator, double Denominator) current = (1, 0);
        double remainder = value;
        while (true)
        {
            double term = Math.Floor(remainder);
            double numerator = (term * current.Numerator) + previous.Numerator;
            double denominator = (term * current.Denominator) + previous.Denominator;
            if (double.IsNaN(denominator) || denominator > LargestDenominator) return null;

            double error = Math.Abs((numerator / denominator) - value);
            if (error <= value * RelativeTolerance) return new Fraction((long)numerator, (long)denominator);

            previous = current;
            current = (numerator, denominator);
            remainder = 1 / (remainder - term);
        }
    }

    private readonly record struct Fraction(long Numerator, long Denominator)
    {
        public override string ToString() => Denominator == 1 ? $"{Numerator}" : $"{Numerator}/{Denominator}";
    }
}
