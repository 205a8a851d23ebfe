using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Games.Poker;
using Cfr.Host.Jobs;

namespace Cfr.Host.Tests;

public sealed class StudyJobTests : ClusterTestBase
{
    private const string Job = "/api/jobs/s.toml";

    private static readonly string TwoFlops = StudyOf("Qs8s3s:3, 7h7d2c");

    [Fact]
    public async Task A_study_survives_a_kill_and_a_rename_and_reports_its_flops()
    {
        Folder.Write("first.toml", TwoFlops);
        using var killed = new WorkerProcess(Folder.Root, "--iterations", Endless, "--checkpoint-every", "0.1s");
        await Wait.Until(() => StateFiles("*.checkpoint").Length > 0);
        await killed.Refusal(409, HttpMethod.Get, "/api/jobs/first.toml/report");
        await killed.Refusal(409, HttpMethod.Get, "/api/jobs/first.toml/node?flop=7h7d2c");
        long saved = await killed.Pause("first.toml");
        killed.Dispose();

        File.Move(Folder["first.toml"], Folder["s.toml"]);
        using var worker = new HostedWorker(Folder.Root);
        Assert.Equal(saved, (long)(await worker.Until("s.toml", "paused"))["iterations"]);
        await worker.SetIterations("s.toml", saved + 3);
        await worker.Send(HttpMethod.Post, $"{Job}/resume");
        JsonNode done = await worker.Until("s.toml", "done");
        Assert.Equal(("study", 2), ((string)done["kind"], (int)done["flops"]["done"]));
        Assert.Equal((2, 0), (StateFiles("*.solution").Length, StateFiles("*.checkpoint").Length));

        Report[] alone = SolveEachFlop(TwoFlops, saved + 3);
        JsonArray flops = (await worker.Get($"{Job}/flops")).AsArray();
        double[] listed = [.. flops.Select(flop => (double)flop["exploitability"])];
        Assert.Equal(alone.Select(report => report.Exploitability), listed);
        Assert.Equal(((3 * listed[0]) + listed[1]) / 4, (double)done["exploitability"], 1e-12);
        Assert.Equal(listed.Max(), (double)done["worst"]["exploitability"]);

        JsonArray rows = (await worker.Get($"{Job}/report?by=flop"))["rows"].AsArray();
        IEnumerable<double> values = alone.Select(report => report.Values[0]);
        Solves.AssertClose(values, rows.Select(row => (double)row["values"][0]), 0.02);
        Assert.Equal(alone[1].Values[0], (double)(await worker.Get($"{Job}/node?flop=2c7d7h"))["value"], 0.02);
        Assert.Contains("flop=Qs8s3s", await worker.Refusal(400, HttpMethod.Get, $"{Job}/node"));
        await worker.Refusal(400, HttpMethod.Get, $"{Job}/node?flop=AsKsQs");

        await worker.Send(HttpMethod.Post, "/api/jobs?name=warm&iterations=1&start=s.toml", TwoFlops);
        double cold = SolveEachFlop(TwoFlops, iterations: 1).Min(report => report.Exploitability);
        Assert.True((double)(await worker.Until("warm", "done"))["worst"]["exploitability"] < cold);
    }

