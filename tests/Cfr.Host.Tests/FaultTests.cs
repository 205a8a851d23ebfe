using System.Globalization;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

public sealed class FaultTests : WorkerTestBase
{
    /// <summary>CFR_CRASHES asks for more kills.</summary>
    [Fact]
    public async Task Kills_at_seeded_moments_change_no_bit()
    {
        int kills = int.Parse(Environment.GetEnvironmentVariable("CFR_CRASHES") ?? "4", CultureInfo.InvariantCulture);
        string sequenceFormGame = "game = \"liars-dice\"\nfaces = 5";
        string publicTreeGame = Samples.GameText("turn_raked.toml");
        int drafts = 0;
        for (int seed = 0; seed < kills; seed++)
        {
            string name = $"{seed}.toml";
            Folder.Write(name, seed % 4 < 2 ? sequenceFormGame : publicTreeGame);
            await RunAndKill(seed, duringCheckpoint: seed % 2 == 1);
            drafts += StateFiles("*.draft").Length;

            using var restarted = new HostedWorker(Folder.Root, "--iterations", "0");
            long end = await restarted.FinalIterations(name) + 25;
            await restarted.SetIterations(name, end);
            await restarted.Until(name, "done");
            Assert.Equal(UninterruptedStrategy(name, end), await restarted.Strategy(name));
            await restarted.Send(HttpMethod.Delete, $"/api/jobs/{name}");
        }
        TestContext.Current.TestOutputHelper.WriteLine($"{drafts} of {kills} kills left half a checkpoint.");
    }

    [Fact]
    public async Task A_damaged_newest_checkpoint_gives_way_to_the_one_before()
    {
        Folder.Write("a.game", Leduc);
        using (var first = new WorkerProcess(Folder.Root, "--iterations", "100"))
        {
            await first.Until("a.game", "done");
            await first.SetIterations("a.game", 200);
            await first.Until("a.game", "done");
        }
        string newest = NewestCheckpoint();
        byte[] damaged = File.ReadAllBytes(newest);
        damaged[^100] ^= 1;
        File.WriteAllBytes(newest, damaged);

        using var second = new HostedWorker(Folder.Root);

        JsonNode job = await second.Until("a.game", "done");
        Assert.Contains("damaged", (string)job["warnings"][0]);
        Assert.Equal(UninterruptedStrategy("a.game", 200), await second.Strategy("a.game"));
        Assert.Equal(damaged, File.ReadAllBytes(Assert.Single(StateFiles("*.damaged-*"))));
    }

    [Fact]
    public async Task Work_that_cannot_be_written_stays_in_memory_until_it_can()
    {
        Folder.Write("a.game", Leduc);
        Directory.CreateDirectory(Folder[".cfr/jobs"]);
        string obstacle = Folder.Write(".cfr/jobs/a.game", "in the way of the job's folder");
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "100");
        JsonNode job = await worker.Until("a.game", "done");
        Assert.Contains("cannot be written", (string)job["warnings"][0]);
        Assert.Equal(UninterruptedStrategy("a.game", 100), await worker.Strategy("a.game"));

        File.Delete(obstacle);

        Assert.Equal(0, worker.Terminate());
        Assert.Equal(100, IterationsInCheckpoint(Leduc, OnlyCheckpoint()));
    }

    [Fact]
    public async Task A_file_may_be_half_copied_edited_renamed_and_removed()
    {
        int middleOfKey = Leduc.IndexOf("numSuits", StringComparison.Ordinal) + 4;
        Folder.Write("a.game", Leduc[..middleOfKey]);
        using var worker = new HostedWorker(Folder.Root, "--iterations", "10");
        await worker.Until("a.game", "failed");
        Folder.Write("a.game", Leduc);
        await worker.Until("a.game", "done");
        await worker.SetIterations("a.game", long.Parse(Endless, CultureInfo.InvariantCulture));
        long seen = await worker.UntilProgress("a.game");

        File.Move(Folder["a.game"], Folder["b.game"]);
        await worker.Past("b.game", seen);
        await worker.Pause("b.game");
        long paused = await worker.Iterations("b.game");

        Folder.Write("b.game", Kuhn);
        await worker.Until("b.game", job => (long)job["iterations"] == 0);
        Folder.Write("b.game", Leduc);
        await worker.Until("b.game", job => (long)job["iterations"] == paused);

        File.Delete(Folder["b.game"]);
        await Wait.Until(async () => (await worker.Get("/api/jobs")).AsArray().Count == 0);
        Assert.NotEmpty(StateFiles("*.ckpt"));
    }

    [Fact]
    public async Task A_second_worker_on_one_state_folder_refuses()
    {
        using var worker = new WorkerProcess(Folder.Root);
        Run second = await Run.Of("serve", Folder.Root, "--urls", "http://127.0.0.1:0");
        Assert.Equal(2, second.Status);
        Assert.Contains("another worker", second.Error);
    }

    [Fact]
    public async Task Stalled_clients_hold_up_neither_the_solve_nor_SIGTERM()
    {
        const string Game = "game = \"liars-dice\"";
        Folder.Write("a.toml", Game);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless);
        await worker.Past("a.toml", 0);
        using TcpClient download = SendAndStall(worker, "GET /api/jobs/a.toml/strategy", contentLength: 0);
        using TcpClient events = SendAndStall(worker, "GET /api/jobs/a.toml/events", contentLength: 0);
        using TcpClient upload = SendAndStall(worker, "POST /api/jobs?name=b.game", contentLength: 100);

        Assert.Equal(201, (await worker.Send(HttpMethod.Post, "/api/jobs?name=c.game&iterations=5", Kuhn)).Status);
        long seen = await worker.UntilProgress("a.toml");
        Assert.Equal(0, worker.Terminate());

        string checkpoint =
            Assert.Single(StateFiles("*.ckpt"), path => path.Contains("a.toml", StringComparison.Ordinal));
        Assert.InRange(IterationsInCheckpoint(Game, checkpoint), seen, long.MaxValue);
    }

    /// <summary>Sends a request's headers, and then neither writes nor reads.</summary>
    private static TcpClient SendAndStall(WorkerProcess worker, string request, int contentLength)
    {
        var client = new TcpClient("127.0.0.1", new Uri(worker.Url).Port) { ReceiveBufferSize = 1024 };
        string headers = $"{request} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {contentLength}\r\n\r\n";
        client.GetStream().Write(Encoding.ASCII.GetBytes(headers));
        return client;
    }

    /// <summary>The worker writes a checkpoint after every time slice.</summary>
    private async Task RunAndKill(int seed, bool duringCheckpoint)
    {
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless, "--checkpoint-every", "1ms");
        await Task.Delay(TimeSpan.FromMilliseconds(new Random(seed).Next(900)), Cancellation);
        if (duringCheckpoint)
            Assert.True(SpinWait.SpinUntil(() => StateFiles("*.draft").Length > 0, Wait.Timeout));
    }
}
