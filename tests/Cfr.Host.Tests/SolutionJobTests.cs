using System.Text.Json.Nodes;
using Cfr.Games.Poker;

namespace Cfr.Host.Tests;

/// <summary>
/// Solution files as jobs, and the routes that read or change a job's strategy. The river spot has a known answer: with
/// the best hand half the time and a bet of half the pot, the first player bluffs a third of the queens and wins 200/3.
/// </summary>
public sealed class SolutionJobTests : WorkerTestBase
{
    private const double RiverValue = 200.0 / 3;

    private static readonly string River = Spots.Text();

    [Fact]
    public async Task An_uploaded_solution_is_a_finished_job_and_a_damaged_one_is_refused()
    {
        byte[] file = SolutionBytes(GameFile.Parse(River), iterations: 300);
        byte[] damaged = [.. file];
        damaged[^(file.Length / 3)] ^= 1;
        File.WriteAllBytes(Folder["dropped"], file);
        File.WriteAllBytes(Folder["cut.solution"], file[..^9]);
        using var worker = new HostedWorker(Folder.Root);

        (int status, JsonNode job) = await worker.Upload("name=a.solution", file);
        Assert.Equal((201, "done", "solution"), (status, (string)job["state"], (string)job["kind"]));
        Assert.Equal(300, await worker.FinalIterations("dropped"));
        Assert.Equal(300, (long)(await worker.Get("/api/jobs/a.solution/history")).AsArray()[^1]["iteration"]);
        Assert.Contains("cut.solution", (string)(await worker.Until("cut.solution", "failed"))["error"]);
        await worker.Refusal(409, HttpMethod.Get, "/api/jobs/cut.solution/node");

        (status, JsonNode problem) = await worker.Upload("name=b.solution", damaged);
        Assert.Equal(400, status);
        Assert.StartsWith("b.solution", (string)problem["detail"]);
        Assert.Equal(200, (await worker.Upload("name=a.solution", file)).Status);
        Assert.Equal(409, (await worker.Upload("name=a.solution", SolutionBytes(GameFile.Parse(River), 5))).Status);
        Assert.Equal(400, (await worker.Upload("name=c.solution&iterations=5", file)).Status);
        string cure = await worker.Refusal(409, HttpMethod.Patch, "/api/jobs/a.solution", """{ "iterations": 900 }""");
        Assert.Contains("start=a.solution", cure);

        File.Move(Folder["a.solution"], Folder["moved.solution"]);
        Assert.Equal(300, await worker.FinalIterations("moved.solution"));
        Assert.Equal(file, await worker.Client.GetByteArrayAsync("/api/jobs/moved.solution/solution", Cancellation));
        Assert.Equal(204, (await worker.Send(HttpMethod.Delete, "/api/jobs/moved.solution")).Status);
        Assert.Equal(file, File.ReadAllBytes(Assert.Single(StateFiles("moved.solution"))));
        Assert.Empty(StateFiles("cfr-*.tmp"));
    }

    [Fact]
    public async Task A_running_job_and_its_solution_answer_as_theory_says()
    {
        Folder.Write("running.toml", River);
        using var worker = new HostedWorker(Folder.Root, "--iterations", Endless, "--threads", "1");
        await worker.Past("running.toml", 2000);
        byte[] file = await worker.Client.GetByteArrayAsync("/api/jobs/running.toml/solution", Cancellation);
        Assert.Equal(201, (await worker.Upload("name=saved.solution", file)).Status);

        foreach (string job in new[] { "/api/jobs/running.toml", "/api/jobs/saved.solution" })
        {
            Assert.Equal(RiverValue, (double)(await worker.Get($"{job}/exploitability?fresh=true"))["values"][0], 0.1);
            JsonNode end = await worker.Get($"{job}/node?line=b50%25+c");
            Assert.Equal(("showdown", "a50 c"), ((string)end["kind"], (string)end["line"]));
            Assert.Equal(4.0 / 9, (double)end["reached"], 0.01);
            JsonNode queens = (await worker.Get($"{job}/infosets?search=QsQh"))["infosets"][0];
            Assert.Equal(1.0 / 3, (double)queens["probabilities"][1], 0.02);

            JsonNode report = await worker.Get($"{job}/report?by=hand");
            Assert.Equal(2.0 / 3, (double)report["total"]["frequencies"][1], 0.01);
            string table = await worker.Client.GetStringAsync($"{job}/report?by=hand&format=csv", Cancellation);
            Assert.StartsWith("overpair,", table.Split('\n')[1]);
            Assert.Contains("nothing", await worker.Refusal(400, HttpMethod.Get, $"{job}/report?by=nothing"));

            // Against a player who always folds, the other third of the pot could be won by always betting.
            string locked = River + "[[lock]]\nline = \"a50\"\nplay = { f = 1 }\n";
            (_, JsonNode leak) = await worker.Send(HttpMethod.Post, $"{job}/exploitability", locked);
            Solves.AssertClose([RiverValue, 100.0 / 3], [(double)leak["values"][0], (double)leak["gains"][0]], 0.5);
            await worker.Refusal(400, HttpMethod.Post, $"{job}/exploitability", Kuhn);
        }
        await worker.UntilProgress("running.toml");
        Assert.Empty(StateFiles("cfr-*.tmp"));
    }

