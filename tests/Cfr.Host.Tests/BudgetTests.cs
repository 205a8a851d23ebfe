using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Host.Jobs;

namespace Cfr.Host.Tests;

public sealed class BudgetTests : WorkerTestBase
{
    [Fact]
    public async Task Jobs_wait_until_they_fit_and_a_query_has_another_unloaded()
    {
        Folder.Write("a.game", Leduc);
        Folder.Write("large.toml", "game = \"liars-dice\"");
        JsonNode info = await Run.Json("info", Folder["a.game"]);
        long tableBytes = (long)info["memoryBytes"] - MachineMemory.RuntimeBytes;
        long budgetForOne = MachineMemory.RuntimeBytes + (tableBytes * 3 / 2);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless, "--memory", $"{budgetForOne}");
        JsonNode large = await worker.Until("large.toml", "failed");
        Assert.Matches(@"needs [\d.]+ MB.*budget", (string)large["error"]);

        await worker.Past("a.game", 0);
        await worker.Send(HttpMethod.Post, "/api/jobs?name=b.game", Leduc);
        await worker.Until("b.game", job => (long)job["memoryBytes"] == tableBytes);
        await worker.UntilProgress("a.game");
        JsonNode waiting = await worker.Get("/api/jobs/b.game");
        Assert.Equal("queued", (string)waiting["state"]);
        Assert.Equal(0, (int)waiting["iterations"]);
        Assert.Equal(409, (await worker.Send(HttpMethod.Get, "/api/jobs/b.game/strategy")).Status);

        await worker.SetIterations("a.game", 1);
        long end = await worker.FinalIterations("a.game");
        await worker.Past("b.game", 0);
        Assert.Equal(UninterruptedStrategy("a.game", end), await worker.Strategy("a.game"));
        Assert.Equal("queued", (string)(await worker.Get("/api/jobs/b.game"))["state"]);
        await worker.Until("b.game", "running");
    }

    [Fact]
    public async Task A_lease_has_a_job_unloaded_and_one_that_is_given_up_holds_nothing()
    {
        Folder.Write("a.game", Leduc);
        await using LocalWorker worker =
            await LocalWorker.Start(Folder.Root, Disk.Real, ("iterations", Endless), ("memory", "100MB"));
        JobScheduler scheduler = worker.Scheduler;
        JobBody Job() => scheduler.Views.Single().Job;
        await Wait.Until(() => Job().Iterations > 0);
        long all = 100_000_000 - MachineMemory.RuntimeBytes;
        var refusal = await Assert.ThrowsAsync<RequestException>(() => scheduler.LeaseAsync(all + 1, Cancellation));
        Assert.Equal(409, refusal.Status);

        long saved;
        using (await scheduler.LeaseAsync(all, Cancellation))
        {
            saved = IterationsInCheckpoint(Leduc, OnlyCheckpoint());
            Assert.Equal((JobState.Queued, saved), (Job().State, Job().Iterations));
            using var client = new CancellationTokenSource();
            Task<MemoryLease> second = scheduler.LeaseAsync(all, client.Token);
            await client.CancelAsync();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second);
        }
        await Wait.Until(() => Job().Iterations > saved);
        Assert.Equal(Job().MemoryBytes, scheduler.Budget.ReservedBytes);
    }

    [Fact]
    public async Task The_budget_stays_within_a_containers_limit()
    {
        // The runtime reports this cap exactly as it reports a container's.
        using var worker = new WorkerProcess(Folder.Root, "DOTNET_GCHeapHardLimit=0x10000000", "--memory", "8GB");
        Assert.Equal(0x10000000, await worker.Gauge("cfr_memory_budget_bytes"));
    }
}
