using System.Text.Json.Nodes;
using Cfr.Games.Poker;

namespace Cfr.Host.Tests;

public sealed class DashboardTests : WorkerTestBase
{
    private const string PointsOnChart = "parseInt(document.querySelector('#chart').ariaLabel.match(/\\d+/))";

    [Fact]
    public async Task A_dropped_game_draws_a_growing_curve_and_can_be_paused_and_given_a_target()
    {
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless, "--threads", "1");
        await using Tab tab = await Tab.Open(worker.Url);
        await tab.WaitForText("#blank", "No jobs yet");
        await tab.CheckLayouts("empty");

        await tab.DropFile("dice.toml", "game = \"liars-dice\"");
        await tab.WaitUntil($"document.querySelector('#chart canvas') && {PointsOnChart} > 0");
        int pointsSoFar = await tab.Page.EvaluateExpressionAsync<int>(PointsOnChart);
        await tab.WaitUntil($"{PointsOnChart} > {pointsSoFar}");
        await tab.Click("#pause");
        await tab.WaitForText("#state", "paused");

        await tab.WaitForText("#strategy", "1–50 of 24,576");
        await tab.Page.TypeAsync("#strategy input", "24");
        await tab.WaitForText("#strategy", "1–2 of 2");

        await tab.DropFile("leduc.game", Leduc);
        await tab.WaitForText("#name", "leduc.game");
        await tab.Page.TypeAsync("#target", "1e-4\n");
        await tab.WaitForText("#state", "done");
        await tab.Click("#jobs li input");
        await tab.WaitForText(".u-legend", "dice.toml");
        await tab.CheckLayouts("sets");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task A_spot_walked_to_the_river_agrees_with_cfr_show()
    {
        string[] games = ["flop_four_bet.toml", "leduc.game", "river_bluff.toml", "turn_raked.toml"];
        foreach (string name in games)
            File.Copy(Samples.GamePath(name), Folder[name]);
        using var worker = new WorkerProcess(Folder.Root);
        await worker.Until("turn_raked.toml", "done");
        await using Tab tab = await Tab.Open($"{worker.Url}/#job=turn_raked.toml");

        await tab.ClickKey("action x");
        await tab.WaitForText("#strategy h3", "IP to act");
        await tab.ClickKey("AQs");
        await tab.CheckLayouts("spot");
        await tab.ClickKey("action b6.25");
        await tab.WaitForText(".breadcrumbs", "Bet 6.25");
        await tab.ClickKey("action c");
        await tab.WaitForText("#strategy", "Deal a card");
        await tab.ClickKey("equity");
        await tab.CheckLayouts("deal");
        await tab.ClickKey("card Kd");
        await tab.WaitForText(".breadcrumbs", "K♦");

        // The URL keeps the node across a reload, and the arrow keys move through the grid.
        await tab.Page.ReloadAsync();
        await tab.ClickKey("JJ");
        await tab.Page.Keyboard.PressAsync("ArrowUp");
        await tab.WaitForText(".combos caption", "QJs");

        string checkpoint = StateFiles("*.ckpt").Single(path => path.Contains("turn_raked", StringComparison.Ordinal));
        JsonNode shown = await Run.Json("show", Folder["turn_raked.toml"], checkpoint, "--line", "x b6.25 c Kd");
        JsonArray hands = shown["hands"].AsArray();
        JsonNode queenJack = hands.Single(hand => (string)hand["hand"] == "QsJs");
        Assert.Equal(ComboCells(queenJack), await tab.Texts("[data-hand=QsJs] td"));

        // The copied range has weights to four decimals, and leaves out those that round to 0.
        await tab.ClickKey("copy");
        await tab.WaitForText("[data-key=copy]", "Copied");
        string range = await tab.Page.EvaluateExpressionAsync<string>("navigator.clipboard.readText()");
        string pastedSpot = Folder.Write(".pasted", Spots.Text("Jh8h3s6dKd", oop: range));
        JsonNode pasted = await Run.Json("info", pastedSpot);
        int handsWithWeight = hands.Count(hand => (double)hand["reach"] >= 0.00005);
        Assert.Equal(handsWithWeight, (int)pasted["hands"][0]);

        await tab.ClickKey("value");
        await tab.CheckLayouts("value");
        await tab.ClickKey("step 1");
        await tab.WaitForText("#strategy h3", "IP to act");
        Assert.EndsWith("#job=turn_raked.toml&line=x", tab.Page.Url);
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task A_spot_for_prizes_is_walked_from_the_blinds_to_one_of_its_flops()
    {
        var icm = new Icm { Payouts = [0.5m, 0.3m, 0.2m], Stacks = [6, 11, 9, 2], Unit = "pools" };
        Folder.Write("open.toml", GameFile.ToSpotText((PreflopSpots.OnTwoFlops() with { Icm = icm }).ToGame()));
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "5");
        await worker.Until("open.toml", "done");
        await using Tab tab = await Tab.Open($"{worker.Url}/#job=open.toml");
        await tab.WaitForText("#strategy", "Pot 2 big blinds");

        await tab.ClickKey("action r2");
        await tab.WaitForText("#strategy h3", "OOP to act");
        await tab.ClickKey("action c");
        await tab.WaitForText("#strategy", "Deal a flop");
        await tab.CheckLayouts("flops");
        await tab.ClickKey("flop 8s8h8d");
        JsonNode node = await worker.Get("/api/jobs/open.toml/node?line=r2 c 8s8h8d");
        await tab.WaitForText("#strategy", $"value {(double)node["value"]:0.00000}");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task A_study_leads_to_its_flops_and_a_line_to_the_end_of_the_hand()
    {
        Folder.Write("study.toml", StudyOf("Qs8s3s, 7h7d2c"));
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "5");
        await worker.Until("study.toml", "done");
        byte[] flop = await worker.Client.GetByteArrayAsync("/api/jobs/study.toml/solution?flop=7h7d2c", Cancellation);
        await worker.Upload("name=flop.solution", flop);
        await using Tab tab = await Tab.Open($"{worker.Url}/#job=study.toml");
        await tab.WaitForText("#facts", "2 of 2 flops done");
        await tab.WaitForText(".flops", "done");
        await tab.CheckLayouts("study");

        await tab.ClickKey("flop Qs8s3s");
        await tab.ClickKey("action a50");
        await tab.ClickKey("action f");
        await tab.WaitForText("#strategy h3", "After a fold Q");
        await tab.CheckLayouts("fold");
        await tab.Click("#jobs li:first-child a");
        await tab.WaitForText("#strategy h3", "OOP to act 7");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task Hostile_names_stay_text()
    {
        const string Label = "<img src=x onerror=alert(1)>";
        const string Name = "<b>a&b#c%41?.efg";
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no such file name.");
        Folder.Write(Name, $$"""
            EFG 2 R "{{Label}}" { "{{Label}}" "B" }
            p "" 1 1 "{{Label}}" { "{{Label}}" "b" } 0
            t "" 1 "" { 1 -1 }
            t "" 2 "" { 0 0 }
            """);
        Folder.Write("bad.toml", $"game = \"{Label}\"");
        using var worker = new WorkerProcess(Folder.Root);
        await using Tab tab = await Tab.Open(worker.Url);
        await tab.WaitForText(".sets", Label);
        await tab.WaitForText(".u-legend", Name);
        string[] cells = await tab.Texts(".sets td");
        Assert.Equal([Label, "1", Label], cells[..3]);

        await tab.Click("#jobs li:last-child a");
        await tab.WaitForText("#messages", Label);
        await tab.CheckLayouts("failed");
        Assert.Empty(await tab.Texts("#page img"));
        Assert.Empty(tab.Errors);

        using HttpResponseMessage page = await worker.Client.GetAsync("/", Cancellation);
        string policy = page.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'; script-src 'self';", policy);
    }

    [Fact]
    public async Task The_page_asks_for_the_token_checks_a_spot_and_outlives_a_restart()
    {
        using var first = new WorkerProcess(Folder.Root, "CFR_TOKEN=horse");
        await using Tab tab = await Tab.Open(first.Url);
        await tab.WaitUntil("document.querySelector('#token-dialog').open");
        await tab.Page.Keyboard.TypeAsync("wrong\n");
        await tab.WaitForText("#token-dialog[open]", "not accepted");
        await tab.CheckLayouts("token");
        await tab.Page.TypeAsync("#token-dialog [name=token]", "horse\n");

        await tab.Click("#compose");
        await tab.WaitForText("#check-result", "of memory");
        await tab.Page.TypeAsync("#editor textarea", "!");
        await tab.WaitForText("#check-result.error", "spot.toml:");
        await tab.CheckLayouts("editor");
        await tab.Page.Keyboard.PressAsync("Backspace");
        await tab.Click("#editor [name=start]");
        await tab.WaitForText("#strategy", "OOP to act");

        first.Dispose();
        await tab.WaitForText("#connection", "does not answer");
        Folder.Write("later.game", Kuhn);
        using var second = new WorkerProcess(Folder.Root, "CFR_TOKEN=horse", "--urls", first.Url);
        await tab.WaitForText("#jobs", "later.game");
        Assert.Equal([""], await tab.Texts("#connection"));

        // Chromium logs every refused request, and this test asks for those.
        Assert.All(tab.Errors, error => Assert.StartsWith("Failed to load resource", error));
    }

    /// <summary>The cells that the table of combos should have for a hand of <c>cfr show</c>.</summary>
    private static List<string> ComboCells(JsonNode hand)
    {
        double reach = (double)hand["reach"];
        double equity = (double)hand["equity"];
        double value = (double)hand["value"];
        List<string> cells = [$"{reach:0.000}", $"{100 * equity:0.0}%", $"{value:0.00}"];

        // The table has the last action first.
        JsonArray probabilities = hand["probabilities"].AsArray();
        for (int action = probabilities.Count - 1; action >= 0; action--)
        {
            double probability = (double)probabilities[action];
            double actionValue = (double)hand["actionValues"][action];
            cells.Add($"{100 * probability:0.0}%\n{actionValue:0.00}");
        }
        return cells;
    }
}
