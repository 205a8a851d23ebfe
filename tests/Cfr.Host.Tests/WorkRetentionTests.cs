using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>What must not cost a worker any work, or give it to the wrong job.</summary>
public sealed class WorkRetentionTests : WorkerTestBase
{
    [Fact]
    public async Task Renamed_jobs_keep_their_own_work_and_a_new_file_inherits_none()
    {
        using var worker = new HostedWorker(Folder.Root, "--iterations", "5");
        foreach ((string name, int iterations) in new[] { ("a.game", 30), ("b.game", 40), ("c.game", 50) })
        {
            await worker.Send(HttpMethod.Post, $"/api/jobs?name={name}&iterations={iterations}", Kuhn);
            await worker.Until(name, "done");
        }

        File.Move(Folder["a.game"], Folder["x.game"]);
        File.Move(Folder["b.game"], Folder["y.game"]);
        File.Delete(Folder["c.game"]);
        Folder.Write("z.game", Kuhn);

        Assert.Equal(30, await worker.FinalIterations("x.game"));
        Assert.Equal(40, await worker.FinalIterations("y.game"));
        Assert.Equal(5, await worker.FinalIterations("z.game"));
    }

    [Fact]
    public async Task A_file_replaced_by_one_of_the_same_size_and_time_is_read_again()
    {
        DateTime written = File.GetLastWriteTimeUtc(Folder.Write("a.toml", LeducWithRanks(3)));
        using var worker = new HostedWorker(Folder.Root, "--iterations", "5");
        JsonNode before = await worker.Until("a.toml", "done");

        File.SetLastWriteTimeUtc(Folder.Write("a.toml", LeducWithRanks(4)), written);

        JsonNode after = await worker.Until("a.toml", job => (long)job["memoryBytes"] > (long)before["memoryBytes"]);
        Assert.Equal("a.toml", (string)after["id"]);
    }

    [Fact]
    public async Task Past_a_limit_on_file_size_the_work_waits_in_memory_through_a_rename()
    {
        Folder.Write("a.game", Leduc);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "5");
        await worker.Until("a.game", "done");
        worker.LimitFileSize("2000");
        await worker.SetIterations("a.game", 77);
        JsonNode unsaved = await worker.Until("a.game", "done");
        Assert.Contains("ulimit", unsaved["warnings"].ToJsonString());

        // With the lower limit, lost work would not be done again.
        await worker.SetIterations("a.game", 1);
        File.Move(Folder["a.game"], Folder["b.game"]);
        Assert.Equal(77, await worker.FinalIterations("b.game"));

        worker.LimitFileSize("unlimited");
        await worker.Until("b.game", job => job["warnings"].AsArray().Count == 0);
        Assert.Equal(77, IterationsInCheckpoint(Leduc, NewestCheckpoint()));
    }

    [Fact]
    public async Task A_hang_up_saves_every_job()
    {
        Folder.Write("a.game", Leduc);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless);
        long seen = (long)(await worker.Past("a.game", 0))["iterations"];

        Assert.Equal(0, worker.Terminate("HUP"));

        Assert.InRange(IterationsInCheckpoint(Leduc, OnlyCheckpoint()), seen, long.MaxValue);
    }

    [Fact]
    public async Task A_solve_cannot_take_the_checkpoint_of_a_running_job()
    {
        Folder.Write("a.game", Leduc);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless, "--checkpoint-every", "0.2s");
        await Wait.Until(() => StateFiles("*.previous.ckpt").Length > 0);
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
        using var worker = new HostedWorker(Folder.Root, "--iterations", "30");
        await worker.Until("a.game", "done");

        Assert.Equal(204, (await worker.Send(HttpMethod.Delete, "/api/jobs/a.game")).Status);

        string archive = Assert.Single(Directory.GetDirectories(Folder[".cfr/deleted"]));
        using var again = new HostedWorker(archive, "--iterations", "1");
        Assert.Equal(30, await again.FinalIterations("a.game"));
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

        long scratchBytes = StateFiles("cfr-*.tmp").Sum(path => new FileInfo(path).Length);
        Assert.InRange(scratchBytes, 0, (long)job["memoryBytes"]);
        await worker.UntilProgress("a.toml");
    }
}
