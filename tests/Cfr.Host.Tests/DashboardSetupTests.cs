using System.Text.Json.Nodes;
using Cfr.Games.Poker;

namespace Cfr.Host.Tests;

/// <summary>Setting up a spot. What the page makes is compared with the same spot from code or a file.</summary>
public sealed class DashboardSetupTests(Chromium chromium) : DashboardTestBase(chromium)
{
    private const string Oop = ".painter[data-player='1']";
    private const string Ip = ".painter[data-player='2']";

    [Fact]
    public async Task A_spot_is_picked_painted_edited_and_started_without_its_text()
    {
        StartWorker("--iterations", "5");
        Tab tab = await Open("view=setup");
        await WaitForCheck(tab, "of memory");
        await tab.WaitForLine("");
        await tab.CheckLayouts("setup");
        string memoryOfTurn = Assert.Single(await tab.Texts(".memory"));

        await tab.Click("#clear-board");
        await tab.WaitFor("#setup-start .remark.error");
        foreach (string card in "Qd 7c 4h 2s 9d".Split(' ')) await tab.ClickKey($"card {card}");
        await tab.Fill("[name=pot]", "100");
        await tab.Fill("[name=stack]", "300");
        await tab.Fill("[name=rake]", "5");
        await WaitForCheck(tab, "of memory");

        // A stroke paints the cells that it passes, and one that starts on a painted cell rubs out.
        await tab.Click($"{Oop} [data-key=clear]");
        await tab.Click($"{Oop} [data-key='brush 50']");
        await tab.Click($"{Oop} [data-key=JJ]");
        await tab.Click($"{Oop} [data-key='brush 100']");
        await tab.PointAt($"{Oop} [data-key=AA]");
        await tab.Page.Mouse.DownAsync();
        foreach (string cell in new[] { "AKs", "AQs", "AJs", "ATs" }) await tab.PointAt($"{Oop} [data-key={cell}]");
        await tab.Page.Mouse.UpAsync();
        await tab.Click($"{Oop} [data-key=ATs]");
        Assert.Equal("AA, JJ:0.5, AKs-AJs", await tab.ValueOf("[name='ranges.oop']"));

        // A mistake is shown at its field until it is mended. Painting keeps the weights of single combos.
        await tab.Paste("[name='ranges.ip']", "KK, QX+Z");
        await tab.WaitFor($"{Ip} .remark.error");
        await tab.Paste("[name='ranges.ip']", "KK, [25]QJs[/25], AhKh");
        await tab.WaitFor($"{Ip} [aria-label='QJs: 25%']");
        await tab.WaitForNo(".remark.error");
        await tab.Click($"{Ip} [data-key=TT]");
        await tab.ClickKey("river.bet 33%");

        await tab.Click(".tree [data-word=x]");
        await tab.WaitForLine("x");
        await tab.ClickKey("remove b33");
        await tab.Fill("#added-size", "9000");
        await tab.Press("Enter");
        await tab.WaitForText("#setup-tree .error", "more than all-in");
        await tab.Fill("#added-size", "150%");
        await tab.Press("Enter");
        await tab.WaitFor("[data-line=x] [data-word=b150]");
        await tab.CheckLayouts("setup-tree");

        await tab.Page.ReloadAsync();
        await WaitForCheck(tab, "of memory");
        Assert.NotEqual(memoryOfTurn, Assert.Single(await tab.Texts(".memory")));
        await tab.Fill("[name=algorithm]", "dcfr");
        await AssertStarts(tab, "Qd7c4h2s9d.toml", new Spot
        {
            Board = "Qd7c4h2s9d",
            Pot = 100,
            Stack = 300,
            Rake = 0.05,
            OopRange = "AA, JJ:0.5, AJs+",
            IpRange = "KK, TT, QJs:0.25, AhKh",
            River = new StreetSizes { Bet = "33%, 75%", Raise = "a" },
            AddLines = ["x b150"],
            RemoveLines = ["x b33"],
        }.ToGame());
        await tab.WaitFor(".node-view[data-line='']");
        Assert.Equal("dcfr", (string)(await Worker.Get("/api/jobs/Qd7c4h2s9d.toml/exploitability"))["algorithm"]);

        // A second spot gets a free name, and a name that is taken is refused before it is sent.
        await tab.Click("#to-setup");
        await tab.WaitFor("[name=name][placeholder='Qd7c4h2s9d-2.toml']");
        await tab.Fill("[name=name]", "Qd7c4h2s9d.toml");
        await WaitForCheck(tab, "of memory");
        await tab.Click("#name-taken button");
        await tab.WaitForNo("#name-taken");
        Assert.Equal("Qd7c4h2s9d-2.toml", await tab.ValueOf("[name=name]"));
    }

