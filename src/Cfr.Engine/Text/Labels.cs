using System.Globalization;
using System.Text;
using Cfr.Common;

namespace Cfr.Engine.Text;

/// <summary>
/// Compares the names of information sets and actions, which editors, spreadsheets and exports all alter.
/// </summary>
internal static class Labels
{
    public static bool AreAlike(string first, string second) =>
        first == second || Normalise(first) == Normalise(second);

    /// <summary>
    /// One form for all labels that differ only in letter case, typography, spacing, or the way a number is written.
    /// </summary>
    public static string Normalise(string label)
    {
        var kept = new StringBuilder(label.Length);
        bool afterSpace = false;
        foreach (char c in Typography.Plain(label))
        {
            if (char.IsWhiteSpace(c) || char.IsControl(c))
            {
                afterSpace = kept.Length > 0;
                continue;
            }
            if (afterSpace) kept.Append(' ');
            kept.Append(char.ToUpperInvariant(c));
            afterSpace = false;
        }

        // A CSV file has an apostrophe before what looks like a formula, and an export has a point after a backslash.
        string text = kept.ToString().TrimStart('\'', ' ');
        if (text.EndsWith("\\.", StringComparison.Ordinal)) text = text[..^1];
        return TypedNumber.Parse(text) is { } number ? number.Value.ToString(CultureInfo.InvariantCulture) : text;
    }
}
