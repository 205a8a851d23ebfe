using System.Globalization;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Solutions;

/// <summary>Writes a report with the columns, units and digits of an aggregation report of PioViewer.</summary>
internal sealed class PioViewerCsv(AggregateReport report, TextWriter writer)
{
    /// <summary>What PioViewer has in the first cell of the total.</summary>
    private const string TotalName = "  ";

    private const int CardsInHands = 4;
    private const int CardLength = 2;
    private const int FlopLength = HoldemBoard.FlopCards * CardLength;

    private static readonly string[] StreetNames = ["Flop", "Turn", "River"];

    public void Write()
    {
        if (!report.Players.SequenceEqual(SpotGame.PlayerNames))
            throw new InputException("columns", "PioViewer's columns are for hold'em spots", "Leave them out");
        if (report.OfEachBoard[0].Board.Length < FlopLength)
            throw new InputException("columns", "PioViewer's columns need a flop", "Leave them out, or go on to one");

        string[] labels = Labels();
        string[] figures = ["Global %", "OOP Equity", "OOP EV", "OOP EQR", "IP Equity", "IP EV", "IP EQR"];
        IEnumerable<string> frequencies = report.Actions.Reverse().Select(action => $"{NameOf(action)} freq");
        WriteCells([.. labels, .. figures, .. frequencies]);

        if (report.By == AggregateBy.Hand)
        {
            foreach (AggregateRow row in report.Rows)
                WriteRow([Csv.Cell(row.Name)], row);
        }
        else
        {
            foreach (AggregateReport onBoard in report.OfEachBoard)
                WriteBoard(onBoard);
        }
        WriteRow([TotalName, .. labels.Skip(1).Select(_ => "")], TotalOf(report));
    }

    /// <summary>
    /// PioViewer counts a card as reached only by the pairs of hands that do not hold it. Its total is the plain mean
    /// over the cards, of which each pair holds four.
    /// </summary>
    private static AggregateRow TotalOf(AggregateReport report)
    {
        if (report.By != AggregateBy.Card) return report.Total;
        int cards = report.OfEachBoard[0].Rows.Count;
        return new AggregateRow(report.Total) { Reached = report.Total.Reached * (cards - CardsInHands) / cards };
    }

    /// <summary>The flop with blanks between its cards, and then each later card in a cell of its own.</summary>
    private static string[] CellsOf(string board)
    {
        string[] cards = [.. board.Chunk(CardLength).Select(card => new string(card))];
        return [string.Join(' ', cards[..HoldemBoard.FlopCards]), .. cards[HoldemBoard.FlopCards..]];
    }

    private static string SixDigits(double? figure) => figure?.ToString("G6", CultureInfo.InvariantCulture) ?? "";

    private static string Percent(double? share) => (100 * share)?.ToString("F2", CultureInfo.InvariantCulture) ?? "";

    private string[] Labels()
    {
        if (report.By == AggregateBy.Hand) return ["Hand"];
        int laterCards = (report.OfEachBoard[0].Board.Length - FlopLength) / CardLength;
        int dealtInRows = report.By == AggregateBy.Card ? 1 : 0;
        return StreetNames[..(1 + laterCards + dealtInRows)];
    }

    private string NameOf(string action)
    {
        // Every action that puts chips in has an amount, and no card starts with its letter.
        bool facesBet = report.Line.Split(' ')[^1] is ['b' or 'r' or 'a', ..];
        return action switch
        {
            "f" => "FOLD",
            "x" => "CHECK",
            "c" => "CALL",
            _ => $"{(facesBet ? "RAISE" : "BET")} {action[1..]}",
        };
    }

    /// <summary>By card, the board's total comes first, and then each suit from its deuce up.</summary>
    private void WriteBoard(AggregateReport onBoard)
    {
        string[] board = CellsOf(onBoard.Board);
        if (report.By == AggregateBy.Flop)
        {
            WriteRow(board, onBoard.Total);
            return;
        }

        WriteRow([.. board, ""], TotalOf(onBoard));
        double pairsBeforeCard = onBoard.Total.Weight / (onBoard.Rows.Count - CardsInHands);
        foreach (AggregateRow row in onBoard.Rows.Reverse().OrderBy(row => CardText.SuitOf(row.Name.AsSpan(1))))
        {
            double shareWithoutCard = pairsBeforeCard > 0 ? row.Weight / pairsBeforeCard : 0;
            WriteRow([.. board, row.Name], new AggregateRow(row) { Reached = row.Reached * shareWithoutCard });
        }
    }

    private void WriteRow(string[] labels, AggregateRow row)
    {
        string[] FiguresOf(int player) =>
            [Percent(row.Equities[player]), SixDigits(row.Values[player]), SixDigits(100 * row.Realizations[player])];

        IEnumerable<string> frequencies = row.Frequencies.Reverse().Select(Percent);
        WriteCells([.. labels, SixDigits(100 * row.Reached), .. FiguresOf(0), .. FiguresOf(1), .. frequencies]);
    }

    private void WriteCells(string[] cells) => writer.Write($"{string.Join(',', cells)}\n");
}
