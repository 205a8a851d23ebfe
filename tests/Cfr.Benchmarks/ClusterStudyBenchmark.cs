using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Cfr.Benchmarks;

/// <summary>One study on one node and on two, each with one thread.</summary>
internal static class ClusterStudyBenchmark
{
    public static Command Create()
    {
        Argument<string> redis = LocalClusters.RedisArgument();
        var study = new Argument<string>("STUDY") { Description = "A study whose flops take about a second each" };
        var command = new Command("cluster-study", "Time a study on one node and on two") { redis, study };
        command.SetAction((parsed, _) =>
        {
            string text = File.ReadAllText(parsed.GetRequiredValue(study));
            var clusters = new LocalClusters(parsed.GetRequiredValue(redis));
            return clusters.CompareOneWithTwoAsync(nodes => SolveTwiceAsync(nodes[0], nodes.Length, text));
        });
        return command;
    }

    /// <summary>
    /// Gives the seconds of the second of two rounds, from the upload until the job is done. During the first, the
    /// runtime is still compiling the nodes' networking on the same cores.
    /// </summary>
    private static async Task<double> SolveTwiceAsync(WorkerProcess node, int nodes, string study)
    {
        double seconds = 0;
        foreach (string round in new[] { "first", "second" })
        {
            var clock = Stopwatch.StartNew();
            await node.SendAsync(HttpMethod.Post, $"/api/jobs?name={round}", study);
            JsonNode job = await node.DoneAsync(round);
            seconds = clock.Elapsed.TotalSeconds;

            JsonNode flops = job["flops"]!;
            Console.WriteLine(
                $"{round} study on {nodes}: {seconds:0.0} s; {flops["done"]} of {flops["total"]} flops done, "
                + $"with {job["iterations"]} iterations and {(double)job["seconds"]!:0.0} s of solving in all");
        }
        return seconds;
    }
}