    [Fact]
    public async Task What_was_cut_is_solved_again_and_a_subgame_is_a_spot()
    {
        Game turn = Spots.Turn();
        File.WriteAllBytes(Folder["a.solution"], SolutionBytes(turn, iterations: 200));
        using var worker = new HostedWorker(Folder.Root);
        byte[] cut = await worker.Client.GetByteArrayAsync("/api/jobs/a.solution/solution?keep=turn", Cancellation);
        await worker.Upload("name=cut.solution", cut);

        Assert.False((bool)(await worker.Get("/api/jobs/a.solution/node?line=x+x+3c"))["resolved"]);
        Assert.True((bool)(await worker.Get("/api/jobs/cut.solution/node?line=x+x+3c"))["resolved"]);
        Assert.Equal("deal", (string)(await worker.Get("/api/jobs/cut.solution/node?line=x+x"))["kind"]);

        // The strategy file and the fresh measurement are both of the rebuilt whole.
        JsonNode rebuilt = await worker.Get("/api/jobs/cut.solution/exploitability?fresh=true");
        File.WriteAllBytes(Folder[".strategy"], await worker.Strategy("cut.solution"));
        Assert.Equal(Solver.Score(turn, Folder[".strategy"]).Exploitability, (double)rebuilt["exploitability"], 1e-3);

        string spot = await worker.Client.GetStringAsync("/api/jobs/a.solution/subgame?line=x+x+3c", Cancellation);
        Assert.Equal("Ks9h5h2s3c", GameFile.Parse(spot).RequirePoker().FindLine("").Board);
    }

    [Fact]
    public async Task A_response_wins_its_gain_and_a_warm_start_survives_a_restart()
    {
        using var first = new WorkerProcess(Folder.Root);
        await first.Send(HttpMethod.Post, "/api/jobs?name=weak&iterations=5", Leduc);
        await first.Send(HttpMethod.Post, "/api/jobs?name=strong&iterations=300", Leduc);
        await first.Until("strong", "done");
        await first.Until("weak", "done");
        JsonNode weak = await first.Get("/api/jobs/weak/exploitability");
        double bestValue = (double)weak["values"][1] + (double)weak["gains"][1];

        const string Response = "/api/jobs/weak/response?player=2";
        File.WriteAllBytes(Folder[".answer"], await first.Client.GetByteArrayAsync(Response, Cancellation));
        Assert.Equal(bestValue, Solver.Score(GameFile.Parse(Leduc), Folder[".answer"]).Values[1], 1e-6);
        byte[] answer = await first.Client.GetByteArrayAsync($"{Response}&format=solution", Cancellation);
        await first.Upload("name=answer", answer);
        Assert.Equal(bestValue, (double)(await first.Get("/api/match?jobs=weak,answer"))["values"][1], 1e-6);
        Assert.True((double)(await first.Get("/api/match?job=weak&job=strong"))["values"][1] < bestValue);
        Assert.Contains("2 players", await first.Refusal(400, HttpMethod.Get, "/api/match?jobs=weak"));
        await first.Refusal(400, HttpMethod.Get, "/api/jobs/weak/response?player=3");

        // Without its checkpoint and the job that it came from, only the stored start is left.
        await first.Refusal(400, HttpMethod.Post, "/api/jobs?name=other&start=strong", Kuhn);
        await first.Send(HttpMethod.Post, "/api/jobs?name=warm&iterations=5&start=strong", Leduc);
        double warm = (double)(await first.Until("warm", "done"))["exploitability"];
        Assert.True(warm < (double)weak["exploitability"] / 4);
        await first.Send(HttpMethod.Delete, "/api/jobs/strong");
        first.Dispose();
        foreach (string checkpoint in Directory.GetFiles(Folder[".cfr/jobs/warm"], "*.ckpt")) File.Delete(checkpoint);
        using var second = new HostedWorker(Folder.Root);
        Assert.Equal(warm, (double)(await second.Until("warm", "done"))["exploitability"]);
    }

    private static byte[] SolutionBytes(Game game, long iterations)
    {
        using Solver solver = Solves.Start(game);
        solver.RunTo(iterations);
        using var solution = Solution.Of(solver);
        using var bytes = new MemoryStream();
        solution.Write(bytes);
        return bytes.ToArray();
    }
}
