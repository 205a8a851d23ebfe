using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>What happens to jobs when a node dies or stalls.</summary>
public sealed class FailoverTests : ClusterTestBase
{
    [Fact]
    public async Task A_job_outlives_its_node()
    {
        WorkerProcess owner = StartNode();
        await StartSavedJob(owner, "a.toml");
        WorkerProcess survivor = StartNode();
        Assert.Equal(owner.Url, (string)(await survivor.Get("/api/jobs/a.toml"))["node"]);

        owner.Dispose();

        await survivor.UntilOn("a.toml", survivor);
        Assert.DoesNotContain("started at iteration 0", survivor.Log);
        await AssertEndsWithSameBits(survivor, "a.toml");
    }

    /// <summary>Orleans deactivates the grains whose directory entries were on the dead node.</summary>
    [Fact]
    public async Task The_death_of_another_node_interrupts_no_job()
    {
        string[] names = [.. Enumerable.Range(0, 12).Select(job => $"{job}.game")];
        WorkerProcess owner = StartNode("--threads", "12", "--checkpoint-every", "1h");
        foreach (string name in names) await StartJob(owner, name, Kuhn);
        WorkerProcess idle = StartNode("--threads", "64");
        WorkerProcess killed = StartNode();

        killed.Dispose();

        foreach (string name in names) await idle.Get($"/api/jobs/{name}/exploitability?fresh=true");
        await Task.Delay(TimeSpan.FromSeconds(5), Cancellation);
        foreach (string name in names) await idle.Pause(name);
        Assert.Equal(names.Length, owner.CountInLog("started at iteration"));
        Assert.Equal(0, idle.CountInLog("started at iteration"));
    }

    [Fact]
    public async Task A_short_stall_costs_a_node_nothing()
    {
        WorkerProcess owner = StartNode("--checkpoint-every", "1h");
        await StartJob(owner, "a.game", Leduc);
        WorkerProcess other = StartNode();

        owner.Freeze();
        await Task.Delay(TimeSpan.FromSeconds(2), Cancellation);
        owner.Unfreeze();

        await Task.Delay(TimeSpan.FromSeconds(3), Cancellation);
        await other.Pause("a.game");
        Assert.Equal(1, owner.CountInLog("Joined"));
        Assert.Equal(0, other.CountInLog("started at iteration"));
    }

    /// <summary>A successor that joins during the freeze is missing from the frozen node's membership.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_frozen_node_that_returns_overwrites_nothing_and_joins_again(bool successorJoinsLater)
    {
        byte[][] ReadCheckpoints() => [.. StateFiles("*.ckpt").Order().Select(File.ReadAllBytes)];

        WorkerProcess frozen = StartNode();
        await StartSavedJob(frozen, "a.toml");
        if (successorJoinsLater) frozen.Freeze();
        WorkerProcess successor = StartNode();
        frozen.Freeze();
        await successor.UntilOn("a.toml", successor);
        await AssertEndsWithSameBits(successor, "a.toml");
        byte[][] before = ReadCheckpoints();

        frozen.Unfreeze();

        Assert.Equal(await successor.Strategy("a.toml"), await frozen.Strategy("a.toml"));
        Assert.Equal(successor.Url, (string)(await frozen.Until("a.toml", "done"))["node"]);
        await frozen.UntilLogged("taken over");
        Assert.Equal(0, frozen.Terminate());
        Assert.Equal(before, ReadCheckpoints());
        Assert.DoesNotContain("taken over", successor.Log);
    }

    [Fact]
    public async Task A_split_job_outlives_a_shard_and_then_its_leader_and_ends_on_one_machine()
    {
        WorkerProcess[] nodes = [StartNode(), StartNode(), StartNode()];
        JsonNode started = await StartSavedJob(nodes[0], "a.toml", "&shards=2");
        WorkerProcess leader = NodeOfShard(0, started, nodes);
        WorkerProcess follower = NodeOfShard(1, started, nodes);
        WorkerProcess spare = nodes.Except([leader, follower]).Single();

        follower.Dispose();
        await spare.Until("a.toml", job => HasSecondShardOn(spare, job));

        leader.Dispose();
        await spare.Until("a.toml", WaitsForNodes);
        WorkerProcess last = StartNode();
        long seen = (long)(await last.Until("a.toml", "running"))["iterations"];
        Assert.Equal(0, last.Terminate());
        Assert.Equal(0, spare.Terminate());

        using var alone = new WorkerProcess(Folder.Root);
        Assert.InRange((long)(await alone.Past("a.toml", 0))["iterations"], seen, long.MaxValue);
        await AssertEndsWithSameBits(alone, "a.toml");
    }

    [Fact]
    public async Task A_node_that_only_seemed_dead_frees_the_shard_that_has_gone_elsewhere()
    {
        WorkerProcess[] nodes = [StartNode(), StartNode(), StartNode()];
        JsonNode started = await StartSavedJob(nodes[0], "a.toml", "&shards=2");
        WorkerProcess leader = NodeOfShard(0, started, nodes);
        WorkerProcess frozen = NodeOfShard(1, started, nodes);
        WorkerProcess spare = nodes.Except([leader, frozen]).Single();

        frozen.Freeze();
        await leader.Until("a.toml", job => HasSecondShardOn(spare, job));
        frozen.Unfreeze();

        await WorkerProcess.Eventually(async () => await frozen.Gauge("cfr_memory_reserved_bytes") == 0);
        await AssertEndsWithSameBits(frozen, "a.toml");
    }

    private static WorkerProcess NodeOfShard(int shard, JsonNode job, WorkerProcess[] nodes) =>
        nodes.Single(node => node.Url == (string)job["shards"][shard]);

    private static bool HasSecondShardOn(WorkerProcess node, JsonNode job) =>
        (string)job["state"] == "running" && (string)job["shards"][1] == node.Url;

    private static bool WaitsForNodes(JsonNode job) => (string)job["state"] == "queued"
        && job["warnings"].ToJsonString().Contains("waits until", StringComparison.Ordinal);
}