    [Fact]
    public async Task A_study_shares_its_thread_keeps_flops_across_an_edit_and_tries_a_failed_one_again()
    {
        Folder.Write("endless.game", Kuhn);
        await using LocalWorker worker =
            await LocalWorker.Start(Folder.Root, Disk.Real, ("iterations", "4"), ("threads", "1"));
        await worker.SetLimit("endless.game", "iterations", Endless);
        Folder.Write("s.toml", StudyOf("Qs8s3s"));
        await worker.Scan();
        Assert.Equal(4, (await worker.UntilIdle("s.toml")).Job.Iterations);
        string solved = Assert.Single(StateFiles("*.solution"));
        DateTime written = File.GetLastWriteTimeUtc(solved);

        Folder.Write("s.toml", TwoFlops);
        await worker.Scan();
        Assert.Equal(new FlopCounts(2, 0, 0, Done: 2, 0), (await worker.UntilIdle("s.toml")).Job.Flops);
        Assert.Equal(written, File.GetLastWriteTimeUtc(solved));

        // The first try sets the damaged file aside, and the other flop is solved all the same.
        File.WriteAllText(solved, "damaged");
        await worker.SetLimit("s.toml", "iterations", 9);
        await Wait.Until(async () => !(await worker.Scheduler.FindAsync("s.toml")).IsSolving);
        JobBody partly = (await worker.Scheduler.FindAsync("s.toml")).Job;
        Assert.Equal((JobState.Done, new FlopCounts(2, 0, 0, Done: 1, Failed: 1)), (partly.State, partly.Flops));
        Assert.Contains("Qs8s3s", Assert.Single(partly.Warnings));

        JobBody further = (await worker.UntilIdle("s.toml")).Job;
        Assert.Equal((JobState.Done, 18), (further.State, further.Iterations));
        await worker.Deletions.DeleteAsync("s.toml");
        Assert.All(StateFiles("*.solution"), path => Assert.Contains("deleted", path));
    }

    [Fact]
    public async Task On_a_cluster_flops_spread_and_a_killed_nodes_flop_is_taken_over()
    {
        WorkerProcess[] nodes = [StartNode(), StartNode()];
        JsonNode job = await StartJob(nodes[0], "s.toml", TwoFlops);
        WorkerProcess owner = nodes.Single(node => node.Url == (string)job["node"]);
        WorkerProcess helper = nodes.Single(node => node != owner);
        async Task UntilOnBothNodes() => await Wait.Until(async () =>
        {
            JsonArray flops = (await helper.Get($"{Job}/flops")).AsArray();
            return nodes.All(node => flops.Any(flop => (string)flop["node"] == node.Url));
        });

        await UntilOnBothNodes();
        await helper.Pause("s.toml");
        Assert.Equal(0, (int)(await helper.Get(Job))["flops"]["running"]);
        Assert.Equal(2, StateFiles("*.checkpoint").Length);
        long most = (await helper.Get($"{Job}/flops")).AsArray().Max(flop => (long)flop["iterations"]);

        // The helper reads the flops' files itself, and then dies with one in memory.
        await helper.SetIterations("s.toml", most + 1);
        await helper.Send(HttpMethod.Post, $"{Job}/resume");
        await helper.Until("s.toml", "done");
        double[] expected = [.. SolveEachFlop(TwoFlops, most + 1).Select(report => report.Exploitability)];
        JsonArray solved = (await helper.Get($"{Job}/flops")).AsArray();
        Assert.Equal(expected, solved.Select(flop => (double)flop["exploitability"]));
        byte[] flop = await helper.Client.GetByteArrayAsync($"{Job}/solution?flop=Qs8s3s", Cancellation);
        Assert.Equal("done", (string)(await helper.Upload("name=a.solution", flop)).Body["state"]);
        Assert.Equal("Qs8s3s", (string)(await owner.Get("/api/jobs/a.solution/node"))["board"]);

        await owner.SetIterations("s.toml", long.Parse(Endless, provider: null));
        await UntilOnBothNodes();
        helper.Dispose();
        await owner.SetIterations("s.toml", most + 2);
        Assert.Equal(2, (int)(await owner.Until("s.toml", "done"))["flops"]["done"]);
    }

    private static Report[] SolveEachFlop(string text, long iterations)
    {
        Study study = GameFile.Parse(text).AsStudy();
        Report Solve(StudyFlop flop)
        {
            using Solver solver = Solves.Start(study.GameOf(flop));
            return solver.RunTo(iterations);
        }

        return [.. study.Flops.Select(Solve)];
    }
}
