using System.Buffers;
using System.Globalization;
using Cfr.Common;

namespace Cfr.Games.Gambit;

/// <summary>Parses one word of a Gambit file as a number.</summary>
internal static class GambitNumber
{
    // A double holds a whole number of a few more digits than this.
    private const int MostDigits = 300;

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789");

    /// <summary>A whole number such as 3 or 3.0. A word that is none gives a negative number.</summary>
    public static long ParseWhole(ReadOnlySpan<char> word)
    {
        if (long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value))
            return value;
        if (!word.EndsWith(".0")) return -1;
        return TypedNumber.ParseWhole(word.ToString()) ?? -1;
    }

    /// <summary>
    /// A decimal or a fraction, also with a typographic minus sign. A word that is neither gives NaN, and a division by
    /// zero gives infinity.
    /// </summary>
    public static double Parse(ReadOnlySpan<char> word, bool allowPercent)
    {
        double value = ParseDecimalOrFraction(word);
        if (!double.IsNaN(value)) return value;

        // These forms are rare and need a string, so they are tried last.
        string plain = Typography.Plain(word.ToString());
        if (allowPercent && TypedNumber.Parse(plain) is { IsPercent: true } percent) return percent.Value;
        return ParseDecimalOrFraction(plain);
    }

    private static double ParseDecimalOrFraction(ReadOnlySpan<char> word)
    {
        int slash = word.IndexOf('/');
        return slash < 0 ? ParseDecimal(word) : ParseFraction(word[..slash], word[(slash + 1)..]);
    }

    private static double ParseDecimal(ReadOnlySpan<char> word)
    {
        if (int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int whole))
            return whole;

        // The last character rules out the words for infinity and NaN, which .NET would accept.
        bool endsAsNumber = word is [.., (>= '0' and <= '9') or '.'];
        if (endsAsNumber && double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return value;
        return double.NaN;
    }

    private static double ParseFraction(ReadOnlySpan<char> numerator, ReadOnlySpan<char> denominator)
    {
        int sign = numerator is ['-', ..] ? -1 : 1;
        if (numerator is ['-' or '+', ..])
            numerator = numerator[1..];
        if (!IsDigits(numerator) || !IsDigits(denominator)) return double.NaN;

        // Either part may be too large for a double although the quotient is not, so both are scaled down alike.
        int longest = Math.Max(numerator.TrimStart('0').Length, denominator.TrimStart('0').Length);
        int surplusDigits = longest - MostDigits;
        double divisor = ParseScaledDown(denominator, surplusDigits);
        if (divisor == 0) return double.PositiveInfinity;
        return sign * ParseScaledDown(numerator, surplusDigits) / divisor;
    }

    private static double ParseScaledDown(ReadOnlySpan<char> digits, int powerOfTen) =>
        powerOfTen > 0 ? ParseDecimal($"{digits}e-{powerOfTen}") : ParseDecimal(digits);

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExcept(Digits);
}
