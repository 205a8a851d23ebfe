using Cfr.Common;
using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

public sealed class BudgetTests : WorkerScene
{
    [Fact]
    public async Task Jobs_wait_until_they_fit_and_a_question_makes_room()
    {
        Folder.Write("a.game", Leduc);
        Folder.Write("large.toml", "game = \"liars-dice\"");
        long tables = (long)(await Run.Json("info", Folder["a.game"]))["memoryBytes"] - MachineMemory.RuntimeBytes;
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless, "--memory", $"{MachineMemory.RuntimeBytes + (tables * 3 / 2)}");
        Assert.Matches(@"needs [\d.]+ MB.*budget", (string)(await worker.Until("large.toml", "failed"))["error"]);
        await worker.Past("a.game", 0);
        await worker.Send(HttpMethod.Post, "/api/jobs?name=b.game", Leduc);
        await worker.Until("b.game", job => (long)job["memoryBytes"] == tables);
        await worker.Past("a.game", (long)(await worker.Get("/api/jobs/a.game"))["iterations"]);
        JsonNode waiting = await worker.Get("/api/jobs/b.game");
        Assert.Equal(("queued", 0), ((string)waiting["state"], (int)waiting["iterations"]));
        Assert.Equal(409, (await worker.Send(HttpMethod.Get, "/api/jobs/b.game/strategy")).Status);

        await worker.Send(HttpMethod.Patch, "/api/jobs/a.game", """{ "iterations": 1 }""");
        long end = (long)(await worker.Until("a.game", "done"))["iterations"];
        await worker.Past("b.game", 0);
        Assert.Equal(UninterruptedStrategy("a.game", end), await worker.Strategy("a.game"));
        Assert.Equal("queued", (string)(await worker.Get("/api/jobs/b.game"))["state"]);
        await worker.Until("b.game", "running");
    }

    [Fact]
    public async Task The_budget_stays_within_a_containers_limit()
    {
        // The runtime reports this cap exactly as it reports a container's.
        using var worker = new WorkerProcess(Folder.Root, "DOTNET_GCHeapHardLimit=0x10000000", "--memory", "8GB");
        Assert.Matches(@"cfr_memory_budget_bytes\S* 268435456\b", await worker.Client.GetStringAsync("/metrics", Cancellation));
    }
}
