using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>Games that are too large to list, on the command line and in the worker.</summary>
public sealed class SamplingTests : WorkerTestBase
{
    private const string Outcome = "mccfr:sampling=outcome";

    // Its sets have many actions and long names, so they soon fill a small budget.
    private const string Large = "game = \"goofspiel\"\ncards = 30\n";

    [Fact]
    public async Task A_solve_gives_sampled_values_and_its_files_can_be_matched_and_shown()
    {
        string game = Folder.Write("a.toml", Large);
        string[] files = ["--checkpoint", Folder["a.ckpt"], "--strategy", Folder["a.json"]];
        JsonNode solved =
            await Run.Json(["solve", game, "--algorithm", Outcome, "--iterations", "20", "--plays", "50", .. files]);
        JsonNode match = await Run.Json("match", game, Folder["a.ckpt"], Folder["a.json"], "--plays", "50");
        Run shown = await Run.Of("show", game, Folder["a.ckpt"]);

        Assert.Null(solved["exploitability"]);
        Assert.Null(solved["gains"]);
        Assert.Contains("too large to list", (string)solved["unmeasured"]);
        Assert.Equal(solved["values"].ToJsonString(), match["values"].ToJsonString());
        Assert.Equal(solved["valueErrors"].ToJsonString(), match["valueErrors"].ToJsonString());
        Assert.Contains("bid 30", shown.Out);
    }

    [Theory]
    [InlineData("--target", "1%", "cannot be measured")]
    [InlineData("--solution", "a.solution", "--checkpoint or --strategy")]
    public async Task What_needs_the_whole_game_is_refused_before_the_solve(string flag, string value, string cure)
    {
        string argument = flag == "--solution" ? Folder[value] : value;
        Run run = await Run.Of("solve", Folder.Write("a.toml", Large), "--algorithm", Outcome, flag, argument);
        Assert.Equal(2, run.Status);
        Assert.Contains(cure, run.Error);
    }

    [Fact]
    public async Task A_solve_that_fills_its_memory_saves_and_says_so()
    {
        string[] solve = ["solve", Folder.Write("a.toml", Large), "--checkpoint", Folder["a.ckpt"], "--plays", "2"];
        Run first = await Run.Of([.. solve, "--algorithm", Outcome, "--memory", "135MB", "--json"]);
        JsonNode second = await Run.Json([.. solve, "--memory", "140MB"]);

        Assert.Contains("larger --memory", first.Error);
        Assert.Equal("memory", (string)second["stoppedBy"]);
        Assert.InRange((long)JsonNode.Parse(first.Out)["iterations"], 1, (long)second["iterations"] - 1);
    }

    [Fact]
    public async Task A_limit_above_the_machines_memory_is_lowered_and_the_work_is_saved()
    {
        string[] files = [Folder.Write("a.toml", Large), "--checkpoint", Folder["a.ckpt"]];
        Run run = await OnSmallMachine(["solve", .. files, "--algorithm", Outcome, "--memory", "1GB"]);

        Assert.Contains("stopped at the limit of memory", run.Out);
        Assert.True(File.Exists(Folder["a.ckpt"]));
    }

    [Theory]
    [InlineData("--checkpoint", "a.ckpt", "260MB")]
    [InlineData("--strategy", "a.csv", "190MB")]
    public async Task A_match_that_does_not_fit_in_memory_is_refused(string flag, string name, string memory)
    {
        string game = Folder.Write("a.toml", Large);
        await Run.Json("solve", game, "--algorithm", Outcome, "--memory", memory, "--plays", "2", flag, Folder[name]);
        Run run = await OnSmallMachine(["match", game, Folder[name], Folder[name]]);

        Assert.Equal(2, run.Status);
        Assert.Contains("of memory that are left", run.Error);
    }

    [Fact]
    public async Task A_checkpoint_that_does_not_fit_in_memory_asks_for_more_and_not_for_a_smaller_game()
    {
        string[] solve = ["solve", Folder.Write("a.toml", Large), "--checkpoint", Folder["a.ckpt"]];
        await Run.Json([.. solve, "--algorithm", Outcome, "--memory", "160MB", "--plays", "2"]);
        Run run = await OnSmallMachine(solve);

        Assert.Equal(2, run.Status);
        Assert.Contains("on a machine with more memory", run.Error);
    }

    // Goofspiel with 30 cards has (30!)², or 7.04e64, leaves. Its sets are not counted.
    [Fact]
    public async Task Info_gives_short_bounds_and_no_empty_ones()
    {
        Run run = await Run.Of("info", Folder.Write("a.toml", Large));

        Assert.Matches(@"at least (6\.9|7\.0)e64 leaf nodes\s+Memory .* at least \d\.\de66 bytes", run.Out);
        Assert.Contains("mccfr", run.Out);
    }

    [Fact]
    public async Task A_job_grows_to_its_budget_stops_there_and_goes_on_in_a_larger_one()
    {
        Folder.Write("a.toml", Large);
        string[] flags = ["--algorithm", Outcome, "--plays", "20", "--target", "1%"];
        long stoppedAt;
        using (var worker = new HostedWorker(Folder.Root, [.. flags, "--memory", "270MB"]))
        {
            JsonNode job = await worker.Until("a.toml", "done");
            JsonNode report = await worker.Get("/api/jobs/a.toml/exploitability");
            JsonNode page = await worker.Get("/api/jobs/a.toml/infosets?search=start&take=1");
            JsonNode strategy = await worker.Get("/api/jobs/a.toml/strategy");
            stoppedAt = (long)job["iterations"];

            Assert.Equal("memory", (string)report["stoppedBy"]);
            Assert.Null(job["exploitability"]);
            Assert.Contains("larger --memory", job["warnings"].ToJsonString());
            Assert.Equal((int)page["total"], strategy["infosets"].AsArray().Count);
        }

        // The first room of a job is smaller than this budget, so the job must be given more on the way.
        using var larger = new HostedWorker(Folder.Root, [.. flags, "--memory", "450MB"]);
        JsonNode grown = await larger.Until("a.toml", "done");
        Assert.InRange((long)grown["iterations"], stoppedAt + 1, long.MaxValue);
        Assert.Equal(270_000_000, (long)grown["memoryBytes"]);
    }

    /// <summary>Runs a command in a process that takes the machine to have 144 MiB.</summary>
    private static async Task<Run> OnSmallMachine(string[] arguments)
    {
        ProcessStartInfo start = Programs.Cfr([.. arguments, "--plays", "2"]);
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x9000000";
        using var process = Process.Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        string error = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return new Run(process.ExitCode, await output, error);
    }
}
