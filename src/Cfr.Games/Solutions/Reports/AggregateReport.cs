using System.Globalization;
using Cfr.Common;
using Cfr.Games.Cards;
using Cfr.Games.Poker;
using Cfr.Games.Solutions;

namespace Cfr.Games;

/// <summary>One line of a two-player poker game, summed up by flop, by card or by class of hands.</summary>
public sealed class AggregateReport
{
    // By hand there is a row for every class, also one that nobody holds, since it counts in the mean over flops.
    private readonly AggregateRow[] allRows;

    internal AggregateReport(
        string line,
        AggregateBy by,
        IReadOnlyList<string> players,
        IReadOnlyList<string> actions,
        AggregateRow[] rows,
        AggregateRow total)
    {
        Line = line;
        By = by;
        Players = players;
        Actions = actions;
        allRows = rows;
        Rows = by == AggregateBy.Hand ? Array.FindAll(rows, row => row.Reached > 0) : rows;
        Total = total;
    }

    /// <summary>The line, with the real action for any share of the pot.</summary>
    public string Line { get; }

    /// <summary>What the rows are.</summary>
    public AggregateBy By { get; }

    /// <summary>The players' names, in the order of each row's figures.</summary>
    public IReadOnlyList<string> Players { get; }

    /// <summary>The actions that each row's frequencies are of. There are none if nobody is to act.</summary>
    public IReadOnlyList<string> Actions { get; }

    /// <summary>The flops in their study's order, or the cards or classes from the highest down.</summary>
    public IReadOnlyList<AggregateRow> Rows { get; }

    /// <summary>
    /// The mean of all rows. A flop counts by its weight, times the weight of the pairs of hands that can meet on it,
    /// times how often they take the line.
    /// </summary>
    public AggregateRow Total { get; }

    /// <summary>Whether the figures are of a street that a solution file does not keep, and was solved again.</summary>
    public bool IsResolved { get; internal init; }

    /// <summary>Whether the line is taken less than once in 1,000 times. Then its rows are not to be trusted.</summary>
    public bool IsRare => Total.Reached < PokerNode.LeastTrustedReach;

    /// <summary>The cards at the end of the line. A report over a study's flops has none.</summary>
    internal string Board { get; init; } = "";

    /// <summary>The reports of a study's flops that this one merges, or else this one alone.</summary>
    internal IReadOnlyList<AggregateReport> OfEachBoard
    {
        get => field ?? [this];
        private init;
    }

    /// <summary>Writes a heading, the rows and the total. A figure that is null leaves its cell empty.</summary>
    public void WriteCsv(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        IEnumerable<string> EachPlayer(string figure) => Players.Select(player => $"{player} {figure}");
        string[] headings =
        [
            By.ToString().ToLowerInvariant(), "reached", .. EachPlayer("equity"), .. EachPlayer("value"),
            .. EachPlayer("realization"), .. Actions,
        ];
        writer.Write($"{string.Join(',', headings.Select(Csv.Cell))}\n");
        foreach (AggregateRow row in Rows.Append(new AggregateRow(Total) { Name = "total" }))
        {
            double?[] figures = [row.Reached, .. row.Equities, .. row.Values, .. row.Realizations, .. row.Frequencies];
            IEnumerable<string?> cells = figures.Select(figure => figure?.ToString(CultureInfo.InvariantCulture));
            writer.Write($"{Csv.Cell(row.Name)},{string.Join(',', cells)}\n");
        }
    }

    /// <summary>
    /// Writes the report with the columns, units and digits of an aggregation report of PioViewer. By card, each flop
    /// of a study has its own rows, as it has there.
    /// </summary>
    /// <exception cref="Engine.InputException">The game is not a hold'em spot. Nothing is written then.</exception>
    public void WritePioViewerCsv(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        new PioViewerCsv(this, writer).Write();
    }

    /// <summary>Merges the reports of flops on one line.</summary>
    /// <param name="flops">At least one.</param>
    /// <param name="line">The line before the flop, if the reports' own lines deal it.</param>
    internal static AggregateReport OfFlops(
        IReadOnlyList<(StudyFlop Flop, AggregateReport Report)> flops, string? line = null)
    {
        static AggregateRow Weighted(AggregateRow row, StudyFlop flop) =>
            new(row) { Weight = row.Weight * flop.Weight };

        AggregateReport first = flops[0].Report;
        AggregateRow[] totals = [.. flops.Select(each => Weighted(each.Report.Total, each.Flop))];
        IEnumerable<AggregateRow> ofAllFlops =
            flops.SelectMany(each => each.Report.allRows.Select(row => Weighted(row, each.Flop)));
        AggregateRow[] rows = first.By == AggregateBy.Flop
            ? [.. totals.Zip(flops, (total, each) => new AggregateRow(total) { Name = each.Flop.Name })]
            : MergeByName(first.By, ofAllFlops);
        var overall = AggregateRow.Mean("", totals);
        return new AggregateReport(line ?? first.Line, first.By, first.Players, first.Actions, rows, overall)
        {
            IsResolved = flops.Any(each => each.Report.IsResolved),
            OfEachBoard = [.. flops.Select(each => each.Report)],
        };
    }

    private static AggregateRow[] MergeByName(AggregateBy by, IEnumerable<AggregateRow> rows)
    {
        IEnumerable<AggregateRow> merged = rows
            .GroupBy(row => row.Name)
            .Select(named => AggregateRow.Mean(named.Key, [.. named]));
        return by == AggregateBy.Card
            ? [.. merged.OrderByDescending(row => CardText.Read(row.Name).First().Card)]
            : [.. merged];
    }
}
