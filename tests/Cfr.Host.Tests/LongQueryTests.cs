using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cfr.Host.Tests;

public sealed class LongQueryTests : WorkerTestBase
{
    [Theory]
    [InlineData("turn_raked.toml")]
    [InlineData("liars_dice.toml")]
    public async Task A_stalled_download_holds_up_no_solve_and_is_of_one_iteration(string sample)
    {
        File.Copy(Samples.GamePath(sample), Folder["a.toml"]);
        await using LocalWorker worker =
            await LocalWorker.Start(Folder.Root, Disk.Real, ("iterations", "5"), ("threads", "1"));
        await worker.UntilIdle("a.toml");
        using var file = new MemoryStream();
        await foreach (byte[] page in worker.Scheduler.DownloadAsync("a.toml", Cancellation))
        {
            if (file.Length == 0)
            {
                await worker.SetLimit("a.toml", "iterations", 20);
                Assert.Equal(20, (await worker.UntilIdle("a.toml")).Job.Iterations);
                await worker.Deletions.DeleteAsync("a.toml");
            }
            file.Write(page);
        }
        File.Copy(Samples.GamePath(sample), Folder["a.toml"]);
        Assert.Equal(UninterruptedStrategy("a.toml", 5), file.ToArray());
        Assert.Empty(StateFiles("cfr-*.tmp"));
    }

    [Fact]
    public async Task Abandoned_queries_leave_nothing_behind()
    {
        File.Copy(Samples.GamePath("flop_four_bet.toml"), Folder["a.toml"]);
        await using LocalWorker worker =
            await LocalWorker.Start(Folder.Root, Disk.Real, ("iterations", Endless), ("threads", "1"));
        long Iterations() => worker.Scheduler.Views.Single().Job.Iterations;
        await Wait.Until(() => Iterations() > 0);
        using var client = new CancellationTokenSource();
        Task<string> search =
            worker.Scheduler.QueryAsync("a.toml", new Query(QueryKind.Infosets, "As", Take: 1), client.Token);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
        {
            await foreach (byte[] page in worker.Scheduler.DownloadAsync("a.toml", client.Token))
                await client.CancelAsync();
        });
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => search);
        long seen = Iterations();
        await Wait.Until(() => Iterations() > seen && StateFiles("cfr-*.tmp").Length == 0);
    }

    [Fact]
    public async Task Two_jobs_that_do_not_fit_together_both_finish_a_long_search()
    {
        foreach (string name in new[] { "a.toml", "b.toml" })
            File.Copy(Samples.GamePath("flop_four_bet.toml"), Folder[name]);
        await using LocalWorker worker =
            await LocalWorker.Start(Folder.Root, Disk.Real, ("iterations", "1"), ("memory", "100MB"));
        async Task<long> Count(string name)
        {
            await worker.UntilIdle(name);
            string page = await worker.Scheduler.QueryAsync(name, new Query(QueryKind.Infosets, Take: 1), Cancellation);
            Assert.Equal(worker.Scheduler.Views.First().Job.MemoryBytes, worker.Scheduler.Budget.ReservedBytes);
            return Json.Read<InfosetPage>(page).Total;
        }

        long sets = Samples.Game("flop_four_bet.toml").Size.Infosets.Sum(ofPlayer => (long)ofPlayer);
        Assert.Equal([sets, sets], await Task.WhenAll(Count("a.toml"), Count("b.toml")));
    }

    [Fact]
    public async Task Past_the_limit_of_waiting_requests_the_refusal_names_it()
    {
        Folder.Write("a.game", Kuhn);
        WorkerOptions options = LocalWorker.OptionsFor(Folder.Root);
        using var state = new StateFolder(options);
        using var threads = new SolvingThreads();
        using var downloads = new Downloads(state);
        using var scheduler = new JobScheduler(options, state, threads, downloads, NullLogger.Instance);

        // The commands wait until the scheduler starts, so no query is answered before the last is asked.
        _ = scheduler.AddAsync("a.game");
        var asked = new Task<string>[JobScheduler.MostPendingQueries + 1];
        for (int index = 0; index < asked.Length; index++)
            asked[index] = scheduler.QueryAsync("a.game", new Query(QueryKind.Measure), Cancellation);
        await scheduler.StartAsync(Cancellation);
        RequestException refusal = await Assert.ThrowsAsync<RequestException>(() => asked[^1]);
        Assert.Equal(503, refusal.Status);
        Assert.Contains($"{JobScheduler.MostPendingQueries}", refusal.Message);
        await Task.WhenAll(asked[..^1]);
        await scheduler.StopAsync(Cancellation);
    }
}
