using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

public sealed class WorkerTests : WorkerTestBase
{
    [Fact]
    public async Task A_bad_file_fails_alone_and_is_retried_when_it_changes()
    {
        Folder.Write("good.game", Kuhn);
        Folder.Write("bad.game", Kuhn.Replace("numRanks", "numRnaks"));
        using var worker = new HostedWorker(Folder.Root);
        JsonNode failed = await worker.Until("bad.game", "failed");
        Assert.Contains("bad.game:12:1", (string)failed["error"]);
        await worker.Until("good.game", "done");

        Folder.Write("bad.game", Kuhn);

        await worker.Until("bad.game", "done");
        JsonNode report = await worker.Get("/api/jobs/bad.game/exploitability");
        Assert.Equal(-1.0 / 18, (double)report["values"][0], tolerance: 1e-5);
    }

    [Fact]
    public async Task Endless_jobs_answer_and_hold_up_no_other()
    {
        foreach (string name in new[] { "a.game", "b.game", "c.game" }) Folder.Write(name, Leduc);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", Endless, "--threads", "1");
        await worker.Past("a.game", 0);
        Assert.Equal(201, (await worker.Send(HttpMethod.Post, "/api/jobs?name=small.game&iterations=50", Kuhn)).Status);
        Assert.Equal(50, await worker.FinalIterations("small.game"));

        JsonNode report = await worker.Get("/api/jobs/a.game/exploitability?fresh=true");
        JsonNode history = await worker.Get("/api/jobs/a.game/history");
        JsonNode strategy = await worker.Get("/api/jobs/a.game/strategy");
        Assert.Null(report["stoppedBy"]);
        Assert.True((double)report["exploitability"] < (double)history[0]["exploitability"]);
        Assert.Equal(936, strategy["infosets"].AsArray().Count);
    }

    [Fact]
    public async Task A_stored_state_folder_is_taken_up()
    {
        Folder.Write("kuhn.game", Kuhn);
        CopyStoredJobTo("jobs/kuhn.game");
        using var worker = new HostedWorker(Folder.Root);
        await worker.Until("kuhn.game", "done");

        // The settings hold only the count, so the algorithm shows that the checkpoint was read.
        JsonNode report = await worker.Get("/api/jobs/kuhn.game/exploitability");
        Assert.Equal(25, (int)report["iterations"]);
        Assert.Equal("dcfr", (string)report["algorithm"]);
    }

    [Fact]
    public async Task Bad_requests_get_problem_details()
    {
        Folder.Write("taken.game", Kuhn);
        using var worker = new HostedWorker(Folder.Root);
        (int Status, JsonNode Body)[] answers =
        [
            await worker.Send(HttpMethod.Post, "/api/jobs?name=a.efg", "EFG 2 R"),
            await worker.Send(HttpMethod.Post, "/api/jobs?name=../a.game", Kuhn),
            await worker.Send(HttpMethod.Post, "/api/jobs?name=a.game&algorithm=none", Kuhn),
            await worker.Send(HttpMethod.Post, "/api/jobs?name=taken.game", Leduc),
            await worker.Send(HttpMethod.Get, "/api/jobs/absent.game"),
            await worker.Send(HttpMethod.Get, "/api/jobs", "", ("Origin", "http://elsewhere.example")),
            await worker.Send(HttpMethod.Get, "/api/jobs", "", ("Host", "elsewhere.example")),
        ];
        Assert.Equal([400, 400, 400, 409, 404, 403, 403], answers.Select(answer => answer.Status));
        Assert.All(answers, answer => Assert.NotEmpty((string)answer.Body["detail"]));
        Assert.Equal(Kuhn, File.ReadAllText(Assert.Single(Directory.GetFiles(Folder.Root))));
    }

