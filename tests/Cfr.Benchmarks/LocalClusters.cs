using System.CommandLine;

namespace Cfr.Benchmarks;

/// <summary>Starts clusters on this machine, one after another, with one thread for each node.</summary>
internal sealed class LocalClusters(string redis)
{
    private int nextDatabase;

    public static Argument<string> RedisArgument() =>
        new("REDIS") { Description = "A Redis that nothing else uses, such as redis://127.0.0.1:6379" };

    public async Task CompareOneWithTwoAsync(Func<WorkerProcess[], Task<double>> measure)
    {
        double onOne = await InClusterAsync(count: 1, measure);
        double onTwo = await InClusterAsync(count: 2, measure);
        Console.WriteLine($"  ratio {onOne / onTwo:0.00}");
    }

    public async Task<double> InClusterAsync(int count, Func<WorkerProcess[], Task<double>> measure)
    {
        // Each cluster has its own database, since the killed nodes of the one before stay listed for some seconds.
        string[] options = ["--cluster", $"{redis}/{nextDatabase}", "--threads", "1"];
        nextDatabase++;
        using var folder = new ScratchFolder();
        var nodes = new WorkerProcess[count];
        for (int index = 0; index < count; index++)
            nodes[index] = new WorkerProcess(folder.Root, options);
        try
        {
            return await measure(nodes);
        }
        finally
        {
            Array.ForEach(nodes, node => node.Dispose());
        }
    }
}
