using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>What happens to jobs when Redis is away, and when it comes back without the membership table.</summary>
public sealed class RedisOutageTests : ClusterTestBase
{
    [Fact]
    public async Task Solves_go_on_while_Redis_is_away_and_when_it_returns_empty()
    {
        // One node has a fixed port, which its new silo needs back from the old one.
        WorkerProcess[] nodes = [StartNode(), StartNode("--cluster-address", $"127.0.0.1:{RedisProcess.FreePort()}")];
        await StartSavedJob(nodes[0], "a.toml", "&shards=2");

        await StopRedis(nodes);
        await nodes[1].UntilProgress("a.toml");
        foreach (WorkerProcess node in nodes) await node.Get("/api/jobs/a.toml/exploitability?fresh=true");
        Redis.Start();

        foreach (WorkerProcess node in nodes) await node.UntilLogged("Joined", times: 2);
        await AssertEndsWithSameBits(StartHostedNode(), "a.toml");
        Assert.Equal(1, nodes.Sum(node => node.CountInLog("started at iteration 0")));
        Assert.All(nodes, node => Assert.DoesNotContain("last checkpoint", node.Log));
    }

    [Fact]
    public async Task A_job_can_be_submitted_while_Redis_is_away()
    {
        HostedWorker[] nodes = [StartHostedNode(), StartHostedNode()];
        await StopRedis(nodes);

        await nodes[0].Send(HttpMethod.Post, "/api/jobs?name=a.game&iterations=30", Kuhn);

        Assert.Equal(30, await nodes[1].FinalIterations("a.game"));
    }

    [Fact]
    public async Task A_node_that_is_slow_to_join_an_empty_Redis_keeps_its_unsaved_work()
    {
        WorkerProcess owner = StartNode("--checkpoint-every", "1h");
        await StartJob(owner, "a.game", Leduc);
        HostedWorker other = StartHostedNode();
        await StopRedis(owner, other);

        owner.Freeze();
        Redis.Start();
        await other.UntilLogged("Joined", times: 2);
        Task<long> pause = other.Pause("a.game");
        await Task.Delay(TimeSpan.FromSeconds(3), Cancellation);
        owner.Unfreeze();

        Assert.InRange(await pause, 1, long.MaxValue);
        Assert.Equal(0, other.CountInLog("started at iteration"));
        Assert.DoesNotContain("taken over", owner.Log);
    }

    [Fact]
    public async Task A_job_outlives_all_nodes_and_Redis_together()
    {
        WorkerProcess owner = StartNode();
        await StartSavedJob(owner, "a.toml");
        owner.Dispose();
        Redis.Dispose();

        Redis.Start();
        HostedWorker successor = StartHostedNode();

        await successor.UntilOn("a.toml", successor);
        Assert.DoesNotContain("started at iteration 0", successor.Log);
        await AssertEndsWithSameBits(successor, "a.toml");
    }

    [Fact]
    public async Task A_node_that_stops_while_Redis_is_away_saves_its_jobs_for_the_others()
    {
        WorkerProcess owner = StartNode("--checkpoint-every", "1h");
        await StartJob(owner, "a.game", Leduc);
        HostedWorker other = StartHostedNode();
        await StopRedis(owner, other);
        long seen = await owner.Iterations("a.game");

        Assert.Equal(0, owner.Terminate());
        Redis.Start();

        JsonNode job = await other.UntilOn("a.game", other);
        Assert.InRange((long)job["iterations"], seen, long.MaxValue);
    }

    private async Task StopRedis(params HttpWorker[] nodes)
    {
        Redis.Dispose();
        foreach (HttpWorker node in nodes) await node.UntilLogged("Redis is away");
    }
}
