using Cfr.Common;
using Microsoft.VisualBasic.FileIO;

namespace Cfr.Engine.Strategies;

/// <summary>Parses a CSV strategy file. It has a header, and then one row for each action, in any order.</summary>
internal sealed class CsvStrategyParser(string path, IStrategyTarget target)
{
    private const int MostLinesAboveHeader = 100;

    private static readonly string[] Separators = [",", ";", "\t", "|"];

    public void Read(TextReader text)
    {
        Header header = ReadHeader(text);
        using var csv = new TextFieldParser(text) { Delimiters = [header.Separator] };
        var place = new FilePlace(path, header.Line);
        while (true)
        {
            // The parser's count is -1 once it has seen the end.
            place = place with { Line = Math.Max(place.Line + 1, header.Line + csv.LineNumber) };
            if (ReadRow(csv, place) is not { } row) break;
            if (!header.IsRemark(row)) AddRow(place, header, row);
        }
    }

    private static string[]? ReadRow(TextFieldParser csv, FilePlace place)
    {
        try
        {
            return csv.ReadFields();
        }
        catch (MalformedLineException)
        {
            throw place.Refuse("this is not a row of a strategy file", "Check its quotation marks");
        }
    }

    /// <summary>
    /// Passes over titles, comments and sep= lines. A spreadsheet saves with the separator of its locale.
    /// </summary>
    private Header ReadHeader(TextReader text)
    {
        for (int line = 1; line <= MostLinesAboveHeader; line++)
        {
            string? candidate = text.ReadLine();
            if (candidate is null) break;
            foreach (string separator in Separators)
            {
                if (Header.Parse(candidate, separator, line) is { } header) return header;
            }
        }
        throw new FilePlace(path, 1).Refuse(
            "this is neither a checkpoint nor a strategy file",
            "Give a checkpoint, a JSON strategy, or CSV with the columns player, number and probability");
    }

    private void AddRow(FilePlace place, Header header, string[] row)
    {
        if (row.Skip(header.Names.Length).Any(cell => cell.Length > 0))
        {
            throw place.Refuse(
                $"this row has {row.Length} cells, and the header has {header.Names.Length}",
                "Write decimals with a point and not a comma, and put a name that holds the separator in quotes");
        }
        string Cell(int column) => column >= 0 && column < row.Length ? row[column] : "";
        InputException NotNumber(int column) => place.Refuse(
            $"{Printable.Quote(Cell(column))} is no {header.Names[column]}",
            "Give whole numbers under player and number, and a probability such as 0.25 or 25%");

        string name = Cell(header.Name);
        bool hasNumber = Cell(header.Number).Length > 0 || name.Length == 0;
        long player = TypedNumber.ParseWhole(Cell(header.Player)) ?? throw NotNumber(header.Player);
        long? number = hasNumber ? TypedNumber.ParseWhole(Cell(header.Number)) : null;
        if (hasNumber && number is null) throw NotNumber(header.Number < 0 ? header.Name : header.Number);
        double probability = TypedNumber.ParseShare(Cell(header.Probability)) ?? throw NotNumber(header.Probability);

        target.AddAction(new InfosetInFile(place, player, number, name), Cell(header.Action), probability);
    }

    /// <summary>The columns' names, and the index of each column that is read, or -1 if it is missing.</summary>
    private sealed record Header(string Separator, int Line, string[] Names)
    {
        public int Player { get; } = Array.IndexOf(Names, "player");

        public int Number { get; } = Array.IndexOf(Names, "number");

        public int Name { get; } = Array.IndexOf(Names, "name");

        public int Action { get; } = Array.IndexOf(Names, "action");

        public int Probability { get; } = Array.IndexOf(Names, "probability");

        public static Header? Parse(string text, string separator, int line)
        {
            string[] names;
            try
            {
                using var csv =
                    new TextFieldParser(new StringReader(Typography.Plain(text))) { Delimiters = [separator] };
                names = [.. (csv.ReadFields() ?? []).Select(cell => cell.TrimStart('#', ' ').ToLowerInvariant())];
            }
            catch (MalformedLineException)
            {
                return null;
            }
            var header = new Header(separator, line, names);
            bool identifiesSets = header.Player >= 0 && (header.Number >= 0 || header.Name >= 0);
            return identifiesSets && header.Probability >= 0 ? header : null;
        }

        /// <summary>
        /// Whether a row is blank, a note, a total or the header again. No data is lost by passing over one, because
        /// every action must have its row in the end.
        /// </summary>
        public bool IsRemark(string[] row)
        {
            string Cell(int column) => column < row.Length ? row[column] : "";
            bool isTotal = row[0].StartsWith("total", StringComparison.OrdinalIgnoreCase);
            return TypedNumber.ParseWhole(Cell(Player)) is null
                && (isTotal || TypedNumber.ParseShare(Cell(Probability)) is null);
        }
    }
}
