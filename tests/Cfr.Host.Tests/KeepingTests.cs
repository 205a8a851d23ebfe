using System.Diagnostics;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>What must not cost a real worker any work, or give it to the wrong job.</summary>
public sealed class KeepingTests : WorkerScene
{
    [Fact]
    public async Task Renamed_jobs_keep_their_own_work_and_a_new_file_inherits_none()
    {
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "5");
        foreach ((string name, int iterations) in new[] { ("a", 30), ("b", 40), ("c", 50) })
        {
            await worker.Send(HttpMethod.Post, $"/api/jobs?name={name}.game&iterations={iterations}", Kuhn);
            await worker.Until($"{name}.game", "done");
        }
        File.Move(Folder["a.game"], Folder["x.game"]);
        File.Move(Folder["b.game"], Folder["y.game"]);
        File.Delete(Folder["c.game"]);
        Folder.Write("z.game", Kuhn);
        foreach ((string name, int iterations) in new[] { ("x", 30), ("y", 40), ("z", 5) })
            Assert.Equal(iterations, (int)(await worker.Until($"{name}.game", "done"))["iterations"]);
    }

    [Fact]
    public async Task A_file_replaced_by_one_of_the_same_size_and_time_is_read_again()
    {
        DateTime written = File.GetLastWriteTimeUtc(Folder.Write("a.toml", "game = \"leduc\"\nranks = 3"));
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "5");
        long bytes = (long)(await worker.Until("a.toml", "done"))["memoryBytes"];
        File.SetLastWriteTimeUtc(Folder.Write("a.toml", "game = \"leduc\"\nranks = 4"), written);
        Assert.Equal("a.toml", (string)(await worker.Until("a.toml", job => (long)job["memoryBytes"] > bytes))["id"]);
    }

    [Fact]
    public async Task Past_a_limit_on_file_size_the_work_waits_in_memory_through_a_rename()
    {
        Folder.Write("a.game", Leduc);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "5");
        await worker.Until("a.game", "done");
        worker.LimitFileSize("2000");
        await worker.Send(HttpMethod.Patch, "/api/jobs/a.game", """{ "iterations": 77 }""");
        Assert.Contains("ulimit", (await worker.Until("a.game", "done"))["warnings"].ToJsonString());
        await worker.Send(HttpMethod.Patch, "/api/jobs/a.game", """{ "iterations": 1 }""");
        File.Move(Folder["a.game"], Folder["b.game"]);
        Assert.Equal(77, (int)(await worker.Until("b.game", "done"))["iterations"]);
        worker.LimitFileSize("unlimited");
        await worker.Until("b.game", job => job["warnings"].AsArray().Count == 0);
        Assert.Equal(
            77, Solver.Score(GameFile.Parse(Leduc), StateFiles("*.ckpt").MinBy(path => path.Length)).Iterations);
    }

    [Fact]
    public async Task A_hang_up_saves_every_job()
    {
        Folder.Write("a.game", Leduc);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless);
        long seen = (long)(await worker.Past("a.game", 0))["iterations"];
        Assert.Equal(0, worker.Terminate("HUP"));
        Assert.InRange(
            Solver.Score(GameFile.Parse(Leduc), Assert.Single(StateFiles("*.ckpt"))).Iterations, seen, long.MaxValue);
    }

    [Fact]
    public async Task A_solve_cannot_take_the_checkpoint_of_a_running_job()
    {
        Folder.Write("a.game", Leduc);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless, "--checkpoint-every", "0.2s");
        await WorkerProcess.Eventually(() => StateFiles("*.previous.ckpt").Length > 0);
        string newest = StateFiles("*.previous.ckpt").Single().Replace(".previous", "");
        Run run = await Run.Of("solve", Folder["a.game"], "--checkpoint", newest, "--iterations", "1");
        Assert.Equal(2, run.Status);
        Assert.Contains("another Cfr", run.Error);
    }

    [Fact]
    public async Task A_deleted_job_whose_file_was_a_relative_link_can_be_served_again()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        Folder.Write(".real", Kuhn);
        File.CreateSymbolicLink(Folder["a.game"], ".real");
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "30");
        await worker.Until("a.game", "done");
        Assert.Equal(204, (await worker.Send(HttpMethod.Delete, "/api/jobs/a.game")).Status);
        using var again =
            new WorkerProcess(Assert.Single(Directory.GetDirectories(Folder[".cfr/deleted"])), "--iterations", "1");
        Assert.Equal(30, (int)(await again.Until("a.game", "done"))["iterations"]);
        Assert.Equal(Kuhn, File.ReadAllText(Folder[".real"]));
    }

    [Fact]
    public async Task A_download_that_nobody_reads_takes_no_more_disk_than_the_tables_and_stops_no_solve()
    {
        File.Copy(Samples.GamePath("flop_four_bet.toml"), Folder["a.toml"]);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless, "--threads", "1");
        JsonNode job = await worker.Past("a.toml", 0);
        using var client = new TcpClient("127.0.0.1", new Uri(worker.Url).Port);
        client.GetStream().Write("GET /api/jobs/a.toml/strategy HTTP/1.1\r\nHost: localhost\r\n\r\n"u8);
        Assert.Equal('H', client.GetStream().ReadByte());
        Assert.InRange(StateFiles("cfr-*.tmp").Sum(path => new FileInfo(path).Length), 0, (long)job["memoryBytes"]);
        await worker.Past("a.toml", (long)(await worker.Get("/api/jobs/a.toml"))["iterations"]);
    }

    [Fact]
    public async Task What_the_folder_passes_over_is_logged()
    {
        string shell = Programs.Require("sh");
        void InFolder(string script) =>
            Process.Start(new ProcessStartInfo(shell, ["-c", script]) { WorkingDirectory = Folder.Root }).WaitForExit();
        InFolder(@"ln -s absent dangling.toml; touch ""$(printf 'caf\351.toml')""");
        try
        {
            using var worker = new WorkerProcess(Folder.Root);
            await WorkerProcess.Eventually(() => worker.Log.Contains("Watching", StringComparison.Ordinal));
            Assert.Contains("dangling.toml is passed over", worker.Log);
            Assert.Contains("not UTF-8", worker.Log);
        }
        finally
        {
            InFolder("rm *.toml");
        }
    }

    [Fact]
    public async Task A_state_folder_that_cannot_be_written_is_not_said_to_be_in_use()
    {
        // Permissions do not bind root, but nobody can open a link to itself.
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        Directory.CreateDirectory(Folder[".cfr"]);
        File.CreateSymbolicLink(Folder[".cfr/lock"], "lock");
        Assert.Contains(
            "cannot be written", (await Run.Of("serve", Folder.Root, "--urls", "http://127.0.0.1:0")).Error);
    }

    [Fact]
    public async Task A_job_shows_the_warnings_of_its_file_and_its_settings()
    {
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "1");
        await worker.Send(
            HttpMethod.Post, "/api/jobs?name=a.toml&algorithm=dcfr%2B:beta=5", Spots.Text(oop: "QQ+, AA:0.5"));
        JsonArray warnings = (await worker.Until("a.toml", "done"))["warnings"].AsArray();
        Assert.Collection(
            warnings,
            first => Assert.Contains("AA:0.5", (string)first),
            second => Assert.Contains("beta", (string)second));
        Assert.Contains("AA:0.5", (await Run.Of("submit", Folder["a.toml"], "--url", worker.Url)).Error);
    }

    [Fact]
    public async Task The_routes_keep_the_contracts_of_EventSource_and_of_load_balancers()
    {
        Folder.Write("a.game", Kuhn);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "30");
        await worker.Until("a.game", "done");
        Assert.Equal(
            204, (await worker.Send(HttpMethod.Get, "/api/jobs/a.game/events", "", ("Last-Event-ID", "30"))).Status);
        Assert.Equal(200, (await worker.Send(HttpMethod.Head, "/healthz")).Status);
        JsonNode api = await worker.Get("/openapi/v1.json");
        Assert.NotNull(api["components"]["schemas"]["StrategyFile"]["properties"]["joint"]);
        Assert.True((bool?)api["paths"]["/api/jobs"]["post"]["parameters"][0]["required"]);
    }
}
