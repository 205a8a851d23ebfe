using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>Where jobs run while all nodes are healthy.</summary>
public sealed class ClusterTests : ClusterTestBase
{
    [Fact]
    public async Task A_new_node_takes_work_answers_for_all_and_hands_over_on_SIGTERM()
    {
        WorkerProcess first = StartNode();
        await StartSavedJob(first, "a.toml");
        await StartSavedJob(first, "b.toml");
        WorkerProcess second = StartNode();
        string moved = await UntilOneMovesTo(second, first);
        string other = moved == "a.toml" ? "b.toml" : "a.toml";

        Assert.Equal(2, (int)(await first.Get($"/api/jobs/{moved}/node?line=x"))["player"]);
        Assert.Equal(400, (await first.Send(HttpMethod.Get, $"/api/jobs/{moved}/node?line=f")).Status);
        Assert.Equal(409, (await second.Send(HttpMethod.Post, $"/api/jobs?name={moved}", Kuhn)).Status);
        Assert.Equal(400, (await second.Send(HttpMethod.Post, "/api/jobs?name=c.game&shards=2", Kuhn)).Status);
        Assert.Equal(204, (await second.Send(HttpMethod.Delete, $"/api/jobs/{other}")).Status);
        Assert.Equal(404, (await first.Send(HttpMethod.Get, $"/api/jobs/{other}")).Status);

        long seen = await second.Iterations(moved);
        Assert.Equal(0, second.Terminate());
        JsonNode handedOver = await first.UntilOn(moved, first);
        Assert.InRange((long)handedOver["iterations"], seen, long.MaxValue);
        await AssertEndsWithSameBits(first, moved);
    }

    [Fact]
    public async Task A_new_job_goes_to_the_node_with_a_free_core()
    {
        HostedWorker[] nodes = [StartHostedNode(), StartHostedNode()];
        JsonNode first = await StartJob(nodes[0], "a.game", Leduc);
        JsonNode second = await StartJob(nodes[0], "b.game", Leduc);

        Assert.NotEqual((string)first["node"], (string)second["node"]);
        Assert.All(nodes, node => Assert.Equal(1, node.CountInLog("started at iteration")));
    }

    [Fact]
    public async Task A_job_that_cannot_be_saved_moves_only_once_it_can()
    {
        WorkerProcess first = StartNode();
        string[] names = ["a.toml", "b.toml"];
        foreach (string name in names) await StartSavedJob(first, name);
        first.LimitFileSize("2000");
        foreach (string name in names) await first.Until(name, job => job["warnings"].AsArray().Count > 0);

        // This is time for several attempts to move a job.
        HostedWorker second = StartHostedNode();
        await Task.Delay(TimeSpan.FromSeconds(4), Cancellation);
        Assert.Equal(0, second.CountInLog("started at iteration"));
        Dictionary<string, long> seen = [];
        foreach (string name in names) seen[name] = await second.Iterations(name);

        first.LimitFileSize("unlimited");
        string moved = await UntilOneMovesTo(second, first);
        Assert.InRange(await second.Iterations(moved), seen[moved], long.MaxValue);
    }

    [Fact]
    public async Task Requests_to_any_node_find_a_job_while_it_moves()
    {
        WorkerProcess first = StartNode("--checkpoint-every", "1h");
        string[] names = ["a.game", "b.game"];
        foreach (string name in names) await StartJob(first, name, Leduc);
        using var moving = new CancellationTokenSource();
        async Task MeasureRepeatedly(string name)
        {
            long before = 0;
            while (!moving.IsCancellationRequested)
            {
                JsonNode report = await first.Get($"/api/jobs/{name}/exploitability?fresh=true");
                Assert.InRange((long)report["iterations"], before, long.MaxValue);
                before = (long)report["iterations"];
            }
        }

        Task requests = Task.WhenAll(names.Select(MeasureRepeatedly));
        WorkerProcess second = StartNode();
        string moved = await UntilOneMovesTo(second, first);
        Assert.Equal(0, second.Terminate());
        await first.UntilOn(moved, first);
        await moving.CancelAsync();
        await requests;
    }

    /// <summary>Returns the id of the job that has moved.</summary>
    private static async Task<string> UntilOneMovesTo(HttpWorker destination, HttpWorker observer)
    {
        JsonNode moved = null;
        await Wait.Until(async () =>
        {
            JsonArray jobs = (await observer.Get("/api/jobs")).AsArray();
            moved = jobs.FirstOrDefault(job => (string)job["node"] == destination.Url);
            return moved is not null;
        });
        return (string)moved["id"];
    }
}
