using System.CommandLine;
using System.Diagnostics;

namespace Cfr.Benchmarks;

/// <summary>
/// A worker under load: how fast it answers while it solves, what a checkpoint adds to its memory, and what many jobs
/// leave behind.
/// </summary>
internal static class WorkerBenchmark
{
    private const int Clients = 32;
    private const int Jobs = 3000;
    private const int JobsPerReport = 500;

    private static readonly TimeSpan LoadDuration = TimeSpan.FromSeconds(10);

    public static Command Create()
    {
        var large = new Argument<string>("LARGE") { Description = "A game that keeps every core busy" };
        var small = new Argument<string>("SMALL") { Description = "A game to submit many times" };
        var command = new Command("worker", "Load a worker") { large, small };
        command.SetAction(async (parsed, _) =>
        {
            string largeGame = File.ReadAllText(parsed.GetRequiredValue(large));
            string smallGame = File.ReadAllText(parsed.GetRequiredValue(small));
            await InWorkerAsync(async worker =>
            {
                await MeasureCheckpointAsync(worker, largeGame);
                await TimeQueriesAsync(worker);
            });
            await InWorkerAsync(worker => SubmitManyAsync(worker, smallGame));
        });
        return command;
    }

    private static async Task InWorkerAsync(Func<WorkerProcess, Task> measure)
    {
        using var folder = new ScratchFolder();
        using var worker = new WorkerProcess(folder.Root, "--checkpoint-every", "1d");
        await measure(worker);
    }

    /// <summary>Starts the large job, and leaves it running.</summary>
    private static async Task MeasureCheckpointAsync(WorkerProcess worker, string game)
    {
        await worker.SendAsync(HttpMethod.Post, "/api/jobs?name=large&time=1d", game);
        await worker.UntilAsync("large", job => (long)job["iterations"]! > 10);
        long before = worker.Process.PeakWorkingSet64;
        await worker.SendAsync(HttpMethod.Post, "/api/jobs/large/pause");
        await worker.SendAsync(HttpMethod.Post, "/api/jobs/large/resume");
        await worker.UntilAsync("large", job => (string?)job["state"] == "running");
        long after = worker.Process.PeakWorkingSet64;
        Console.WriteLine(
            $"peak memory {before / 1e6:0} MB, and {after / 1e6:0} MB after writing and reading a checkpoint");
    }

    private static async Task TimeQueriesAsync(WorkerProcess worker)
    {
        List<double>[] waitsByClient = await Task.WhenAll(Enumerable.Range(0, Clients).Select(_ => AskAsync(worker)));
        double[] waits = [.. waitsByClient.SelectMany(ofClient => ofClient).Order()];
        double median = waits[waits.Length / 2];
        double percentile99 = waits[waits.Length * 99 / 100];
        Console.WriteLine(
            $"{Clients} clients, {waits.Length:N0} queries: median {median:0.0} ms, 99% within {percentile99:0.0} ms, "
            + $"longest {waits[^1]:0} ms");
    }

    /// <summary>Gives the milliseconds that each of one client's queries took.</summary>
    private static async Task<List<double>> AskAsync(WorkerProcess worker)
    {
        List<double> waits = [];
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < LoadDuration)
        {
            long asked = Stopwatch.GetTimestamp();
            await worker.Client.GetByteArrayAsync("/api/jobs/large/exploitability");
            waits.Add(Stopwatch.GetElapsedTime(asked).TotalMilliseconds);
        }
        return waits;
    }

    private static async Task SubmitManyAsync(WorkerProcess worker, string game)
    {
        for (int job = 1; job <= Jobs; job++)
        {
            await worker.SendAsync(HttpMethod.Post, $"/api/jobs?name={job}&iterations=100", game);
            if (job % JobsPerReport != 0) continue;
            await worker.DoneAsync($"{job}");
            Process process = worker.Process;
            Console.WriteLine(
                $"after {job,5:N0} jobs: {process.WorkingSet64 / 1e6:0} MB, {process.HandleCount} handles, "
                + $"{process.Threads.Count} threads");
        }
    }
}
