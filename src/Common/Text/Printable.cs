using System.Numerics;

namespace Cfr.Common;

/// <summary>Puts users' text and large figures into messages.</summary>
internal static class Printable
{
    private const int LongestQuote = 60;
    private const string Ellipsis = "...";

    // Three significant digits would round this up to 1000.
    private const double LeastForNextUnit = 999.5;

    private static readonly string[] ByteUnits = ["bytes", "kB", "MB", "GB", "TB", "PB"];

    /// <summary>The text on one line, with nothing in it that a terminal would obey.</summary>
    public static string Line(string text) => text.Any(IsControl) ? string.Concat(text.Select(Escape)) : text;

    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length > LongestQuote ? $"'{text[..(LongestQuote - Ellipsis.Length)]}{Ellipsis}'" : $"'{text}'";

    public static string Bytes(double bytes)
    {
        double amount = bytes;
        int unit = 0;
        while (amount >= LeastForNextUnit && unit < ByteUnits.Length - 1)
        {
            amount /= 1000;
            unit++;
        }
        if (amount < LeastForNextUnit) return FormattableString.Invariant($"{amount:G3} {ByteUnits[unit]}");
        return FormattableString.Invariant($"{Math.Min(bytes, double.MaxValue):0.0e0} bytes");
    }

    public static string Count(BigInteger count, string noun) =>
        FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static string Escape(char c)
    {
        if (c is '\n' or '\t' or '\r') return " ";
        return IsControl(c) ? $"\\u{(int)c:x4}" : c.ToString();
    }

    // The two ranges are the marks that reverse the direction of the text after them.
    private static bool IsControl(char c) =>
        char.IsControl(c) || c is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
