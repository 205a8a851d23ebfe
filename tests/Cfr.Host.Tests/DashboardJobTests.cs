using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>Starting, watching and steering jobs of any game.</summary>
public sealed class DashboardJobTests(Chromium chromium) : DashboardTestBase(chromium)
{
    private const string PointsOnChart = "parseInt(document.querySelector('#chart')?.ariaLabel.match(/\\d+/))";

    [Fact]
    public async Task Two_tabs_that_each_chart_three_running_jobs_both_stay_live()
    {
        foreach (string name in "a b c".Split(' ')) Folder.Write($"{name}.game", Leduc);
        StartWorkerProcess("--iterations", Endless);
        foreach (string name in "a b c".Split(' ')) await Worker.Past($"{name}.game", 0);
        const string AllThree = "with=a.game&with=b.game&with=c.game";
        Tab[] tabs = [await Open($"job=a.game&{AllThree}"), await Open($"job=b.game&{AllThree}")];
        foreach (Tab tab in tabs)
        {
            await tab.WaitUntil("document.querySelectorAll('.curve-legend [data-job]').length === 3");
            int pointsSoFar = await tab.Evaluate<int>(PointsOnChart);
            await tab.WaitUntil($"{PointsOnChart} > {pointsSoFar}");
        }
        await tabs[1].Click("#pause");
        await tabs[0].WaitForText("[data-job='b.game'] .state", "paused");
        await tabs[1].CheckLayouts("jobs");
    }

    [Fact]
    public async Task A_target_makes_a_job_go_on_or_says_why_not()
    {
        StartWorkerProcess("--iterations", Endless, "--algorithm", "cfr");
        Tab tab = await Open();
        await tab.WaitForText(".blank", "No jobs yet");
        await tab.CheckLayouts("empty");
        await tab.Drop(FileToDrop("kuhn.game", Kuhn));
        await tab.WaitForText("#target-form", "a share of the range of the payoffs");
        await Worker.Past("kuhn.game", 1000);

        // The payoffs of Kuhn poker range from -2 to 2. A target that is met already leaves the job running.
        await SetTarget(tab, "10%", "That is 0.4 chips, which the job has reached already");
        await Worker.UntilProgress("kuhn.game");
        await SetTarget(tab, "soon", "target");
        await tab.WaitFor("#target-form .error");
        await tab.Fill("#target", "");
        await tab.WaitForNo("#target-form .error");

        await tab.Click("#pause");
        await tab.WaitForText("#state", "paused");
        await tab.WaitForFocus("#pause");
        await SetTarget(tab, "1e-13", "The target is now 1e-13 chips");
        await tab.WaitForText("#state", "running");
        await Worker.Pause("kuhn.game");

        // The target that is offered is tighter than what a finished job has reached.
        await Worker.Send(HttpMethod.Post, "/api/jobs?name=leduc.game&algorithm=dcfr&target=0.05", Leduc);
        long iterations = await Worker.FinalIterations("leduc.game");
        await tab.Click("[data-job='leduc.game'] a");
        await tab.WaitForText("#facts", "target reached");
        await tab.Click("#target-form button");
        await Worker.Past("leduc.game", iterations);
    }

