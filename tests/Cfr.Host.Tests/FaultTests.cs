using System.Globalization;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

public sealed class FaultTests : WorkerScene
{
    /// <summary>A checkpoint follows every slice, and every other kill waits for one to begin. CFR_CRASHES asks for more kills.</summary>
    [Fact]
    public async Task Kills_at_seeded_moments_change_no_bit()
    {
        int kills = int.Parse(Environment.GetEnvironmentVariable("CFR_CRASHES") ?? "4", CultureInfo.InvariantCulture), drafts = 0;
        for (int seed = 0; seed < kills; seed++)
        {
            string name = $"{seed}.toml";
            Folder.Write(name, seed % 4 < 2 ? "game = \"liars-dice\"\nfaces = 5" : File.ReadAllText(Samples.GamePath("turn_raked.toml")));
            using (var doomed = new WorkerProcess(Folder.Root, "--iterations", Endless, "--checkpoint-every", "1ms"))
            {
                await Task.Delay(new Random(seed).Next(900), Cancellation);
                if (seed % 2 == 1) Assert.True(SpinWait.SpinUntil(() => StateFiles("*.draft").Length > 0, TimeSpan.FromMinutes(2)));
            }
            drafts += StateFiles("*.draft").Length;
            using var heir = new WorkerProcess(Folder.Root, "--iterations", "0");
            long end = (long)(await heir.Until(name, "done"))["iterations"] + 25;
            await heir.Send(HttpMethod.Patch, $"/api/jobs/{name}", $$"""{ "iterations": {{end}} }""");
            await heir.Until(name, "done");
            Assert.Equal(UninterruptedStrategy(name, end), await heir.Strategy(name));
            await heir.Send(HttpMethod.Delete, $"/api/jobs/{name}");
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
            await first.Send(HttpMethod.Patch, "/api/jobs/a.game", """{ "iterations": 200 }""");
            await first.Until("a.game", "done");
        }
        string newest = StateFiles("*.ckpt").MinBy(path => path.Length);
        byte[] bytes = File.ReadAllBytes(newest);
        bytes[^100] ^= 1;
        File.WriteAllBytes(newest, bytes);
        using var second = new WorkerProcess(Folder.Root);
        Assert.Contains("damaged", (string)(await second.Until("a.game", "done"))["warnings"][0]);
        Assert.Equal(UninterruptedStrategy("a.game", 200), await second.Strategy("a.game"));
        Assert.Equal(bytes, File.ReadAllBytes(Assert.Single(StateFiles("*.damaged-*"))));
    }

    [Fact]
    public async Task Work_that_cannot_be_written_stays_in_memory_until_it_can()
    {
        Folder.Write("a.game", Leduc);
        Directory.CreateDirectory(Folder[".cfr/jobs"]);
        Folder.Write(".cfr/jobs/a.game", "in the way of the job's folder");
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "100");
        Assert.Contains("cannot be written", (string)(await worker.Until("a.game", "done"))["warnings"][0]);
        Assert.Equal(UninterruptedStrategy("a.game", 100), await worker.Strategy("a.game"));
        File.Delete(Folder[".cfr/jobs/a.game"]);
        Assert.Equal(0, worker.Terminate());
        Assert.Equal(100, Solver.Score(GameFile.Load(Folder["a.game"]), Assert.Single(StateFiles("*.ckpt"))).Iterations);
    }

    [Fact]
    public async Task A_file_may_be_half_copied_edited_renamed_and_removed()
    {
        Folder.Write("a.game", Leduc[..(Leduc.IndexOf("numSuits", StringComparison.Ordinal) + 4)]);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "10");
        await worker.Until("a.game", "failed");
        Folder.Write("a.game", Leduc);
        await worker.Until("a.game", "done");
        await worker.Send(HttpMethod.Patch, "/api/jobs/a.game", $$"""{ "iterations": {{Endless}} }""");
        long seen = (long)(await worker.Past("a.game", 10))["iterations"];

        File.Move(Folder["a.game"], Folder["b.game"]);
        await worker.Past("b.game", seen);
        await worker.Send(HttpMethod.Post, "/api/jobs/b.game/pause");
        long kept = (long)(await worker.Get("/api/jobs/b.game"))["iterations"];
        Folder.Write("b.game", Kuhn);
        await worker.Until("b.game", job => (long)job["iterations"] == 0);
        Folder.Write("b.game", Leduc);
        await worker.Until("b.game", job => (long)job["iterations"] == kept);

        File.Delete(Folder["b.game"]);
        await WorkerProcess.Eventually(async () => (await worker.Get("/api/jobs")).AsArray().Count == 0);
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
        Folder.Write("a.toml", "game = \"liars-dice\"");
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless);
        await worker.Past("a.toml", 0);
        List<TcpClient> clients = [];
        foreach (string request in new[] { "GET /api/jobs/a.toml/strategy", "GET /api/jobs/a.toml/events", "POST /api/jobs?name=b.game" })
        {
            clients.Add(new TcpClient("127.0.0.1", new Uri(worker.Url).Port) { ReceiveBufferSize = 1024 });
            clients[^1].GetStream().Write(System.Text.Encoding.ASCII.GetBytes($"{request} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {(request[0] == 'P' ? 100 : 0)}\r\n\r\n"));
        }
        Assert.Equal(201, (await worker.Send(HttpMethod.Post, "/api/jobs?name=c.game&iterations=5", Kuhn)).Status);
        JsonNode job = await worker.Past("a.toml", (long)(await worker.Get("/api/jobs/a.toml"))["iterations"]);
        Assert.Equal(0, worker.Terminate());
        clients.ForEach(client => client.Dispose());
        string checkpoint = Assert.Single(StateFiles("*.ckpt"), path => path.Contains("a.toml", StringComparison.Ordinal));
        Assert.InRange(Solver.Score(GameFile.Load(Folder["a.toml"]), checkpoint).Iterations, (long)job["iterations"], long.MaxValue);
    }
}
