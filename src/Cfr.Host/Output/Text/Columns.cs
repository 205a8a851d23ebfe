using Cfr.Common;

namespace Cfr.Host.Output;

/// <summary>Lays rows of text out as a table.</summary>
internal static class Columns
{
    // One long cell runs over, instead of widening its whole column.
    private const int WidestColumn = 48;

    public static IEnumerable<string> Align(IReadOnlyList<string[]> rows)
    {
        string[][] printable = [.. rows.Select(row => Array.ConvertAll(row, Printable.Line))];
        int[] widths = new int[printable[0].Length];
        for (int column = 0; column < widths.Length; column++)
            widths[column] = Math.Min(WidestColumn, printable.Max(row => row[column].Length));

        foreach (string[] row in printable)
        {
            IEnumerable<string> padded = row.Select((cell, column) => cell.PadRight(widths[column]));
            yield return string.Join("  ", padded).TrimEnd();
        }
    }
}
