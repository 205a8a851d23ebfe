using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

public sealed class WorkerTests : WorkerScene
{
    [Fact]
    public async Task A_bad_file_fails_alone_and_is_retried_when_it_changes()
    {
        Folder.Write("good.game", Kuhn);
        Folder.Write("bad.game", Kuhn.Replace("numRanks", "numRnaks"));
        using var worker = new WorkerProcess(Folder.Root);
        Assert.Contains("bad.game:12:1", (string)(await worker.Until("bad.game", "failed"))["error"]);
        await worker.Until("good.game", "done");
        Folder.Write("bad.game", Kuhn);
        await worker.Until("bad.game", "done");
        Assert.Equal(-1.0 / 18, (double)(await worker.Get("/api/jobs/bad.game/exploitability"))["values"][0], 1e-5);
    }

    [Fact]
    public async Task Endless_jobs_answer_and_hold_up_no_other()
    {
        foreach (string name in new[] { "a.game", "b.game", "c.game" }) Folder.Write(name, Leduc);
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "1000000000000", "--threads", "1");
        await worker.Until("a.game", job => (long)job["iterations"] > 0);
        Assert.Equal(201, (await worker.Send(HttpMethod.Post, "/api/jobs?name=small.game&iterations=50", Kuhn)).Status);
        Assert.Equal(50, (int)(await worker.Until("small.game", "done"))["iterations"]);

        JsonNode report = await worker.Get("/api/jobs/a.game/exploitability?fresh=true");
        Assert.Null(report["stoppedBy"]);
        Assert.True((double)report["exploitability"] < (double)(await worker.Get("/api/jobs/a.game/history"))[0]["exploitability"]);
        Assert.Equal(936, (await worker.Get("/api/jobs/a.game/strategy"))["infosets"].AsArray().Count);
    }

    [Fact]
    public async Task A_stored_state_folder_is_taken_up()
    {
        Folder.Write("kuhn.game", Kuhn);
        string job = Directory.CreateDirectory(Folder[".cfr/jobs/kuhn.game"]).FullName;
        foreach (string file in Directory.GetFiles(Samples.Fixture("v1-job"))) File.Copy(file, Path.Combine(job, Path.GetFileName(file)));
        using var worker = new WorkerProcess(Folder.Root);
        await worker.Until("kuhn.game", "done");
        JsonNode report = await worker.Get("/api/jobs/kuhn.game/exploitability");
        // The settings hold only the count, so the algorithm shows that the checkpoint was read.
        Assert.Equal((25, "dcfr"), ((int)report["iterations"], (string)report["algorithm"]));
    }

    [Fact]
    public async Task Bad_requests_get_problem_details()
    {
        Folder.Write("taken.game", Kuhn);
        using var worker = new WorkerProcess(Folder.Root);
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
        using var worker = new WorkerProcess(Folder.Root, "--iterations", "1000000000000");
        await worker.Until("spot.toml", job => (long)job["iterations"] > 500);
        Assert.Equal(400, (await worker.Send(HttpMethod.Get, "/api/jobs/spot.toml/node?line=b50")).Status);
        JsonNode node = await worker.Get("/api/jobs/spot.toml/node?line=a50");
        Assert.Equal((2, 6), ((int)node["player"], node["hands"].AsArray().Count));
        Assert.Equal(2.0 / 3, (double)node["frequencies"][1], 0.01);
    }

    [Fact]
    public async Task Submit_and_status_talk_to_a_worker()
    {
        using var worker = new WorkerProcess(Folder.Root);
        await Run.Json("submit", Samples.GamePath("kuhn.game"), "--url", worker.Url, "--algorithm", "cfr+", "--iterations", "20");
        await worker.Until("kuhn.game", "done");
        Assert.Equal(20, (int)(await Run.Json("status", "kuhn.game", "--url", worker.Url))["iterations"]);
        Assert.Equal("cfr+", (string)(await worker.Get("/api/jobs/kuhn.game/exploitability"))["algorithm"]);
    }
}