    [Fact]
    public async Task Drops_and_downloads_say_what_went_wrong_and_offer_a_way_on()
    {
        Folder.Write("mine.toml", "game = \"kuhm\"");
        StartWorker("--iterations", "20");
        Tab tab = await Open("view=setup");
        await tab.Click("[name=unit]");
        await tab.Drop(FileToDrop("bad.toml", "game = \"ledu\""));
        await tab.WaitForText(".notice.error", "bad.toml:1:");
        Assert.True(await tab.AreInView(".notice p"));
        await tab.CheckLayouts("notice");

        // A corrected file replaces its failed job, and the old error goes.
        await Worker.Until("mine.toml", "failed");
        await tab.Drop(FileToDrop("mine.toml", "game = \"kuhn\""));
        await tab.WaitForText("#state", "done");
        await tab.WaitForNo(".notice");

        // A sound job is replaced only on request.
        await tab.Drop(FileToDrop("mine.toml", LeducWithRanks(2)));
        await tab.ClickKey("Keep both");
        await tab.WaitForText("#name", "mine-2.toml");
        await tab.Drop(FileToDrop("mine.toml", LeducWithRanks(2)));
        await tab.ClickKey("Replace");
        await tab.WaitForText("#name", "mine.toml");
        Assert.Equal(LeducWithRanks(2), File.ReadAllText(Folder["mine.toml"]));

        FileToDrop("folder/notes.md", "These are no game.");
        FileToDrop("folder/inner/three.game", Samples.GameText("kuhn3.game"));
        FileToDrop("folder/two.game", Kuhn);
        await tab.Drop(Folder[".drop/folder"]);
        await tab.WaitForText("#name", "two.game");
        await tab.Click("[data-job='three.game'] a");
        await tab.WaitForText("#messages", "more than two players, so there is no guarantee");
        Assert.Empty(await tab.Texts(".notice"));

        await Worker.Until("three.game", "done");
        await tab.Click("#save-strategy");
        Assert.Equal(await Worker.Strategy("three.game"), File.ReadAllBytes(await Downloaded("three.game.json")));

        // A download shows how much has come, and the worker's reason if it is refused.
        await tab.Page.EvaluateExpressionAsync("""
            const realFetch = fetch;
            const stalled = new ReadableStream({ start: stream => stream.enqueue(new Uint8Array(2500000)) });
            const answers = [async () => new Response(stalled), () => realFetch("api/jobs/gone.game/strategy")];
            window.fetch = (path, options) => path.endsWith("/strategy") ? answers.pop()() : realFetch(path, options);
            """);
        await tab.Click("#save-strategy");
        string reason = await Worker.Refusal(404, HttpMethod.Get, "/api/jobs/gone.game/strategy");
        await tab.WaitForText(".notice.error", reason);
        await tab.Click("#save-strategy");
        await tab.WaitForText(".notice.progress", "2.5 MB so far");
        Assert.Empty(await tab.Texts(".notice.error"));
    }

    [Fact]
    public async Task The_chart_names_its_jobs_and_the_keyboard_gets_past_the_list()
    {
        string longName = $"{new string('z', 90)}.game";
        for (int number = 0; number < 4; number++) Folder.Write($"kuhn{number}.game", Kuhn);
        StartWorker("--iterations", "10");
        await Worker.Send(HttpMethod.Post, $"/api/jobs?name={longName}&iterations=2000&algorithm=cfr", Kuhn);
        string rock = Samples.GameText("rock_pays_double.nfg");
        await Worker.Send(HttpMethod.Post, "/api/jobs?name=rock.nfg&concept=cce", rock);
        foreach (string name in new[] { "kuhn3.game", longName }) await Worker.Until(name, "done");
        Tab tab = await Open("job=rock.nfg");
        await tab.WaitForText("#measure", "Correlated gap");
        await tab.WaitForText("#facts", "Correlated gap");

        await tab.Page.FocusAsync("#to-setup");
        await tab.Press("Tab", "ArrowUp", "Enter");
        await tab.WaitForText("#name", "kuhn3.game");
        await tab.Press("ArrowDown", "ArrowDown", "ArrowRight", "Space", "Tab");
        await tab.WaitForFocus("#upload-options summary");

        // Near the chart's right edge, only the longer job has a value.
        await tab.WaitForText(".curve-legend", longName);
        await tab.WaitUntil($"{PointsOnChart} > 20");
        await tab.PointAt(".u-over", share: 0.9m);
        await tab.WaitForText(".curve-legend", "at iteration 2,000 kuhn3.game –");
        Assert.Matches(@"^0\.\d+$", Assert.Single(await tab.Texts($".curve-legend [data-job='{longName}'] b")));
        await tab.CheckLayouts("chart");
    }

