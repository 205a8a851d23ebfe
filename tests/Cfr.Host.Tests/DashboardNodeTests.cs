using System.Text.Json.Nodes;
using Cfr.Games.Poker;

namespace Cfr.Host.Tests;

/// <summary>Walking a solution.</summary>
public sealed class DashboardNodeTests(Chromium chromium) : DashboardTestBase(chromium)
{
    private const string Turn = "turn_raked.toml";

    [Fact]
    public async Task A_hand_is_played_to_its_end_and_the_figures_are_the_workers()
    {
        Folder.Write(Turn, Samples.GameText(Turn));
        StartWorker("--iterations", "40");
        await Worker.Until(Turn, "done");
        Tab tab = await Open($"job={Turn}");

        // The example locks oop's sets, of which the board leaves three combos each.
        await tab.WaitForText(".note.locked", "9 of the");
        Assert.Equal(["88", "66", "33"], await tab.Attributes(".cell.locked", "data-key"));
        await tab.ClickKey("QJs");
        await tab.CheckLayouts("node");
        await tab.ClickKey("value");
        await tab.Walk("", "x", "b6.25", "c");
        Assert.Equal(["Check", "Bet 6.25 50%", "Call"], await tab.Texts(".choices [aria-pressed=true]"));
        Assert.Equal(["River ? Pot 25 · Stack 37.75"], await tab.Texts(".step.current"));
        await tab.CheckLayouts("deal");

        // The picker has the focus, Escape leads back from it, and the arrows go from the ace of spades to K♥.
        await tab.WaitForFocus("[data-key='card As']");
        await tab.Press("Escape");
        await tab.WaitForLine("x b6.25");
        await tab.Walk("x b6.25", "c");
        await tab.Press("ArrowRight", "ArrowDown", "Enter");
        await tab.Walk("x b6.25 c Kh", "x");
        await tab.WaitForFocus("main *");

        // The hand and the view have stayed, and outlast a reload.
        await tab.Page.ReloadAsync();
        await tab.WaitForLine("x b6.25 c Kh x");
        await tab.WaitForText(".combos h3", "QJs of IP");
        await tab.WaitFor("[data-key=value][aria-pressed=true]");
        await tab.WaitFor("[data-step='0'] .mark.locked");
        await tab.WaitForText("[data-step='4']", "Pot 25");
        await tab.ClickKey("strategy");
        JsonNode node = await NodeOf(Turn, "x b6.25 c Kh x");
        JsonNode queenJack = node["hands"].AsArray().Single(hand => (string)hand["hand"] == "QsJs");
        Assert.Equal(FiguresOf(queenJack), (await tab.Texts("[data-row=QsJs] td"))[3..]);
        await tab.WaitFor(".cell > i[style^='height: 100%']");

        // A mean over the whole range allows for card removal, as the worker's does.
        await tab.Click(".combos-heading button");
        await tab.WaitForText(".combos h3", "All combos");
        Assert.Equal([Percent(node["equity"]), $"{(double)node["value"]:0.00}"], (await tab.Texts(".total td"))[3..5]);

        await tab.Walk("x b6.25 c Kh x", "b18.75", "c");
        await tab.WaitForText(".ending", "Showdown The hand ends with a pot of 62.5");
        await tab.CheckLayouts("showdown");
        await tab.Click("[data-step='6'] [data-word=f]");
        await tab.WaitForText(".ending", "OOP folds");

        // Another river keeps the play after it.
        await tab.ClickKey("step 3");
        await tab.WaitForLine("x b6.25 c");
        await tab.ClickKey("card 2c");
        await tab.WaitForLine("x b6.25 c 2c x b18.75 f");

        // A link may name a size by its share, and a deal apart from its line.
        await tab.GoTo($"job={Turn}&line=x+b100%25&deal=c");
        await tab.WaitForLine("x b12.5 c");
        await tab.WaitForText(".step.current", "Pot 37.5");
        await AssertCopies(tab, "OOP", (await NodeOf(Turn, "x b12.5 c"))["ranges"][0]);
        await tab.GoTo($"job={Turn}&line=x+b6.25+c+Kh+x");
        await tab.WaitForLine("x b6.25 c Kh x");
        await AssertCopies(tab, "IP", node["ranges"][1]);
    }

