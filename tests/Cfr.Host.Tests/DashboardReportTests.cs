using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>Studies, and reports by flop, card and class.</summary>
public sealed class DashboardReportTests(Chromium chromium) : DashboardTestBase(chromium)
{
    private const string Rows = ".report-table tbody [data-row]";

    [Fact]
    public async Task Flops_are_sorted_filtered_grouped_and_saved_and_lead_to_their_nodes()
    {
        // The second study has the first one's rainbow flops, so its total is what their group should show.
        Folder.Write("study.toml", StudyOf("Qs8s3s, 7h7d2c:3, AsKh5d, Ts9s8h"));
        Folder.Write("rainbow.toml", StudyOf("7h7d2c:3, AsKh5d"));
        StartWorker("--iterations", "5");
        Tab tab = await Open("job=study.toml");
        await tab.WaitForText(".study-progress", "4 of 4 flops done");
        await tab.WaitUntil("document.querySelectorAll('.flop-marks .done, .flops .opens').length === 8");
        await tab.CheckLayouts("study");
        await Worker.Until("rainbow.toml", "done");

        await tab.Click("#to-reports");
        await tab.WaitForLine("");
        Assert.Equal(["AsKh5d", "Qs8s3s", "Ts9s8h", "7h7d2c"], await tab.Attributes(Rows, "data-row"));
        await tab.Click(".strip [data-word=a50]");
        await tab.WaitForLine("a50");
        await tab.ClickKey("sort equity1");
        await tab.WaitFor("[aria-sort=descending] [data-key='sort equity1']");
        JsonNode report = await Worker.Get("/api/jobs/study.toml/report?line=a50");
        IEnumerable<JsonNode> byEquity = report["rows"].AsArray().OrderByDescending(row => (double)row["equities"][0]);
        Assert.Equal(byEquity.Select(row => (string)row["name"]), await tab.Attributes(Rows, "data-row"));
        await tab.CheckLayouts("report-flops");

        await tab.Page.SelectAsync("[name=group]", "suits");
        await tab.WaitFor("[data-row=rainbow]");
        JsonNode rainbow = (await Worker.Get("/api/jobs/rainbow.toml/report?line=a50"))["total"];
        Assert.Equal(FiguresOf(rainbow), (await tab.Texts("[data-row=rainbow] td"))[2..]);
        await tab.Click("[data-row=rainbow]");
        await tab.WaitFor(".member[data-row=AsKh5d]");
        await tab.CheckLayouts("report-groups");

        await tab.Page.SelectAsync("[name=group]", "");
        await tab.Fill("#find", "8");
        await tab.Page.SelectAsync("[name=links]", "straight possible");
        await tab.Page.ReloadAsync();
        await tab.WaitForLine("a50");
        Assert.Equal(["Ts9s8h"], await tab.Attributes(Rows, "data-row"));

        await tab.Click("#save-csv");
        const string AsCsv = "/api/jobs/study.toml/report?line=a50&format=csv";
        string csv = await Worker.Client.GetStringAsync(AsCsv, Cancellation);
        Assert.Equal(csv, File.ReadAllText(await Downloaded("study-a50-by-flop.csv")));

        await tab.Click(".bars");
        await tab.WaitFor(".node-view[data-line=a50]");
        Assert.Contains("flop=Ts9s8h", tab.Page.Url);
        await tab.Walk("a50", "f");
        await tab.WaitForText(".ending", "IP folds");
        await tab.Click("#all-flops");
        await tab.WaitFor(".report-view[data-line='a50 f']");
    }

    [Fact]
    public async Task Next_cards_and_classes_lead_to_their_nodes()
    {
        Folder.Write("turn.toml", Samples.GameText("turn_raked.toml"));
        StartWorker("--iterations", "20");
        await Worker.Until("turn.toml", "done");
        Tab tab = await Open("job=turn.toml&line=x+x");
        await tab.Click("#compare");
        await tab.WaitFor(".report-view[data-line='x x']");
        await tab.CheckLayouts("report-cards");

        // On J♥8♥3♠6♦, eleven hearts are left, and ten other cards that pair the board.
        await tab.Page.SelectAsync("[name=group]", "effect");
        await tab.WaitForText("[data-row='flush card']", "Flush card 11");
        await tab.WaitForText("[data-row='pairs the board']", "Pairs the board 10");
        await tab.Click("[data-row='flush card']");
        JsonNode report = await Worker.Get("/api/jobs/turn.toml/report?line=x+x&by=card");
        JsonNode king = report["rows"].AsArray().Single(row => (string)row["name"] == "Kh");
        await tab.WaitForText("[data-row=Kh]", Percent(king["equities"][0]));
        await tab.Click("[data-row=Kh]");
        await tab.WaitFor(".node-view[data-line='x x Kh']");

        await tab.Click("#to-reports");
        await tab.Click(".report-table [data-row=flush]");
        await tab.WaitForText(".range-heading", "× only flush");

        // A report on cards goes back to the deal that the line has passed.
        await tab.Click("#to-reports");
        await tab.WaitFor(".report-view[data-line='x x Kh']");
        await tab.CheckLayouts("report-classes");
        await tab.ClickKey("card");
        await tab.WaitFor(".report-view[data-line='x x']");
    }

    private static List<string> FiguresOf(JsonNode row) =>
    [
        .. row["frequencies"].AsArray().Reverse().Select(share => Percent(share)),
        .. row["equities"].AsArray().Select(share => Percent(share)),
        .. row["values"].AsArray().Select(value => $"{(double)value:0.0}"),
        .. row["realizations"].AsArray().Select(share => Percent(share, "0")),
        Percent(row["reached"]),
    ];
}
