using System.CommandLine;
using System.Diagnostics;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;

namespace Cfr.Benchmarks;

/// <summary>One node against two, each with one thread: on many small jobs, on one large job in shards, and when a node is killed.</summary>
internal static class ClusterBenchmark
{
    private const int SmallJobs = 20;

    public static Command Create()
    {
        var redis = new Argument<string>("REDIS") { Description = "A Redis that nothing else uses, such as redis://127.0.0.1:6379" };
        var small = new Argument<string>("SMALL") { Description = "A spot to solve many times" };
        var large = new Argument<string>("LARGE") { Description = "A spot to split" };
        var command = new Command("cluster", "Time a cluster on this machine") { redis, small, large };
        command.SetAction(async (parsed, _) =>
        {
            (string few, string one, int database) = (File.ReadAllText(parsed.GetRequiredValue(small)), File.ReadAllText(parsed.GetRequiredValue(large)), 0);
            // A database for each cluster, since the nodes of the one before are killed and stay listed for some seconds.
            Task<double> In(int nodes, Func<Served[], Task<double>> measure) => InClusterAsync($"{parsed.GetRequiredValue(redis)}/{database++}", nodes, measure);
            Console.WriteLine($"  ratio {await In(1, nodes => ManyAsync(nodes, few)) / await In(2, nodes => ManyAsync(nodes, few)):0.00}");
            Console.WriteLine($"  ratio {await In(1, nodes => SplitAsync(nodes, one)) / await In(2, nodes => SplitAsync(nodes, one)):0.00}");
            Console.WriteLine($"failover: {await In(2, nodes => FailoverAsync(nodes, few)):0.0} s");
        });
        return command;
    }

    private static async Task<double> InClusterAsync(string redis, int count, Func<Served[], Task<double>> measure)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("cfr-benchmark-");
        Served[] nodes = [.. Enumerable.Range(0, count).Select(_ => new Served(folder.FullName, "--cluster", redis, "--threads", "1"))];
        try
        {
            return await measure(nodes);
        }
        finally
        {
            Array.ForEach(nodes, node => node.Dispose());
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Gives the second of two rounds. During the first, the runtime is still compiling the nodes' networking on the same cores.</summary>
    private static async Task<double> ManyAsync(Served[] nodes, string game)
    {
        double seconds = 0;
        foreach (string round in new[] { "first", "second" })
        {
            var clock = Stopwatch.StartNew();
            for (int job = 0; job < SmallJobs; job++) await nodes[0].SendAsync(HttpMethod.Post, $"/api/jobs?name={round}{job}", game);
            for (int job = 0; job < SmallJobs; job++) await nodes[0].DoneAsync($"{round}{job}");
            Console.WriteLine($"{round} {SmallJobs} jobs on {nodes.Length}: {seconds = clock.Elapsed.TotalSeconds:0.0} s");
        }
        return seconds;
    }

    private static async Task<double> SplitAsync(Served[] nodes, string game)
    {
        (var clock, long sent) = (Stopwatch.StartNew(), LoopbackBytes());
        await nodes[0].SendAsync(HttpMethod.Post, $"/api/jobs?name=large&shards={nodes.Length}", game);
        JsonNode job = await nodes[0].DoneAsync("large");
        string peaks = string.Join(" and ", nodes.Select(node => $"{node.Now.PeakWorkingSet64 / 1e6:0}"));
        Console.WriteLine($"{job["iterations"]} iterations on {nodes.Length}: {clock.Elapsed.TotalSeconds:0.0} s, of which solving {(double)job["seconds"]!:0.0} s; peak {peaks} MB; "
            + $"{(LoopbackBytes() - sent) / (double)job["iterations"]! / 1e6:0.00} MB sent an iteration");
        return clock.Elapsed.TotalSeconds;
    }

    private static long LoopbackBytes() => NetworkInterface.GetAllNetworkInterfaces()
        .Where(link => link.NetworkInterfaceType == NetworkInterfaceType.Loopback).Sum(link => link.GetIPStatistics().BytesSent);

    /// <summary>From the kill until the job is iterating on the other node.</summary>
    private static async Task<double> FailoverAsync(Served[] nodes, string game)
    {
        await nodes[0].SendAsync(HttpMethod.Post, "/api/jobs?name=job&time=1d", game);
        string? owner = (string?)(await nodes[0].UntilAsync("job", job => (long)job["iterations"]! > 100))["node"];
        Served heir = nodes.Single(node => node.Url != owner);
        var clock = Stopwatch.StartNew();
        nodes.Single(node => node != heir).Now.Kill();
        await heir.UntilAsync("job", job => (string?)job["node"] == heir.Url && (string?)job["state"] == "running");
        return clock.Elapsed.TotalSeconds;
    }
}