    [Fact]
    public async Task Blinds_prizes_and_flops_have_fields()
    {
        StartWorker("--iterations", "1");
        Tab tab = await Open("view=setup");
        await tab.ClickKey("blinds");
        await tab.Fill("[name=ante]", "0.125");
        await tab.Click("[name=hasPrizes]");
        await tab.WaitFor("[name=ipStack]");
        Assert.Equal("80.0", await tab.ValueOf("[name=ipStack]"));
        await tab.Fill("[name=oopStack]", "10");
        await tab.Fill("[name=ipStack]", "12");
        await tab.Fill("[name=otherStacks]", "8 3");
        await tab.Fill("[name='icm.payouts']", "50, 30, 20");
        await WaitForCheck(tab, "1,326 and 1,326 combos");
        await tab.CheckLayouts("setup-blinds");
        Spot pushOrFold = PreflopSpots.PushOrFold(stack: 0);
        await AssertStarts(tab, "preflop.toml", (pushOrFold with
        {
            Preflop = pushOrFold.Preflop with { Ante = 0.125m },
            Icm = new Icm { Payouts = [50, 30, 20], Stacks = [10, 12, 8, 3] },
        }).ToGame());

        // A blank text leads back to the form, and drafts without any work do not push out the one that has some.
        await tab.Click("#to-setup");
        await tab.Click("#paste-tree");
        await tab.ClickKey("form");
        await tab.WaitFor("[name=ante]");
        foreach (string button in new[] { "#start-over", "#paste-tree", "#start-over", "#undo-draft" })
            await tab.Click(button);
        await tab.WaitFor("[name=ante]");

        await tab.Click("#start-over");
        await tab.ClickKey("flops");
        await tab.ClickKey("flops all");
        await WaitForCheck(tab, "1,755 flops");
        await tab.Paste("[name=flops]", "As9s6h:2.5\nKs5h4h");
        await tab.Fill("[name='ranges.oop']", "QQ");
        await tab.Fill("[name='ranges.ip']", "JJ");
        await tab.Click("[name=hasOwnSizes]");
        await tab.Fill("[name='flop.oop_bet']", "");
        await tab.Fill("[name='river.donk']", "none");
        await WaitForCheck(tab, "2 flops");
        await tab.CheckLayouts("setup-study");
        var spot = new Spot
        {
            Pot = 20.0m,
            Stack = 80.0m,
            OopRange = "QQ",
            IpRange = "JJ",
            Flop = new StreetSizes { IpBet = "33%", Raise = "a" },
            Turn = new StreetSizes { Bet = "33%, 75%", Raise = "3x" },
            River = new StreetSizes { Bet = "75%", Raise = "a", Donk = "" },
        };
        await AssertStarts(tab, "study.toml", spot.ToStudy("As9s6h:2.5, Ks5h4h").Game);
    }

    [Fact]
    public async Task Text_is_one_click_away_and_goes_into_the_form_as_the_same_game()
    {
        StartWorker();
        Tab tab = await Open("view=setup");
        await tab.ClickKey("text");
        string mistyped = Samples.GameText("river_bluff.toml").Replace("AA, QQ", "AA, QZ", StringComparison.Ordinal);
        await tab.Fill("#text", mistyped);
        await WaitForCheck(tab, "Line 9, column 12");
        await tab.Page.ReloadAsync();
        await tab.WaitForText(".lines .error[data-number='9'] mark", "QZ");
        await tab.CheckLayouts("setup-text");
        await tab.ClickKey("form");
        await tab.WaitForText(".setup-main .error", "The form cannot show this text");
        await tab.Click("#check button");
        await tab.Press("Delete", "Delete", "Q", "Q");
        await WaitForCheck(tab, "12 and 6 combos");
        await tab.WaitForNo(".error");

        Spot shortDeck = PreflopSpots.OnTwoFlops() with { TripsBeatStraight = true, Pot = 1, MergeThreshold = 0.125 };
        string[] texts =
        [
            Samples.GameText("turn_raked.toml"),
            Samples.GameText("bubble_river.toml"),
            Samples.GameText("study_three_bet.toml"),
            GameFile.ToSpotText(shortDeck.ToGame()),
        ];
        foreach (string text in texts)
        {
            await tab.Fill("#text", text);
            await tab.ClickKey("form");
            await tab.WaitFor("#setup-start");
            await AssertTextIs(tab, GameFile.Parse(text));
        }

        // A tree is taken wherever it is pasted, and one without a board becomes a study.
        string tree = Samples.GameText("pio_three_bet.txt");
        await tab.Click("#paste-tree");
        await tab.Paste("#text", tree);
        await tab.WaitFor("#add_lines");
        await AssertTextIs(tab, GameFile.Parse(tree));
        await tab.Click("#undo-draft");
        await tab.WaitUntil("document.querySelector('#text').value.includes('trips_beat_straight')");
        await tab.Paste("#text", tree.Replace("#Board#Ks 9h 4h", "", StringComparison.Ordinal));
        await WaitForCheck(tab, "25 flops");
    }

    private static Task WaitForCheck(Tab tab, string text) => tab.WaitForText("#check[aria-busy=false]", text);

    private static async Task AssertTextIs(Tab tab, Game expected)
    {
        await tab.ClickKey("text");
        await tab.WaitFor("#text");
        Assert.Equal(expected.Fingerprint, GameFile.Parse(await tab.ValueOf("#text")).Fingerprint);
    }

    private async Task AssertStarts(Tab tab, string name, Game expected)
    {
        await tab.Click("#start");
        await tab.WaitUntil($"document.title.startsWith('{name}')");
        Assert.Equal(expected.Fingerprint, GameFile.Load(Folder[name]).Fingerprint);
        JsonNode job = await Worker.Until(name, "done");
        Assert.Null(job["error"]);
    }
}
