using System.Text.Json.Nodes;
using Cfr.Common;

namespace Cfr.Host.Tests;

/// <summary>Jobs that start with 16-bit tables, and go on for long enough to need wider ones.</summary>
public sealed class WideningTests : WorkerTestBase
{
    // It has just enough sequences to start with 16 bits, and it solves quickly: three suits are alike, and the locks
    // keep both players from the rivers, which are then skipped in most iterations.
    private static readonly string Spot = Spots.Text(
        board: "Qs8s3s",
        oop: "22+,A2s+,K9s+,AJo+",
        ip: "22+,A2s+,K7s+,AJo+",
        top: "pot = 50\nstack = 200",
        rest: """
            [flop]
            bet = "a"
            [river]
            bet = "50%"
            raise = "a"
            [[lock]]
            line = ""
            play = { a200 = 1 }
            [[lock]]
            line = "x"
            play = { a200 = 1 }
            """);

    [Fact]
    public async Task Info_gives_the_memory_before_and_after()
    {
        Run run = await Run.Of("info", Folder.Write("a.toml", Spot));
        Assert.Matches(@"at precision 16: about .*\s+After [\d,]+ iterations, at precision 32: about", run.Out);
    }

    [Fact]
    public async Task A_target_beyond_16_bits_that_were_asked_for_ends_the_solve_with_a_reason()
    {
        string river = Samples.GamePath("river_bluff.toml");
        Run run = await Run.Of("solve", river, "--precision", "16", "--target", "1e-12", "--json");
        Assert.Equal("precision", (string)JsonNode.Parse(run.Out)["stoppedBy"]);
        Assert.Contains("without --precision 16", run.Error);
    }

    [Fact]
    public async Task A_job_stops_if_its_budget_has_no_room_for_wider_tables_and_goes_on_in_a_larger_one()
    {
        var plan = new SolvePlan(GameFile.Load(Folder.Write("a.toml", Spot)));
        long iterations = plan.WidensAfter.Value + 10;
        long tooSmall = MachineMemory.RuntimeBytes + (long)((plan.MemoryBytes + plan.Widened.MemoryBytes) / 2);
        string[] flags = ["--iterations", $"{iterations}", "--threads", "1"];
        using (var worker = new HostedWorker(Folder.Root, [.. flags, "--memory", $"{tooSmall}"]))
        {
            JsonNode stopped = await worker.Until("a.toml", "done");
            JsonNode report = await worker.Get("/api/jobs/a.toml/exploitability");
            Assert.Equal("precision", (string)report["stoppedBy"]);
            Assert.Equal(plan.WidensAfter, (long)stopped["iterations"]);
            Assert.Contains("larger --memory", stopped["warnings"].ToJsonString());
        }

        using var larger = new HostedWorker(Folder.Root, flags);
        JsonNode done = await larger.Until("a.toml", "done");
        Assert.Equal((32, (long)plan.Widened.MemoryBytes), ((int)done["precision"], (long)done["memoryBytes"]));
        Assert.Equal(iterations, (long)done["iterations"]);
    }
}
