using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Tests;

/// <summary>What a worker tells its clients about a job.</summary>
public sealed class JobMessageTests : WorkerTestBase
{
    private const string TooLargeToList = "game = \"goofspiel\"\ncards = 30\n";

    [Fact]
    public async Task Errors_and_refusals_name_a_job_by_its_id_while_the_log_has_its_path()
    {
        string badPath = Folder.Write("bad.toml", "game = \"kuhm\"");
        Folder.Write("large.toml", TooLargeToList);
        using var worker = new WorkerProcess(
            Folder.Root, "--algorithm", "mccfr:sampling=outcome", "--iterations", "1", "--plays", "2");
        JsonNode failed = await worker.Until("bad.toml", "failed");
        await worker.Until("large.toml", "done");

        string refusal = await worker.Refusal(400, HttpMethod.Patch, "/api/jobs/large.toml", """{ "target": "1%" }""");
        Run status = await Run.Of("status", "large.toml", "--url", worker.Url);

        Assert.StartsWith("bad.toml:1:", (string)failed["error"]);
        await worker.UntilLogged(badPath);
        Assert.StartsWith("target: large.toml is too large to list", refusal);
        Assert.Matches(@"large\.toml\s+done\s+1\s+not measured", status.Out);
    }

    [Fact]
    public void A_stored_file_is_named_from_the_state_folder_on_and_other_paths_stay()
    {
        WorkerOptions options = LocalWorker.OptionsFor(Folder.Root);
        string record = Path.Combine(".cfr", "jobs", "a.toml", "job.json");
        string elsewhere = $"backup{Folder["a.toml"]}";

        Assert.Equal($"Mend '{record}'.", ShortPaths.In($"Mend '{Folder[record]}'.", options));
        Assert.Equal(elsewhere, ShortPaths.In(elsewhere, options));
    }

    [Fact]
    public async Task The_last_measurement_is_never_older_than_a_fresh_one_that_a_client_has()
    {
        Folder.Write("a.toml", LeducWithRanks(6));
        await using LocalWorker worker = await LocalWorker.Start(Folder.Root, Disk.Real, ("iterations", Endless));
        var search = new Query(QueryKind.Infosets, Take: 1000);
        for (int round = 0; round < 5; round++)
        {
            // The search keeps the time slice going after the measurement is made.
            Task<string> page = worker.Scheduler.QueryAsync("a.toml", search, Cancellation);
            string fresh = await worker.Scheduler.QueryAsync("a.toml", new Query(QueryKind.Measure), Cancellation);
            JobView view = await worker.Scheduler.FindAsync("a.toml");

            Assert.InRange(view.Report?.Iterations ?? -1, Json.Read<ReportBody>(fresh).Iterations, long.MaxValue);
            await page;
        }
    }
}
