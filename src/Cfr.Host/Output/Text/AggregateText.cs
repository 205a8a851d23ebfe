using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Host.Output;

/// <summary>A report by flop, card or hand as a table for people.</summary>
internal static class AggregateText
{
    public static IEnumerable<string> Lines(Game game, AggregateReport report)
    {
        var values = new ValueFormat(game);
        IEnumerable<string> EachPlayer(string figure) => report.Players.Select(player => $"{player} {figure}");
        string[] headings =
        [
            $"{report.By}", "Reached", .. EachPlayer("equity"), .. EachPlayer("value"), .. EachPlayer("realizes"),
            .. report.Actions,
        ];
        IEnumerable<string[]> rows = report.Rows.Select(row => Cells(row.Name, row, values));
        string when = report.Line.Length > 0 ? $"After {report.Line}" : "At the start";
        string heading = report.IsResolved ? $"{when}, on a street that was solved again:" : $"{when}:";
        IEnumerable<string> table = Columns.Align([headings, .. rows, Cells("Total", report.Total, values)]);
        string[] warnings = report.IsRare ? ["This line is hardly ever reached, so do not trust these figures."] : [];
        return [heading, .. table, .. warnings];
    }

    private static string[] Cells(string name, AggregateRow row, ValueFormat values) =>
    [
        name,
        NodeText.Percent(row.Reached),
        .. row.Equities.Select(NodeText.Percent),
        .. row.Values.Select(values.Write),
        .. row.Realizations.Select(NodeText.Percent),
        .. row.Frequencies.Select(NodeText.Percent),
    ];
}
