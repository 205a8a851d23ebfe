using System.CommandLine;
using System.Diagnostics;

namespace Cfr.Benchmarks;

/// <summary>
/// A worker's peak memory beside its budget, while many clients ask several jobs that do not all fit.
/// </summary>
internal static class BudgetBenchmark
{
    private const int Jobs = 4;
    private const int Clients = 24;

    // A client hangs up after this much of an answer.
    private const int MostBytesRead = 3_000_000;

    private static readonly TimeSpan LoadDuration = TimeSpan.FromSeconds(15);
    private static readonly string[] Questions = ["node?line=", "node?line=x", "infosets?search=As", "strategy"];

    public static Command Create()
    {
        var spot = new Argument<string>("SPOT") { Description = "A hold'em spot that is small enough to search" };
        var budgets = new Argument<string[]>("BUDGET") { Description = "Values of --memory, such as 200MB" };
        var command = new Command("budget", "Measure a worker's peak memory under queries") { spot, budgets };
        command.SetAction(async (parsed, _) =>
        {
            foreach (string budget in parsed.GetRequiredValue(budgets))
            {
                using var folder = new ScratchFolder();
                using var worker = new WorkerProcess(folder.Root, "--memory", budget, "--iterations", "30");
                await MeasureAsync(worker, budget, File.ReadAllText(parsed.GetRequiredValue(spot)));
            }
        });
        return command;
    }

    private static async Task MeasureAsync(WorkerProcess worker, string budget, string spot)
    {
        for (int job = 0; job < Jobs; job++)
            await worker.SendAsync(HttpMethod.Post, $"/api/jobs?name={job}", spot);
        for (int job = 0; job < Jobs; job++)
            await worker.DoneAsync($"{job}");
        int[] answers = await Task.WhenAll(Enumerable.Range(0, Clients).Select(seed => AskAsync(worker, seed)));
        double peakMegabytes = worker.Process.PeakWorkingSet64 / 1e6;
        Console.WriteLine($"--memory {budget}: peak {peakMegabytes:0} MB, {answers.Sum()} answers");
    }

    private static async Task<int> AskAsync(WorkerProcess worker, int seed)
    {
        var random = new Random(seed);
        byte[] buffer = new byte[MostBytesRead];
        int answers = 0;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < LoadDuration; answers++)
        {
            string route = $"/api/jobs/{random.Next(Jobs)}/{Questions[random.Next(Questions.Length)]}";
            await using Stream answer = await worker.Client.GetStreamAsync(route);
            await answer.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        return answers;
    }
}
