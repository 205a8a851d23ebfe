using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

public sealed class DashboardTests : WorkerScene
{
    private const string Points = "parseInt(document.querySelector('#chart').ariaLabel.match(/\\d+/))";

    [Fact]
    public async Task A_dropped_game_draws_a_growing_curve_and_can_be_steered()
    {
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless, "--threads", "1");
        await using Tab tab = await Tab.Open(worker.Url);
        await tab.Shows("#blank", "No jobs yet");
        await tab.Inspect("empty");
        await tab.Drop("dice.toml", "game = \"liars-dice\"");
        await tab.Until($"document.querySelector('#chart canvas') && {Points} > 0");
        await tab.Until($"{Points} > {await tab.Page.EvaluateExpressionAsync<int>(Points)}");
        await tab.Click("#pause");
        await tab.Shows("#state", "paused");

        await tab.Shows("#strategy", "1–50 of 24,576");
        await tab.Page.TypeAsync("#strategy input", "24");
        await tab.Shows("#strategy", "1–2 of 2");
        await tab.Drop("leduc.game", Leduc);
        await tab.Shows("#name", "leduc.game");
        await tab.Page.TypeAsync("#target", "1e-4\n");
        await tab.Shows("#state", "done");
        await tab.Click("#jobs li input");
        await tab.Shows(".u-legend", "dice.toml");
        await tab.Inspect("sets");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task A_spot_walked_to_the_river_agrees_with_cfr_show()
    {
        foreach (string name in new[] { "flop_four_bet.toml", "leduc.game", "river_bluff.toml", "turn_raked.toml" }) File.Copy(Samples.GamePath(name), Folder[name]);
        using var worker = new WorkerProcess(Folder.Root);
        await worker.Until("turn_raked.toml", "done");
        await using Tab tab = await Tab.Open($"{worker.Url}/#job=turn_raked.toml");
        await tab.Press("action x");
        await tab.Shows("#strategy h3", "IP to act");
        await tab.Press("AQs");
        await tab.Inspect("spot");
        await tab.Press("action b6.25");
        await tab.Shows(".trail", "Bet 6.25");
        await tab.Press("action c");
        await tab.Shows("#strategy", "Deal a card");
        await tab.Press("equity");
        await tab.Inspect("deal");
        await tab.Press("card Kd");
        await tab.Shows(".trail", "K♦");
        await tab.Page.ReloadAsync();
        await tab.Press("JJ");
        await tab.Page.Keyboard.PressAsync("ArrowUp");
        await tab.Shows(".combos caption", "QJs");

        string checkpoint = StateFiles("*.ckpt").Single(path => path.Contains("turn_raked", StringComparison.Ordinal));
        JsonArray hands = (await Run.Json("show", Folder["turn_raked.toml"], checkpoint, "--line", "x b6.25 c Kd"))["hands"].AsArray();
        JsonNode hand = hands.Single(hand => (string)hand["hand"] == "QsJs");
        IEnumerable<string> actions = hand["probabilities"].AsArray().Zip(hand["actionValues"].AsArray(), (share, value) => $"{100 * (double)share:0.0}%\n{(double)value:0.00}");
        string[] expected = [$"{(double)hand["reach"]:0.000}", $"{100 * (double)hand["equity"]:0.0}%", $"{(double)hand["value"]:0.00}", .. actions.Reverse()];
        Assert.Equal(expected, await tab.Texts("[data-hand=QsJs] td"));

        await tab.Press("copy");
        await tab.Shows("[data-key=copy]", "Copied");
        string range = await tab.Page.EvaluateExpressionAsync<string>("navigator.clipboard.readText()");
        JsonNode pasted = await Run.Json("info", Folder.Write(".pasted", Spots.Text("Jh8h3s6dKd", oop: range)));
        Assert.Equal(hands.Count(hand => (double)hand["reach"] >= 0.00005), (int)pasted["hands"][0]);

        await tab.Press("value");
        await tab.Inspect("value");
        await tab.Press("crumb 1");
        await tab.Shows("#strategy h3", "IP to act");
        Assert.EndsWith("#job=turn_raked.toml&line=x", tab.Page.Url);
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task Hostile_names_stay_text()
    {
        const string Label = "<img src=x onerror=alert(1)>", Name = "<b>a&b#c%41?.efg";
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no such file name.");
        Folder.Write(Name, $"EFG 2 R \"{Label}\" {{ \"{Label}\" \"B\" }}\np \"\" 1 1 \"{Label}\" {{ \"{Label}\" \"b\" }} 0\nt \"\" 1 \"\" {{ 1 -1 }}\nt \"\" 2 \"\" {{ 0 0 }}\n");
        Folder.Write("bad.toml", $"game = \"{Label}\"");
        using var worker = new WorkerProcess(Folder.Root);
        await using Tab tab = await Tab.Open(worker.Url);
        await tab.Shows(".sets", Label);
        await tab.Shows(".u-legend", Name);
        Assert.Equal([Label, "1", Label], (await tab.Texts(".sets td"))[..3]);
        await tab.Click("#jobs li:last-child a");
        await tab.Shows("#messages", Label);
        await tab.Inspect("failed");
        Assert.Empty(await tab.Texts("#page img"));
        Assert.Empty(tab.Errors);
        using HttpResponseMessage page = await worker.Client.GetAsync("/", Cancellation);
        Assert.StartsWith("default-src 'none'; script-src 'self';", page.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task The_page_asks_for_the_token_checks_a_spot_and_outlives_a_restart()
    {
        using var first = new WorkerProcess(Folder.Root, "CFR_TOKEN=horse");
        await using Tab tab = await Tab.Open(first.Url);
        await tab.Until("document.querySelector('#gate').open");
        await tab.Page.Keyboard.TypeAsync("wrong\n");
        await tab.Shows("#gate[open]", "not accepted");
        await tab.Inspect("token");
        await tab.Page.TypeAsync("#gate [name=token]", "horse\n");
        await tab.Click("#compose");
        await tab.Shows("#verdict", "of memory");
        await tab.Page.TypeAsync("#editor textarea", "!");
        await tab.Shows("#verdict.error", "spot.toml:");
        await tab.Inspect("editor");
        await tab.Page.Keyboard.PressAsync("Backspace");
        await tab.Click("#editor [name=start]");
        await tab.Shows("#strategy", "OOP to act");

        first.Dispose();
        await tab.Shows("#connection", "does not answer");
        Folder.Write("later.game", Kuhn);
        using var second = new WorkerProcess(Folder.Root, "CFR_TOKEN=horse", "--urls", first.Url);
        await tab.Shows("#jobs", "later.game");
        Assert.Equal([""], await tab.Texts("#connection"));
        // Chromium logs every refused request, and this test asks for those.
        Assert.All(tab.Errors, error => Assert.StartsWith("Failed to load resource", error));
    }
}
