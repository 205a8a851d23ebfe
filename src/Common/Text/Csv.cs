using System.Buffers;

namespace Cfr.Common;

/// <summary>Puts users' text into a CSV file.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static bool IsNameOfFile(string path) => path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// A label as a cell that a spreadsheet shows and does not run. An apostrophe goes before what looks like a
    /// formula.
    /// </summary>
    public static string Cell(string label)
    {
        bool looksLikeFormula = label.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
            || label is ['\t' or '\r', ..];
        string cell = looksLikeFormula ? "'" + label : label;
        if (!cell.AsSpan().ContainsAny(NeedQuotes)) return cell;
        string escaped = cell.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }
}