    [Fact]
    public async Task A_node_answers_during_a_solve_and_a_bad_line_harms_nothing()
    {
        Folder.Write("spot.toml", Spots.Text());
        using var worker = new HostedWorker(Folder.Root, "--iterations", Endless);
        await worker.Past("spot.toml", 500);
        Assert.Equal(400, (await worker.Send(HttpMethod.Get, "/api/jobs/spot.toml/node?line=b50")).Status);

        JsonNode node = await worker.Get("/api/jobs/spot.toml/node?line=a50");
        Assert.Equal(2, (int)node["player"]);
        Assert.Equal(6, node["hands"].AsArray().Count);
        Assert.Equal(2.0 / 3, (double)node["frequencies"][1], tolerance: 0.01);
    }

    [Fact]
    public async Task Submit_and_status_talk_to_a_worker()
    {
        using var worker = new HostedWorker(Folder.Root);
        string game = Samples.GamePath("kuhn.game");
        await Run.Json("submit", game, "--url", worker.Url, "--algorithm", "cfr+", "--iterations", "20");
        await worker.Until("kuhn.game", "done");

        JsonNode status = await Run.Json("status", "kuhn.game", "--url", worker.Url);
        JsonNode report = await worker.Get("/api/jobs/kuhn.game/exploitability");
        Assert.Equal(20, (int)status["iterations"]);
        Assert.Equal("cfr+", (string)report["algorithm"]);
    }

    [Fact]
    public async Task What_the_folder_passes_over_is_logged()
    {
        string shell = Programs.Require("sh");
        void RunInFolder(string script)
        {
            var start = new ProcessStartInfo(shell, ["-c", script]) { WorkingDirectory = Folder.Root };
            using var process = Process.Start(start);
            process.WaitForExit();
        }

        RunInFolder(@"ln -s absent dangling.toml; touch ""$(printf 'caf\351.toml')""");
        try
        {
            using var worker = new WorkerProcess(Folder.Root);
            await worker.UntilLogged("Watching");
            Assert.Contains("dangling.toml is passed over", worker.Log);
            Assert.Contains("not UTF-8", worker.Log);
        }
        finally
        {
            // The runtime cannot delete a file whose name it cannot decode.
            RunInFolder("rm *.toml");
        }
    }

    [Fact]
    public async Task A_state_folder_that_cannot_be_written_is_not_said_to_be_in_use()
    {
        // Permissions do not bind root, but nobody can open a link to itself.
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        Directory.CreateDirectory(Folder[".cfr"]);
        File.CreateSymbolicLink(Folder[".cfr/lock"], "lock");

        Run run = await Run.Of("serve", Folder.Root, "--urls", "http://127.0.0.1:0");

        Assert.Contains("cannot be written", run.Error);
    }

    [Fact]
    public async Task A_job_shows_the_warnings_of_its_file_and_its_settings()
    {
        using var worker = new HostedWorker(Folder.Root, "--iterations", "1");
        string spot = Spots.Text(oop: "QQ+, AA:0.5");
        await worker.Send(HttpMethod.Post, "/api/jobs?name=a.toml&algorithm=dcfr%2B:beta=5", spot);

        JsonNode job = await worker.Until("a.toml", "done");
        Assert.Collection(
            job["warnings"].AsArray(),
            first => Assert.Contains("AA:0.5", (string)first),
            second => Assert.Contains("beta", (string)second));
        Run submitted = await Run.Of("submit", Folder["a.toml"], "--url", worker.Url);
        Assert.Contains("AA:0.5", submitted.Error);
    }

    [Fact]
    public async Task The_routes_keep_the_contracts_of_EventSource_and_of_load_balancers()
    {
        Folder.Write("a.game", Kuhn);
        using var worker = new HostedWorker(Folder.Root, "--iterations", "30");
        await worker.Until("a.game", "done");

        var events = await worker.Send(HttpMethod.Get, "/api/jobs/a.game/events", "", ("Last-Event-ID", "30"));
        Assert.Equal(204, events.Status);
        Assert.Equal(200, (await worker.Send(HttpMethod.Head, "/healthz")).Status);
        JsonNode api = await worker.Get("/openapi/v1.json");
        Assert.NotNull(api["components"]["schemas"]["StrategyFile"]["properties"]["joint"]);
        Assert.True((bool?)api["paths"]["/api/jobs"]["post"]["parameters"][0]["required"]);
    }
}
