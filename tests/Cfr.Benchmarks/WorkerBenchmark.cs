using System.CommandLine;
using System.Diagnostics;

namespace Cfr.Benchmarks;

/// <summary>A worker under load: how fast it answers while it solves, what a checkpoint adds to its memory, and what many jobs leave behind.</summary>
internal static class WorkerBenchmark
{
    private const int Clients = 32, Jobs = 3000;

    private static readonly TimeSpan Load = TimeSpan.FromSeconds(10);

    public static Command Create()
    {
        var large = new Argument<string>("LARGE") { Description = "A game that keeps every core busy" };
        var small = new Argument<string>("SMALL") { Description = "A game to submit many times" };
        var command = new Command("worker", "Load a worker") { large, small };
        command.SetAction(async (parsed, _) =>
        {
            await InWorkerAsync(worker => AnswerAsync(worker, File.ReadAllText(parsed.GetRequiredValue(large))));
            await InWorkerAsync(worker => SoakAsync(worker, File.ReadAllText(parsed.GetRequiredValue(small))));
        });
        return command;
    }

    private static async Task InWorkerAsync(Func<Served, Task> measure)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("cfr-benchmark-");
        using (var worker = new Served(folder.FullName, "--checkpoint-every", "1d")) await measure(worker);
        folder.Delete(recursive: true);
    }

    private static async Task AnswerAsync(Served worker, string game)
    {
        await worker.SendAsync(HttpMethod.Post, "/api/jobs?name=large&time=1d", game);
        await worker.UntilAsync("large", job => (long)job["iterations"]! > 10);
        long before = worker.Now.PeakWorkingSet64;
        await worker.SendAsync(HttpMethod.Post, "/api/jobs/large/pause");
        await worker.SendAsync(HttpMethod.Post, "/api/jobs/large/resume");
        await worker.UntilAsync("large", job => (string?)job["state"] == "running");
        Console.WriteLine($"peak memory {before / 1e6:0} MB, and {worker.Now.PeakWorkingSet64 / 1e6:0} MB after writing and reading a checkpoint");

        var clock = Stopwatch.StartNew();
        async Task<List<double>> AskAsync()
        {
            List<double> waits = [];
            while (clock.Elapsed < Load)
            {
                long asked = Stopwatch.GetTimestamp();
                await worker.Client.GetByteArrayAsync("/api/jobs/large/exploitability");
                waits.Add(Stopwatch.GetElapsedTime(asked).TotalMilliseconds);
            }
            return waits;
        }
        double[] all = [.. (await Task.WhenAll(Enumerable.Range(0, Clients).Select(_ => AskAsync()))).SelectMany(waits => waits).Order()];
        Console.WriteLine($"{Clients} clients, {all.Length:N0} queries: median {all[all.Length / 2]:0.0} ms, 99% within {all[all.Length * 99 / 100]:0.0} ms, longest {all[^1]:0} ms");
    }

    private static async Task SoakAsync(Served worker, string game)
    {
        for (int job = 1; job <= Jobs; job++)
        {
            await worker.SendAsync(HttpMethod.Post, $"/api/jobs?name={job}&iterations=100", game);
            if (job % 500 != 0) continue;
            await worker.DoneAsync($"{job}");
            Console.WriteLine($"after {job,5:N0} jobs: {worker.Now.WorkingSet64 / 1e6:0} MB, {worker.Now.HandleCount} handles, {worker.Now.Threads.Count} threads");
        }
    }
}