    [Fact]
    public async Task Sets_are_found_by_their_exact_name_and_hostile_names_stay_text()
    {
        const string Label = "<img src=x onerror=alert(1)>";
        const string Name = "<b>a&b#c%41?.efg";
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no such file name.");

        // Chance picks one of 60 sets. All of their names hold the label, which is the whole name of only the last.
        string SetOf(int number) => $$"""
            p "" 1 {{number}} "{{Label}}{{(number < 60 ? number : "")}}" { "{{Label}}" "b" } 0
            t "" 1 "" { 1 -1 }
            t "" 2 "" { 0 0 }

            """;
        string chances = string.Concat(Enumerable.Repeat("\"\" 1/60 ", 60));
        string head = $"EFG 2 R \"{Label}\" {{ \"{Label}\" \"B\" }}\nc \"\" 1 \"\" {{ {chances}}} 0\n";
        Folder.Write(Name, head + string.Concat(Enumerable.Range(1, 60).Select(SetOf)));
        Folder.Write("bad.toml", $"game = \"{Label}\"");
        StartWorker();
        await Worker.Until(Name, "done");
        Tab tab = await Open();
        await tab.WaitForText("#name", Name);
        await tab.Click("#to-strategy");
        await tab.WaitForText("#extent", "1–50 of 60");
        await tab.CheckLayouts("sets");

        await tab.Page.ClickAsync("#next", new() { Count = 2 });
        await tab.WaitForText("#extent", "51–60 of 60");
        await tab.Fill("#search", $" {Label} ");
        await tab.WaitForText("#extent", "1–50 of 60");
        Assert.Equal([Label, "60", Label], (await tab.Texts(".sets td"))[..3]);

        await tab.Click("#to-jobs");
        await tab.Click("[data-job='bad.toml'] a");
        await tab.WaitForText("#messages", Label);
        await tab.CheckLayouts("failed");
        Assert.Empty(await tab.Texts("main img"));

        using HttpResponseMessage page = await Worker.Client.GetAsync("/", Cancellation);
        string policy = page.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'; script-src 'self';", policy);
    }

    [Fact]
    public async Task A_job_without_exploitability_shows_its_sampled_values_and_a_seed_is_sent()
    {
        StartWorker("--iterations", "20", "--plays", "100");
        Tab tab = await Open();
        await tab.Click("#upload-options summary");
        await tab.Fill("[name=algorithm]", "mccfr:sampling=outcome");
        await tab.Fill("[name=seed]", "7");
        await tab.Drop(FileToDrop("large.toml", "game = \"goofspiel\"\ncards = 13\n"));
        await tab.WaitForText("#facts", "Exploitability not measured Value of Player 1");
        await tab.WaitForText("#facts", "±");
        await tab.WaitForText("#messages", "means over 100 sampled plays");
        await tab.WaitForText("#chart", "is not measured");
        await tab.CheckLayouts("unmeasured");

        await Worker.Until("large.toml", "done");
        JsonNode report = await Worker.Get("/api/jobs/large.toml/exploitability");
        JsonNode withSeed = await Run.Json(
            "solve", Folder["large.toml"], "--algorithm", "mccfr:sampling=outcome", "--iterations", "20",
            "--plays", "100", "--seed", "7");
        Assert.Equal(withSeed["values"].ToJsonString(), report["values"].ToJsonString());

        // The limit that is offered is twice the iterations that the page has last heard of.
        await tab.WaitFor("#target[placeholder='40']");
        await tab.Click("#target-form button");
        await Worker.Past("large.toml", 20);
    }

    [Fact]
    public async Task The_page_asks_for_the_token_and_outlives_a_restart()
    {
        Folder.Write("kuhn.game", Kuhn);
        StartWorkerProcess("CFR_TOKEN=horse");
        Tab tab = await Open();
        await tab.WaitFor("#token-dialog[open]");
        await tab.Page.Keyboard.TypeAsync("wrong\n");
        await tab.WaitForText("#token-dialog[open]", "not accepted");
        await tab.CheckLayouts("token");
        await tab.Page.TypeAsync("#token-dialog [name=token]", "horse\n");
        await tab.WaitForText("#state", "done");
        await tab.Click("#save-strategy");
        JsonNode strategy = JsonNode.Parse(File.ReadAllText(await Downloaded("kuhn.game.json")));
        Assert.Equal(12, strategy["infosets"].AsArray().Count);

        string url = Worker.Url;
        Worker.Dispose();
        await tab.WaitForText("#connection", "does not answer");
        Folder.Write("later.game", Kuhn);
        StartWorkerProcess("CFR_TOKEN=horse", "--urls", url);
        await tab.WaitForText("#jobs", "later.game");
        Assert.Equal([""], await tab.Texts("#connection"));
    }

    private static async Task SetTarget(Tab tab, string target, string answer)
    {
        await tab.Fill("#target", target);
        await tab.Press("Enter");
        await tab.WaitForText("#target-form .message", answer);
    }
}
