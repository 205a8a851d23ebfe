using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>
/// Opens what release 0.3 stored. Its worker left a finished job, a job that started from that one, a study that was
/// paused within its first flop, and a job whose file had been removed. Its cluster left one finished job.
/// </summary>
public sealed class StoredStateTests : ClusterTestBase
{
    [Fact]
    public async Task A_state_folder_opens_with_every_job_where_it_was()
    {
        CopyFixture("v1-worker");
        string kuhn = File.ReadAllText(Folder["games/finished.toml"]);
        Folder.Write("games/removed.toml", kuhn);
        Dictionary<string, SolveProgress> stored = new()
        {
            ["finished.toml"] = ProgressIn(kuhn, "state/jobs/finished.toml"),
            ["warm.toml"] = ProgressIn(kuhn, "state/jobs/warm.toml"),
            ["removed.toml"] = ProgressIn(kuhn, "state/detached"),
        };
        Assert.Equal([25, 10, 15], stored.Values.Select(progress => progress.Iterations));

        using var worker = new WorkerProcess(Folder["games"], "--state", Folder["state"]);
        foreach ((string id, SolveProgress progress) in stored)
        {
            // A job that had been solved afresh would have taken another time.
            JsonNode job = await worker.Until(id, "done");
            Assert.Equal(progress.Iterations, (long)job["iterations"]);
            Assert.Equal(progress.Seconds, (double)job["seconds"]);
            Assert.Equal(progress.Latest.Exploitability, (double)job["exploitability"], tolerance: 1e-12);
        }
        await worker.Until("study.toml", "paused");
    }

    [Fact]
    public async Task A_study_goes_on_from_the_checkpoint_of_its_unfinished_flop()
    {
        CopyFixture("v1-worker");
        using var worker = new WorkerProcess(Folder["games"], "--state", Folder["state"]);
        await worker.Until("study.toml", "paused");

        // The first flop has had 148 iterations, so only the second gets one.
        await worker.SetIterations("study.toml", 1);
        await worker.Send(HttpMethod.Post, "/api/jobs/study.toml/resume");
        Assert.Equal(148 + 1, await worker.FinalIterations("study.toml"));
    }

    [Fact]
    public async Task A_cluster_opens_a_job_whose_game_is_only_in_the_state_folder()
    {
        CopyFixture("v1-cluster");
        string kuhn = File.ReadAllText(Folder["state/games/finished.toml"]);
        SolveProgress stored = ProgressIn(kuhn, "state/jobs/finished.toml");

        HostedWorker node = StartHostedNode("--state", Folder["state"], "--iterations", "25");
        JsonNode job = await node.Until("finished.toml", "done");
        Assert.Equal(25, (long)job["iterations"]);
        Assert.Equal(stored.Seconds, (double)job["seconds"]);
        Assert.Equal(stored.Latest.Exploitability, (double)job["exploitability"], tolerance: 1e-12);
    }

    [Fact]
    public async Task A_strategy_file_with_joint_play_opens()
    {
        // Both play rock, paper and scissors with 0.2512, 0.5011 and 0.2477. Paper is the best reply, and the value 0.
        const double PaperWins = 0.25123491499634637 - 0.2476665044384992;
        string game = Samples.GamePath("rock_pays_double.nfg");
        JsonNode score = await Run.Json("exploitability", game, Samples.Fixture("v1-joint.json"));
        Assert.Equal(PaperWins, (double)score["exploitability"], tolerance: 1e-12);
    }

    private SolveProgress ProgressIn(string gameText, string folder)
    {
        string checkpoint = Assert.Single(Directory.GetFiles(Folder[folder], "*.ckpt", SearchOption.AllDirectories));
        return CheckpointInfo.Read(GameFile.Parse(gameText), checkpoint).Progress;
    }

    private void CopyFixture(string name)
    {
        string source = Samples.Fixture(name);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = Folder[Path.GetRelativePath(source, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }
}
