using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

public sealed class FailoverTests : ClusterScene
{
    [Fact]
    public async Task A_job_outlives_its_node()
    {
        WorkerProcess owner = Node();
        await Begin(owner, "a.toml", Turn);
        WorkerProcess heir = Node();
        Assert.Equal(owner.Url, (string)(await heir.Get("/api/jobs/a.toml"))["node"]);
        owner.Dispose();
        await heir.Until("a.toml", job => (string)job["node"] == heir.Url);
        Assert.DoesNotContain("started at iteration 0", heir.Log);
        await AssertEndsUnbroken(heir, "a.toml");
    }

    [Fact]
    public async Task A_frozen_node_that_returns_overwrites_nothing_and_joins_again()
    {
        WorkerProcess frozen = Node();
        await Begin(frozen, "a.toml", Turn);
        WorkerProcess heir = Node();
        frozen.Signal("STOP");
        await heir.Until("a.toml", job => (string)job["node"] == heir.Url);
        await AssertEndsUnbroken(heir, "a.toml");
        byte[][] Checkpoints() => [.. StateFiles("*.ckpt").Order().Select(File.ReadAllBytes)];
        byte[][] before = Checkpoints();
        frozen.Signal("CONT");
        Assert.Equal(heir.Url, (string)(await frozen.Until("a.toml", "done"))["node"]);
        await WorkerProcess.Eventually(() => frozen.Log.Contains("taken over", StringComparison.Ordinal));
        Assert.Equal(await heir.Strategy("a.toml"), await frozen.Strategy("a.toml"));
        Assert.Equal(0, frozen.Terminate());
        Assert.Equal(before, Checkpoints());
    }

    [Fact]
    public async Task A_split_job_outlives_a_shard_and_then_its_leader_and_ends_on_one_machine()
    {
        WorkerProcess[] nodes = [Node(), Node(), Node()];
        JsonNode job = await Begin(nodes[0], "a.toml", Turn, "&shards=2");
        WorkerProcess Holder(int shard) => nodes.Single(node => node.Url == (string)job["shards"][shard]);
        (WorkerProcess leader, WorkerProcess doomed) = (Holder(0), Holder(1));
        WorkerProcess spare = nodes.Except([leader, doomed]).Single();
        doomed.Dispose();
        await spare.Until("a.toml", now => (string)now["state"] == "running" && (string)now["shards"][1] == spare.Url);
        leader.Dispose();
        await spare.Until("a.toml", now => (string)now["state"] == "queued" && now["warnings"].ToJsonString().Contains("waits until", StringComparison.Ordinal));
        WorkerProcess last = Node();
        long seen = (long)(await last.Until("a.toml", "running"))["iterations"];
        Assert.Equal([0, 0], new[] { last, spare }.Select(node => node.Terminate()));

        using var alone = new WorkerProcess(Folder.Root);
        Assert.InRange((long)(await alone.Past("a.toml", 0))["iterations"], seen, long.MaxValue);
        await AssertEndsUnbroken(alone, "a.toml");
    }

    [Fact]
    public async Task Solves_go_on_while_Redis_is_away_and_when_it_returns_empty()
    {
        WorkerProcess[] nodes = [Node(), Node()];
        await Begin(nodes[0], "a.toml", Turn, "&shards=2");
        Redis.Dispose();
        await WorkerProcess.Eventually(() => nodes.All(node => node.Log.Contains("Redis is away", StringComparison.Ordinal)));
        await nodes[1].Past("a.toml", (long)(await nodes[1].Get("/api/jobs/a.toml"))["iterations"]);
        Redis.Start();
        await WorkerProcess.Eventually(() => nodes.All(node => node.Log.Split("Joined").Length > 2));
        await AssertEndsUnbroken(Node(), "a.toml");
        Assert.Equal(1, nodes.Sum(node => node.Log.Split("started at iteration 0").Length - 1));
        Assert.DoesNotContain(nodes, node => node.Log.Contains("last checkpoint", StringComparison.Ordinal));
    }
}