    [Fact]
    public async Task Copied_ranges_give_the_value_of_their_node_when_they_are_solved()
    {
        const string Sizes = "[turn]\noop_bet = \"50%\"\n[river]\nbet = \"75%\"\nraise = \"a\"";
        const string Line = "b50 c 2d";
        Folder.Write("turn.toml", Spots.Text(
            "Ks9h5h2c", oop: "99,KQs,AhQh,76s,QJs:0.5", ip: "KJs,TT,A9s,JTs", "pot = 100\nstack = 400", Sizes));
        StartWorker("--target", "0.02%");
        await Worker.Until("turn.toml", "done");
        Tab tab = await Open($"job=turn.toml&line={Line}&player=both");
        await tab.WaitForLine(Line);
        List<string> ranges = [];
        foreach (int player in new[] { 1, 2 })
        {
            await tab.ClickKey($"copy {player}");
            await tab.WaitForText($"[data-key='copy {player}']", "Copied");
            ranges.Add(await tab.Clipboard());
        }

        // The form starts with this turn and these sizes for the river.
        await tab.Click("#to-setup");
        await tab.ClickKey("card 2d");
        await tab.Fill("[name=pot]", "200");
        await tab.Fill("[name=stack]", "350");
        await tab.Paste("[name='ranges.oop']", ranges[0]);
        await tab.Paste("[name='ranges.ip']", ranges[1]);
        await tab.Click("#start");
        await Worker.Until("Ks9h5h2c2d.toml", "done");

        JsonNode node = await NodeOf("turn.toml", Line);
        JsonNode root = await NodeOf("Ks9h5h2c2d.toml", "");
        Assert.True((double)node["reached"] > 0.1);
        Assert.Equal((double)node["equity"], (double)root["equity"], tolerance: 1e-5);
        Assert.Equal((double)node["value"], (double)root["value"], tolerance: 0.002 * 200);
    }

    [Fact]
    public async Task Classes_filter_both_grids_and_a_node_that_is_never_reached_shows_no_strategy()
    {
        const string Rest = "[turn]\nbet = \"50%\"\nraise = \"a\"\n[[lock]]\nline = \"\"\nplay = { x = 1 }";
        Folder.Write("turn.toml", Spots.Text(
            "Ks9h5h2c", oop: "99,KQs:0.5,AhQh", ip: "KdJd,TT,Th8h", "pot = 100\nstack = 400", Rest));
        StartWorker("--iterations", "30");
        await Worker.Until("turn.toml", "done");
        Tab tab = await Open("job=turn.toml&player=both");
        await tab.WaitForLine("");

        const string Shown = ".cell:not(.absent, .filtered)";
        Assert.Equal(["AQs", "KQs", "99", "KJs", "TT", "T8s"], await tab.Attributes(Shown, "data-key"));
        Assert.Equal(2, (await tab.Attributes(".equity-curve .curve[d^=M]", "d")).Length);
        await tab.CheckLayouts("both");
        await tab.ClickKey("class flush draw");
        await tab.WaitFor(".cell.filtered");
        Assert.Equal(["AQs", "KQs", "T8s"], await tab.Attributes(Shown, "data-key"));
        await tab.ClickKey("class top pair");
        await tab.WaitFor("[data-row=KdQd]");
        Assert.Equal(["AQs", "KQs", "KJs", "T8s"], await tab.Attributes(Shown, "data-key"));
        await tab.ClickKey("show all");

        await tab.WaitFor("[data-key=KQs] > i[style^='height: 50%']");
        await tab.ClickKey("full");
        await tab.WaitFor("[data-key=KQs] > i[style^='height: 100%']");

        // Nothing has trained the answer to a bet that is locked out, so the bet has no value to show.
        Assert.Equal("Bet 50: 0%, –", (await tab.Attributes("[data-row=AhQh] .pair", "title"))[0]);
        await tab.Walk("", "b50");
        await tab.WaitForText(".note.rare", "never reached");
        Assert.Equal(["–", "–", "–"], await tab.Texts(".tile b"));
        Assert.Equal(["No range to copy"], await tab.Texts("[data-key='copy 1']"));
        await tab.CheckLayouts("unreached");
    }

    [Fact]
    public async Task Eight_actions_and_a_large_pot_fit_and_the_view_stands_still_while_it_solves()
    {
        const string Sizes = "[river]\nbet = \"20%, 33%, 50%, 75%, 100%, 150%, a\"";
        Folder.Write("wide.toml", Spots.Text(
            "Kh8h3c6d2s", oop: "88+,AJ+,KQ,54s", ip: "99+,AK,KQ", "pot = 20000\nstack = 90000", Sizes));
        StartWorker("--iterations", Endless);
        Tab tab = await Open("job=wide.toml&show=value&hand=AJo");
        await tab.WaitForLine("");

        foreach ((int width, int height) in new[] { (1280, 720), (1100, 720) })
        {
            await tab.Resize(width, height);
            await tab.WaitUntil($"innerWidth === {width}");
            Assert.Equal(8, (await tab.Texts(".tiles button")).Length);
            Assert.Equal(12, (await tab.Texts(".combos tbody [data-row]")).Length);
            Assert.True(await tab.AreInView(".tiles button, .combos th.action, .combos [data-row], .cell"));
        }
        await tab.CheckLayouts("eight-actions");

        // No digit is cut, and the page keeps its length and its place when a cell with fewer combos is chosen.
        await tab.Resize(Tab.NarrowWindow);
        await tab.WaitUntil("""
            innerWidth < 400 && [...document.querySelectorAll('.cell small, .pair span')].every(text =>
              text.getBoundingClientRect().left >= text.parentNode.getBoundingClientRect().left - 0.5)
            """);
        Assert.Matches(@"^\d{5}$", Assert.Single(await tab.Texts("[data-key=KK] small")));
        const string Place = "`${document.documentElement.scrollHeight} ${scrollY}`";
        string place = await tab.Evaluate<string>($"scrollTo(0, 400), {Place}");
        await tab.ClickKey("54s");
        await tab.WaitForText(".combos h3", "54s");
        Assert.Equal(place, await tab.Evaluate<string>(Place));

        // A refresh keeps the scrolling, and the very elements, so a click that spans it still counts.
        await tab.Resize(Tab.WideWindow);
        await tab.Click(".combos-heading button");
        await tab.WaitForText(".combos h3", "All combos");
        await tab.Evaluate<int>("document.querySelector('.combo-table').scrollTop = 300");
        await tab.PointAt("[data-key='action x']");
        await tab.Page.Mouse.DownAsync();
        const string Answers = "performance.getEntriesByType('resource').filter(each => each.name.includes('/node'))";
        await tab.Page.EvaluateExpressionAsync("performance.clearResourceTimings()");
        await tab.WaitUntil($"{Answers}.length >= 2");
        Assert.Equal(300, await tab.Evaluate<int>("document.querySelector('.combo-table').scrollTop"));
        await tab.Page.Mouse.UpAsync();
        await tab.WaitForLine("x");
    }

