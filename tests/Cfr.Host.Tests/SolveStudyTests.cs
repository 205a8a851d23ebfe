using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

public sealed class SolveStudyTests : WorkerTestBase
{
    private static readonly string[] FinishedEntries = ["9h8h4c.solution", "Ks7d2c.solution", "study.toml"];

    private readonly List<Process> processes = [];

    public SolveStudyTests() => Folder.Write("tiny.toml", TinyStudy.Text());

    private string Solved => Folder["solved"];

    private string[] Solve => ["solve", Folder["tiny.toml"], "--solution", Solved, "--threads", "1"];

    [Fact]
    public async Task A_study_gives_its_mean_its_worst_flop_and_reports()
    {
        JsonNode study = await Run.Json([.. Solve, "--target", "1%"]);
        double[] percents = [.. study["flops"].AsArray().Select(flop => (double)flop["percentOfPot"])];
        Assert.Equal(("tiny.toml", "target"), ((string)study["game"], (string)study["stoppedBy"]));
        Assert.Equal(((3 * percents[0]) + percents[1]) / 4, (double)study["percentOfPot"], 1e-12);
        Assert.Equal(percents.Max(), (double)study["worst"]["percentOfPot"]);
        Assert.InRange(percents.Max(), 0, 1);

        JsonNode stored = await Run.Json("exploitability", Solved);
        Assert.Equal(study["flops"].ToJsonString(), stored["flops"].ToJsonString());
        Assert.Contains($"The worst is {study["worst"]["name"]}", (await Run.Of("exploitability", Solved)).Out);

        JsonNode report = await Run.Json("report", Solved, "--line", "x x 7d");
        Assert.Equal("9h8h4c", (string)Assert.Single(report["rows"].AsArray())["name"]);
        Assert.Equal((0, 1), ((int)report["missingFlops"], (int)report["blockedFlops"]));
        Assert.Contains("a card of the line: 1 of 2 flops", (await Run.Of("report", Solved, "--line", "x x 7d")).Out);

        Run show = await Run.Of("show", Solved);
        Assert.Equal(2, show.Status);
        Assert.Contains(Path.Combine(Solved, "Ks7d2c.solution"), show.Error);
    }

    [Theory]
    [InlineData("--checkpoint", "Leave out --checkpoint")]
    [InlineData("--strategy", "Leave out --strategy")]
    [InlineData("--start", "there is no such file")]
    public async Task A_mistaken_file_is_refused_before_anything_is_written(string flag, string expected)
    {
        Run run = await Run.Of([.. Solve, flag, Folder["file"]]);
        Assert.Equal(2, run.Status);
        Assert.Contains(expected, run.Error);
        Assert.Equal(["tiny.toml"], TinyStudy.Entries(Folder.Root));
    }

    [Fact]
    public async Task A_study_needs_a_folder_of_its_own()
    {
        Assert.Contains("Name one with --solution DIR", (await Run.Of("solve", Folder["tiny.toml"])).Error);
        Run beside = await Run.Of("solve", Folder["tiny.toml"], "--solution", Folder.Root);
        Assert.Equal(2, beside.Status);
        Assert.Contains("Name a new or an empty folder", beside.Error);
    }

    [Fact]
    public async Task A_flop_that_fails_gives_status_1_and_the_others_are_solved()
    {
        StudyFolder.Create(Solved, TinyStudy.Parse());
        string obstacle = Directory.CreateDirectory(Path.Combine(Solved, "Ks7d2c.solution")).FullName;
        Run run = await Run.Of([.. Solve, "--iterations", "2", "--json"]);
        JsonNode study = JsonNode.Parse(run.Out);
        Assert.Equal((1, 1, 1), (run.Status, (int)study["done"], (int)study["failed"]));
        Assert.Contains($"Ks7d2c failed: {obstacle}: this is a folder", run.Error);
        Assert.Contains("this is a folder", (string)study["flops"][0]["error"]);

        Directory.Delete(obstacle);
        await Run.Json([.. Solve, "--iterations", "2"]);
        Assert.Equal(FinishedEntries, TinyStudy.Entries(Solved));
    }

    [Fact]
    public async Task A_killed_study_goes_on_from_its_checkpoint_and_an_interrupted_one_from_where_it_was()
    {
        string checkpoint = Path.Combine(Solved, "Ks7d2c.checkpoint");
        Process killed = Start("--checkpoint-every", "10ms");
        await Wait.Until(() => File.Exists(checkpoint));
        killed.Kill();
        await killed.WaitForExitAsync(Cancellation);
        var folder = StudyFolder.Open(Solved);
        FlopProgress saved = folder.Progress().Flops[0];
        Assert.Equal(FlopState.Waiting, saved.State);

        // The dead process's claim is free at once, so the next one starts with the same flop.
        Process interrupted = Start("--json");
        await Wait.Until(() => folder.Progress().Flops[0].Iterations > saved.Iterations);
        interrupted.Signal("TERM");
        JsonNode last = JsonNode.Parse(await interrupted.StandardOutput.ReadToEndAsync(Cancellation));
        await interrupted.WaitForExitAsync(Cancellation);
        Assert.Equal((130, "interrupt"), (interrupted.ExitCode, (string)last["stoppedBy"]));
        Assert.Equal(["Ks7d2c.checkpoint", "study.toml"], TinyStudy.Entries(Solved));
        Assert.True((long)last["iterations"] > saved.Iterations);

        JsonNode finished = await Run.Json([.. Solve, "--iterations", "1"]);
        Assert.Equal((long)last["iterations"], (long)finished["flops"][0]["iterations"]);
        Assert.Equal(FinishedEntries, TinyStudy.Entries(Solved));
    }

    private protected override void StopProcesses()
    {
        foreach (Process process in processes) process.KillAndDispose();
    }

    private Process Start(params string[] options)
    {
        processes.Add(Process.Start(Programs.Cfr([.. Solve, "--iterations", Endless, .. options])));
        return processes[^1];
    }
}
