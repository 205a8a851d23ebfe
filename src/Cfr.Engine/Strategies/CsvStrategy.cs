using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace Cfr.Engine.Strategies;

/// <summary>Parses a CSV strategy file: one row an action, a set's rows together and in the order of its actions.</summary>
internal static class CsvStrategy
{
    private static readonly string[] Columns = ["player", "number", "probability"];

    public static void Read(string path, StrategyReader target, Stream text, string firstLine)
    {
        using var csv = new TextFieldParser(text);
        // A spreadsheet saves with the separator of its locale, and then with that locale's decimal comma.
        csv.SetDelimiters(",;\t".MaxBy(separator => firstLine.Count(c => c == separator)).ToString());
        long line = 1;
        InputException Refuse(long at, string problem, string cure) => new($"{path}:{at}:1", problem, cure);
        string[]? NextRow()
        {
            try
            {
                line = Math.Max(line, csv.LineNumber);
                return csv.ReadFields();
            }
            catch (MalformedLineException)
            {
                throw Refuse(line, "this is neither a checkpoint nor a row of a strategy file", "Check its quotation marks");
            }
        }

        string[] header = NextRow() ?? [];
        int[] at = [.. Columns.Select(name => Array.FindIndex(header, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase)))];
        if (at.Contains(-1))
            throw Refuse(1, "this is neither a checkpoint nor a strategy file", "Give a checkpoint, a JSON strategy, or CSV with the columns player, number and probability");

        (long Player, long Number, long Line) set = default;
        List<double> probabilities = [];
        void EndSet()
        {
            if (probabilities.Count > 0 && target.Take(set.Player, set.Number, probabilities) is var (problem, cure)) throw Refuse(set.Line, problem, cure);
            probabilities.Clear();
        }
        while (NextRow() is { } row)
        {
            if (row.All(cell => cell.Length == 0)) continue;
            if (row.Length != header.Length
                || !long.TryParse(row[at[0]], CultureInfo.InvariantCulture, out long player)
                || !long.TryParse(row[at[1]], CultureInfo.InvariantCulture, out long number)
                || !double.TryParse(row[at[2]].Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double probability))
            {
                throw Refuse(line, "this row does not match the header", $"Give {header.Length} cells, with numbers under player, number and probability");
            }
            if ((player, number) != (set.Player, set.Number)) EndSet();
            if (probabilities.Count == 0) set = (player, number, line);
            probabilities.Add(probability);
        }
        EndSet();
    }
}
