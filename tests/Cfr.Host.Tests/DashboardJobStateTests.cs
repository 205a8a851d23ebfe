using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>What the page says of a job, and what it keeps when the job is changed.</summary>
public sealed class DashboardJobStateTests(Chromium chromium) : DashboardTestBase(chromium)
{
    [Fact]
    public async Task The_list_gives_the_gap_of_a_job_that_seeks_a_correlated_equilibrium()
    {
        string table = File.ReadAllText(Samples.GamePath("rock_pays_double.nfg"));
        StartWorker("--iterations", "10");
        await Worker.Send(HttpMethod.Post, "/api/jobs?name=nash.nfg", table);
        await Worker.Send(HttpMethod.Post, "/api/jobs?name=cce.nfg&concept=cce", table);
        await Worker.Until("cce.nfg", "done");
        double gap = (double)(await Worker.Get("/api/jobs/cce.nfg/exploitability"))["correlatedGap"];
        Tab tab = await Open("job=nash.nfg");

        await tab.WaitForText("#jobs [data-job='cce.nfg']", $"correlated gap of {gap:G3}");
        await tab.WaitForText("#jobs [data-job='nash.nfg']", "exploitable for");
    }

    [Fact]
    public async Task A_target_that_is_met_already_leaves_a_paused_job_as_it_is()
    {
        Folder.Write("kuhn.game", Kuhn);
        StartWorker("--iterations", Endless, "--algorithm", "cfr");
        await Worker.Past("kuhn.game", 1000);
        await Worker.Pause("kuhn.game");
        JsonNode before = await Worker.Get("/api/jobs/kuhn.game");
        Tab tab = await Open("job=kuhn.game");

        await tab.Fill("#target", "10%");
        await tab.Press("Enter");
        await tab.WaitForText("#target-form .message", "nothing has changed");

        JsonNode after = await Worker.Get("/api/jobs/kuhn.game");
        Assert.Equal("paused", (string)after["state"]);
        Assert.Equal(before["limits"].ToJsonString(), after["limits"].ToJsonString());
    }

    [Fact]
    public async Task The_edits_of_a_strategy_go_when_a_file_replaces_its_job()
    {
        Folder.Write("spot.toml", File.ReadAllText(Samples.GamePath("river_bluff.toml")));
        StartWorker("--iterations", "5");
        Tab tab = await Open("job=spot.toml&edit=on");
        await tab.ClickKey("always x");
        await tab.WaitFor(".edits");

        await tab.Drop(FileToDrop("spot.toml", File.ReadAllText(Samples.GamePath("bubble_river.toml"))));
        await tab.ClickKey("Replace");
        await tab.WaitForNo(".notice");
        await tab.WaitForText(".range-summary", "Prize equity");
        await tab.Click("#edit");
        await tab.WaitFor(".lock-editor");

        Assert.Empty(await tab.Texts(".edits"));
    }
}
