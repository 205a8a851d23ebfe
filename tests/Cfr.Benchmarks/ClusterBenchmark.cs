using System.CommandLine;
using System.Diagnostics;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;

namespace Cfr.Benchmarks;

/// <summary>
/// One node against two, each with one thread: on many small jobs, on one large job in shards, and when a node is
/// killed.
/// </summary>
internal sealed class ClusterBenchmark(LocalClusters clusters)
{
    private const int SmallJobs = 20;

    public static Command Create()
    {
        Argument<string> redis = LocalClusters.RedisArgument();
        var small = new Argument<string>("SMALL") { Description = "A spot to solve many times" };
        var large = new Argument<string>("LARGE") { Description = "A spot to split" };
        var command = new Command("cluster", "Time a cluster on this machine") { redis, small, large };
        command.SetAction((parsed, _) =>
        {
            string smallSpot = File.ReadAllText(parsed.GetRequiredValue(small));
            string largeSpot = File.ReadAllText(parsed.GetRequiredValue(large));
            var clusters = new LocalClusters(parsed.GetRequiredValue(redis));
            return new ClusterBenchmark(clusters).RunAsync(smallSpot, largeSpot);
        });
        return command;
    }

    private async Task RunAsync(string smallSpot, string largeSpot)
    {
        await clusters.CompareOneWithTwoAsync(nodes => ManyJobsAsync(nodes, smallSpot));
        await clusters.CompareOneWithTwoAsync(nodes => ShardedJobAsync(nodes, largeSpot));
        double failover = await clusters.InClusterAsync(count: 2, nodes => FailoverAsync(nodes, smallSpot));
        Console.WriteLine($"failover: {failover:0.0} s");
    }

    /// <summary>
    /// Gives the seconds of the second of two rounds. During the first, the runtime is still compiling the nodes'
    /// networking on the same cores.
    /// </summary>
    private static async Task<double> ManyJobsAsync(WorkerProcess[] nodes, string spot)
    {
        double seconds = 0;
        foreach (string round in new[] { "first", "second" })
        {
            var clock = Stopwatch.StartNew();
            for (int job = 0; job < SmallJobs; job++)
                await nodes[0].SendAsync(HttpMethod.Post, $"/api/jobs?name={round}{job}", spot);
            for (int job = 0; job < SmallJobs; job++)
                await nodes[0].DoneAsync($"{round}{job}");
            seconds = clock.Elapsed.TotalSeconds;
            Console.WriteLine($"{round} {SmallJobs} jobs on {nodes.Length}: {seconds:0.0} s");
        }
        return seconds;
    }

    private static async Task<double> ShardedJobAsync(WorkerProcess[] nodes, string spot)
    {
        long sentBefore = LoopbackBytes();
        var clock = Stopwatch.StartNew();
        await nodes[0].SendAsync(HttpMethod.Post, $"/api/jobs?name=large&shards={nodes.Length}", spot);
        JsonNode job = await nodes[0].DoneAsync("large");
        double seconds = clock.Elapsed.TotalSeconds;

        long iterations = (long)job["iterations"]!;
        double solvingSeconds = (double)job["seconds"]!;
        double megabytesSent = (LoopbackBytes() - sentBefore) / 1e6;
        string peaks = string.Join(" and ", nodes.Select(node => $"{node.Process.PeakWorkingSet64 / 1e6:0}"));
        Console.WriteLine(
            $"{iterations} iterations on {nodes.Length}: {seconds:0.0} s, of which solving {solvingSeconds:0.0} s; "
            + $"peak {peaks} MB; {megabytesSent / iterations:0.00} MB sent an iteration");
        return seconds;
    }

    private static long LoopbackBytes() => NetworkInterface.GetAllNetworkInterfaces()
        .Where(link => link.NetworkInterfaceType == NetworkInterfaceType.Loopback)
        .Sum(link => link.GetIPStatistics().BytesSent);

    /// <summary>The seconds from the kill until the job is iterating on the other node.</summary>
    private static async Task<double> FailoverAsync(WorkerProcess[] nodes, string spot)
    {
        await nodes[0].SendAsync(HttpMethod.Post, "/api/jobs?name=job&time=1d", spot);
        JsonNode running = await nodes[0].UntilAsync("job", job => (long)job["iterations"]! > 100);
        WorkerProcess owner = nodes.Single(node => node.Url == (string?)running["node"]);
        WorkerProcess other = nodes.Single(node => node != owner);

        var clock = Stopwatch.StartNew();
        owner.Process.Kill();
        await other.UntilAsync("job", job => (string?)job["node"] == other.Url && (string?)job["state"] == "running");
        return clock.Elapsed.TotalSeconds;
    }
}
