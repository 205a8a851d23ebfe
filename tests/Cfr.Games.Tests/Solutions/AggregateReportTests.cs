using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

public class AggregateReportTests
{
    // By the law of total expectation, the mean over the cards is the node before the card.
    [Theory]
    [InlineData("x x")]
    [InlineData("b14 c")]
    public void The_total_over_the_cards_is_the_node_before_them(string line)
    {
        using Solver solver = Solves.Start(Spots.Turn());
        solver.RunTo(5);
        using var solution = Solution.Of(solver);
        AggregateReport report = solution.Aggregate(line, AggregateBy.Card);
        PokerNode before = solution.Node(line);

        Assert.Equal((48, "As"), (report.Rows.Count, report.Rows[0].Name));
        Assert.Equal(before.Reached.Value, report.Total.Reached, tolerance: 1e-6);
        Solves.AssertClose(before.Ranges.Select(range => range.Value.Value), Known(report.Total.Values), 1e-3);
        Solves.AssertClose(before.Ranges.Select(range => range.Equity.Value), Known(report.Total.Equities), 1e-5);
    }

    [Theory]
    [InlineData("x x")]
    [InlineData("b25 c")]
    public void The_rows_that_a_flops_file_stores_are_those_of_its_turns(string line)
    {
        static IEnumerable<double> Figures(AggregateReport report) => report.Rows.Append(report.Total).SelectMany(
            row => Known([row.Reached, .. row.Equities, .. row.Values, .. row.Realizations, .. row.Frequencies]));

        using var folder = new TemporaryFolder();
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text(
            board: "Qs8s3s",
            oop: "AA,JTs:0.5,88",
            ip: "KK:0.7,JTs",
            top: "pot = 50\nstack = 90\nrake = 0.05",
            rest: "[flop]\noop_bet = \"50%, a\"\n[turn]\nbet = \"30%, a\"")));
        solver.RunTo(5);
        using var solved = Solution.Of(solver);
        solved.Save(folder["a.solution"]);
        using var stored = Solution.Open(folder["a.solution"]);

        AggregateReport expected = solved.Aggregate(line, AggregateBy.Card);
        AggregateReport actual = stored.Aggregate(line, AggregateBy.Card);
        Assert.Equal(expected.Rows.Select(row => row.Name), actual.Rows.Select(row => row.Name));
        Assert.Equal(expected.Actions, actual.Actions);
        Solves.AssertClose(Figures(expected), Figures(actual), 1e-3);
    }

    // In equilibrium the aces bet and win 100 + 50 × 2/3, and the hands that cannot win get nothing.
    [Fact]
    public void Classes_have_their_textbook_figures()
    {
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text(board: "Jc9d7h5s2c", oop: "AA,43s", ip: "KK")));
        solver.RunTo(3000);
        using var solution = Solution.Of(solver);
        AggregateReport report = solution.Aggregate("", AggregateBy.Hand);

        Assert.Equal(["overpair", "nothing"], report.Rows.Select(row => row.Name));
        Solves.AssertClose([0.6, 0.4], report.Rows.Select(row => row.Reached), 1e-9);
        Solves.AssertClose([400.0 / 3, -100.0 / 3], Known(report.Rows[0].Values), 0.5);

        // Six pairs of aces take two bluffs, of the four hands that could.
        Assert.Equal(0.5, report.Rows[1].Frequencies[1].Value, tolerance: 0.01);
        Assert.Null(report.Rows[1].Realizations[0]);
    }

    [Fact]
    public void The_csv_has_a_heading_the_rows_and_the_total()
    {
        using var solution = Solution.Open(Spots.Parse(Spots.Text()), path: null);
        using var csv = new StringWriter();
        solution.Aggregate("", AggregateBy.Flop).WriteCsv(csv);

        string[][] rows = [.. csv.ToString().TrimEnd().Split('\n').Select(row => row.Split(','))];
        Assert.Equal(["flop", "2c2d7h8s3c", "total"], rows.Select(row => row[0]));
        Assert.Equal(("a50", "0.5"), (rows[0][^1], rows[1][^1]));
        Assert.All(rows, row => Assert.Equal(10, row.Length));
    }

    [Theory]
    [InlineData("", AggregateBy.Card, "one card comes")]
    [InlineData("a c", AggregateBy.Card, "one card comes")]
    [InlineData("x x", AggregateBy.Hand, "a player to act")]
    public void A_line_without_such_rows_is_refused(string line, AggregateBy by, string expected)
    {
        using var solution = Solution.Open(Spots.Turn(), path: null);
        Assert.Contains(expected, Solves.Refusal(() => solution.Aggregate(line, by)));
    }

    private static IEnumerable<double> Known(IEnumerable<double?> figures) => figures.Select(figure => figure.Value);
}
