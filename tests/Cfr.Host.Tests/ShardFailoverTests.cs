using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>What happens to a job that is split over nodes when one of them dies or stalls.</summary>
public sealed class ShardFailoverTests : ClusterTestBase
{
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

        using var alone = new HostedWorker(Folder.Root);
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

        await Wait.Until(async () => await frozen.Gauge("cfr_memory_reserved_bytes") == 0);
        await AssertEndsWithSameBits(frozen, "a.toml");
    }

    private static WorkerProcess NodeOfShard(int shard, JsonNode job, WorkerProcess[] nodes) =>
        nodes.Single(node => node.Url == (string)job["shards"][shard]);

    private static bool HasSecondShardOn(WorkerProcess node, JsonNode job) =>
        (string)job["state"] == "running" && (string)job["shards"][1] == node.Url;

    private static bool WaitsForNodes(JsonNode job) => (string)job["state"] == "queued"
        && job["warnings"].ToJsonString().Contains("waits until", StringComparison.Ordinal);
}
