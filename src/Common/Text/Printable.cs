using System.Numerics;

namespace Cfr.Common;

/// <summary>Puts users' text and large figures into messages.</summary>
internal static class Printable
{
    /// <summary>The text on one line, with nothing in it that a terminal would obey.</summary>
    public static string Line(string text) => text.Any(IsControl)
        ? string.Concat(text.Select(c => c is '\n' or '\t' or '\r' ? " " : IsControl(c) ? $"\\u{(int)c:x4}" : c.ToString()))
        : text;

    public static string Quote(ReadOnlySpan<char> text) => text.Length > 60 ? $"'{text[..57]}...'" : $"'{text}'";

    public static string Bytes(double bytes)
    {
        string[] units = ["bytes", "kB", "MB", "GB", "TB", "PB"];
        int unit = 0;
        for (; bytes >= 999.5 && unit < units.Length - 1; unit++) bytes /= 1000;
        return FormattableString.Invariant($"{bytes:G3} {units[unit]}");
    }

    public static string Count(BigInteger count, string noun) =>
        FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    // The two ranges are the marks that reverse the direction of the text after them.
    private static bool IsControl(char c) => char.IsControl(c) || c is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
