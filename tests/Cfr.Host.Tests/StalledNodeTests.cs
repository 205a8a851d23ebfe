namespace Cfr.Host.Tests;

/// <summary>What happens to jobs when a node stands still for a while, and then goes on.</summary>
public sealed class StalledNodeTests : ClusterTestBase
{
    [Fact]
    public async Task A_short_stall_costs_a_node_nothing()
    {
        WorkerProcess owner = StartNode("--checkpoint-every", "1h");
        await StartJob(owner, "a.game", Leduc);
        HostedWorker other = StartHostedNode();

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
        string[] ReadCheckpoints() =>
            [.. StateFiles("*.ckpt").Order().Select(File.ReadAllBytes).Select(Convert.ToBase64String)];

        WorkerProcess frozen = StartNode();
        await StartSavedJob(frozen, "a.toml");
        if (successorJoinsLater) frozen.Freeze();
        HostedWorker successor = StartHostedNode();
        frozen.Freeze();
        await successor.UntilOn("a.toml", successor);
        await AssertEndsWithSameBits(successor, "a.toml");
        string[] before = ReadCheckpoints();

        frozen.Unfreeze();

        Assert.Equal(await successor.Strategy("a.toml"), await frozen.Strategy("a.toml"));
        Assert.Equal(successor.Url, (string)(await frozen.Until("a.toml", "done"))["node"]);
        await frozen.UntilLogged("taken over");
        Assert.Equal(0, frozen.Terminate());
        Assert.Equal(before, ReadCheckpoints());
        Assert.DoesNotContain("taken over", successor.Log);
    }
}
