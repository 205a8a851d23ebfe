using System.Globalization;
using System.Text.RegularExpressions;

namespace Cfr.Common;

/// <summary>How a number sets off its thousands or its decimals, where that is not the plain way.</summary>
internal enum Separators
{
    None,

    /// <summary>As in 1,000,000 or 1 000.5, which can be read in one way only.</summary>
    Thousands,

    /// <summary>As in 12,5 or 1.000,5.</summary>
    DecimalComma,

    /// <summary>As in 1,500, which is read as thousands here and is 1.5 in much of the world.</summary>
    Ambiguous,
}

/// <summary>A number as people and spreadsheets write it. Each reader decides which forms suit its fields.</summary>
/// <param name="Digits">The number for .NET's invariant parsers, without a percent sign.</param>
/// <param name="IsPercent">Whether a percent sign followed.</param>
/// <param name="Separators">What was taken out or replaced.</param>
internal readonly partial record struct TypedNumber(string Digits, bool IsPercent, Separators Separators)
{
    /// <summary>The number before any percent sign, or null if it is too large for a decimal.</summary>
    public decimal? Amount =>
        decimal.TryParse(Digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount) ? amount : null;

    /// <summary>
    /// The number, or a hundredth of it if it has a percent sign. The division is made in decimal, so that 0.1% and
    /// 0.001 are the same double.
    /// </summary>
    public double Value => IsPercent && Amount is { } percent
        ? double.Parse((percent / 100).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : double.Parse(Digits, CultureInfo.InvariantCulture);

    /// <summary>Gives null for what is no number. A spreadsheet's apostrophe before it is passed over.</summary>
    public static TypedNumber? Parse(string text)
    {
        string plain = Typography.Plain(text).Trim().TrimStart('\'');
        bool isPercent = plain.EndsWith('%');
        if (isPercent) plain = plain[..^1].TrimEnd();
        if (PlainForm().IsMatch(plain)) return new TypedNumber(plain, isPercent, Separators.None);
        if (GroupedForm().IsMatch(plain))
        {
            string digits = string.Concat(plain.Where(c => c is not (',' or ' ' or '\'' or '_')));
            bool hasOneComma = plain.Count(c => c == ',') == 1 && !plain.Contains('.', StringComparison.Ordinal);
            return new TypedNumber(digits, isPercent, hasOneComma ? Separators.Ambiguous : Separators.Thousands);
        }
        if (!DecimalCommaForm().IsMatch(plain)) return null;
        string pointed = string.Concat(plain.Where(c => c is not ('.' or ' '))).Replace(',', '.');
        return new TypedNumber(pointed, isPercent, Separators.DecimalComma);
    }

    /// <summary>Reads a count or an identifier, such as 1, 1.0 or 1,200.</summary>
    public static long? ParseWhole(string text)
    {
        if (long.TryParse(text, CultureInfo.InvariantCulture, out long plain)) return plain;
        return Parse(text) is { IsPercent: false, Amount: { } amount } && decimal.IsInteger(amount)
            ? long.CreateSaturating(amount)
            : null;
    }

    /// <summary>Reads a probability or a weight, such as 0.25, 0,25, 25% or 1/4. It has no thousands.</summary>
    public static double? ParseShare(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain)) return plain;
        if (text.Split('/') is [string numerator, string denominator])
            return (double?)ParseWhole(numerator) / ParseWhole(denominator);
        return Parse(text.Replace(',', '.'))?.Value;
    }

    [GeneratedRegex(@"\A[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?\z")]
    private static partial Regex PlainForm();

    [GeneratedRegex(@"\A[-+]?[1-9][0-9]{0,2}(?<mark>[, '_])[0-9]{3}(?:\k<mark>[0-9]{3})*(?:\.[0-9]+)?\z")]
    private static partial Regex GroupedForm();

    [GeneratedRegex(@"\A[-+]?(?:[0-9]*|[1-9][0-9]{0,2}(?:[. ][0-9]{3})+),[0-9]+(?:[eE][-+]?[0-9]+)?\z")]
    private static partial Regex DecimalCommaForm();
}
