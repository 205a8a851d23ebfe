namespace Cfr.Host.Tests;

/// <summary>What happens to jobs when a node dies.</summary>
public sealed class FailoverTests : ClusterTestBase
{
    [Fact]
    public async Task A_job_outlives_its_node()
    {
        WorkerProcess owner = StartNode();
        await StartSavedJob(owner, "a.toml");
        HostedWorker survivor = StartHostedNode();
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
        HostedWorker idle = StartHostedNode("--threads", "64");
        WorkerProcess killed = StartNode();

        killed.Dispose();

        foreach (string name in names) await idle.Get($"/api/jobs/{name}/exploitability?fresh=true");
        await Task.Delay(TimeSpan.FromSeconds(5), Cancellation);
        foreach (string name in names) await idle.Pause(name);
        Assert.Equal(names.Length, owner.CountInLog("started at iteration"));
        Assert.Equal(0, idle.CountInLog("started at iteration"));
    }
}
