using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>Pausing, limiting, deleting and watching the jobs of a worker.</summary>
public sealed class JobControlTests : WorkerTestBase
{
    [Fact]
    public async Task A_pause_survives_a_crash_and_changes_no_bit()
    {
        Folder.Write("a.game", Leduc);
        long paused;
        using (var first = new WorkerProcess(Folder.Root, "--iterations", Endless))
        {
            await first.Past("a.game", 0);
            (_, JsonNode job) = await first.Send(HttpMethod.Post, "/api/jobs/a.game/pause");
            Assert.Equal("paused", (string)job["state"]);
            paused = (long)job["iterations"];
        }

        using var second = new HostedWorker(Folder.Root, "--iterations", Endless);
        JsonNode restarted = await second.Until("a.game", "paused");
        JsonNode report = await second.Get("/api/jobs/a.game/exploitability?fresh=true");
        Assert.Equal(paused, (long)restarted["iterations"]);
        Assert.Equal(paused, (long)report["iterations"]);

        long end = paused + 77;
        JsonNode limited = await second.SetIterations("a.game", end);
        Assert.Equal("paused", (string)limited["state"]);
        await second.Send(HttpMethod.Post, "/api/jobs/a.game/resume");
        await second.Until("a.game", "done");
        Assert.Equal(UninterruptedStrategy("a.game", end), await second.Strategy("a.game"));
    }

    [Fact]
    public async Task A_new_limit_lifts_the_one_that_stopped_the_job()
    {
        Folder.Write("a.game", Leduc);
        using var worker = new HostedWorker(Folder.Root, "--iterations", "20");
        await worker.Until("a.game", "done");

        await worker.Send(HttpMethod.Patch, "/api/jobs/a.game", """{ "target": 0.002 }""");
        JsonNode job = await worker.Until("a.game", "done");
        Assert.InRange((double)job["exploitability"], 0, 0.002);

        await worker.Send(HttpMethod.Patch, "/api/jobs/a.game", """{ "iterations": "2000" }""");
        Assert.Equal(2000, await worker.FinalIterations("a.game"));

        string[] badBodies =
            ["", "{}", "[1]", """{ "target": -1 }""", """{ "algorithm": "cfr" }""", """{ "time": [] }"""];
        foreach (string body in badBodies)
            Assert.Equal(400, (await worker.Send(HttpMethod.Patch, "/api/jobs/a.game", body)).Status);
    }

    [Fact]
    public async Task Delete_destroys_nothing_and_frees_the_name()
    {
        Folder.Write("a.game", Leduc);
        using var worker = new HostedWorker(Folder.Root, "--iterations", Endless);
        long seen = (long)(await worker.Past("a.game", 0))["iterations"];

        Assert.Equal(204, (await worker.Send(HttpMethod.Delete, "/api/jobs/a.game")).Status);

        Assert.Equal(404, (await worker.Send(HttpMethod.Get, "/api/jobs/a.game")).Status);
        string archivedGame = File.ReadAllText(Assert.Single(StateFiles("a.game")));
        Assert.InRange(IterationsInCheckpoint(archivedGame, OnlyCheckpoint()), seen, long.MaxValue);
        Assert.Equal(201, (await worker.Send(HttpMethod.Post, "/api/jobs?name=a.game&iterations=3", Leduc)).Status);
        Assert.Equal(3, await worker.FinalIterations("a.game"));
    }

    [Fact]
    public async Task Events_are_the_history_and_end_with_the_job()
    {
        const string Events = "/api/jobs/a.game/events";
        Folder.Write("a.game", Leduc);
        using var worker = new HostedWorker(Folder.Root, "--iterations", Endless);
        using var stream = new StreamReader(await worker.Client.GetStreamAsync(Events, Cancellation));
        await worker.Past("a.game", 20);
        await worker.UntilProgress("a.game");
        await worker.Send(HttpMethod.Patch, "/api/jobs/a.game", """{ "time": "1ms" }""");

        string events = await stream.ReadToEndAsync(Cancellation);
        JsonArray history = (await worker.Get("/api/jobs/a.game/history")).AsArray();
        Assert.Equal(
            history.Select(point => $"data: {point.ToJsonString()}"),
            events.Split('\n').Where(line => line.StartsWith("data", StringComparison.Ordinal)));

        worker.Client.DefaultRequestHeaders.Add("Last-Event-ID", "10");
        Assert.StartsWith("id: 20\n", await worker.Client.GetStringAsync(Events, Cancellation));
    }

    [Fact]
    public async Task Metrics_follow_the_jobs()
    {
        Folder.Write("a.game", Kuhn);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "30", "--memory", "1GB");
        await worker.Until("a.game", "done");

        string metrics = await worker.Client.GetStringAsync("/metrics", Cancellation);
        Assert.Matches("""cfr_job_iterations\{.*id="a.game".*\} 30\b""", metrics);
        Assert.Matches("""cfr_jobs\{.*state="done".*\} 1\b""", metrics);
        Assert.Matches(@"cfr_memory_budget_bytes\S* 1000000000\b", metrics);

        await worker.Send(HttpMethod.Delete, "/api/jobs/a.game");
        Assert.DoesNotContain("a.game", await worker.Client.GetStringAsync("/metrics", Cancellation));
    }
}