    [Fact]
    public async Task A_solution_is_saved_and_opened_by_a_drop_and_a_cut_street_is_marked()
    {
        Folder.Write("flop.toml", Spots.Text("Qs8s3s", "AA,JTs", "KK,AQs", rest: "[river]\noop_bet = \"a\""));
        StartWorker("--iterations", "5");
        await Worker.Until("flop.toml", "done");
        Tab tab = await Open("job=flop.toml");
        await tab.Click("#save-solution");
        string file = await Downloaded("flop.solution");

        // The options are for games, and a solution is taken in spite of them.
        await tab.Click("#to-jobs");
        await tab.Click("#upload-options summary");
        await tab.Fill("#upload-options [name=target]", "1%");
        await tab.Drop(file);
        await tab.WaitUntil("document.title.startsWith('flop.solution')");
        await tab.Walk("", "x", "x", "2h", "x", "x");
        Assert.Empty(await tab.Texts(".mark.resolved"));
        await tab.Walk("x x 2h x x", "7d");
        await tab.WaitForText(".note.resolved", "solved again");
        await tab.WaitFor(".step.current .mark.resolved");
    }

    [Fact]
    public async Task A_spot_for_prizes_is_walked_from_the_blinds_to_one_of_its_flops()
    {
        var icm = new Icm { Payouts = [0.5m, 0.3m, 0.2m], Stacks = [6, 11, 9, 2], Unit = "pools" };
        Folder.Write("open.toml", GameFile.ToSpotText((PreflopSpots.OnTwoFlops() with { Icm = icm }).ToGame()));
        StartWorker("--iterations", "5");
        await Worker.Until("open.toml", "done");
        Tab tab = await Open("job=open.toml");
        await tab.Walk("", "r2", "c");
        await tab.WaitForText(".deal", "Deal a flop");
        await tab.CheckLayouts("preflop");

        await tab.Click("#compare");
        await tab.Click(".report-table [data-row='8s8h8d']");
        await tab.WaitFor(".node-view[data-line='r2 c 8s8h8d']");
        JsonNode node = await NodeOf("open.toml", "r2 c 8s8h8d");
        await tab.WaitForText(".range-summary", $"Prize equity {(double)node["value"]:0.00000}");

        // The cells have their prize equity above the least, with as many decimals as any other value.
        await tab.ClickKey("value");
        await tab.WaitForText(".range-heading", "values above the least");
        string[] labels = await tab.Attributes(".range [aria-label*=': +']", "aria-label");
        Assert.Equal([5], labels.Select(label => label.Split('.')[^1].Length).Distinct());
    }

    /// <summary>The last cells of a combo's row: its equity, its value, and the actions from the last on.</summary>
    private static List<string> FiguresOf(JsonNode hand)
    {
        static string Worth(JsonNode value) => Math.Abs((double)value) < 0.005 ? "0.00" : $"{(double)value:0.00}";
        IEnumerable<string> actions = hand["probabilities"].AsArray()
            .Zip(hand["actionValues"].AsArray(), (share, value) => $"{Percent(share, "0")} {Worth(value)}");
        return [Percent(hand["equity"]), Worth(hand["value"]), .. actions.Reverse()];
    }

    /// <summary>The copy has every hand that gets to the node, scaled so that the largest weight is 1.</summary>
    private static async Task AssertCopies(Tab tab, string player, JsonNode range)
    {
        await tab.Click(".range-heading [data-key^=copy]");
        await tab.WaitForText(".range-heading", $"Copied {player}'s range");
        IReadOnlyDictionary<string, double> copied = Spot.WeightsOf(await tab.Clipboard());

        JsonArray hands = range["hands"].AsArray();
        double largest = hands.Max(hand => (double)hand["reach"]);
        foreach (JsonNode hand in hands)
        {
            double weight = (double)hand["reach"] / largest;
            Assert.Equal(weight, copied.GetValueOrDefault((string)hand["hand"]), tolerance: (1e-6 * weight) + 1e-12);
        }
    }
}
