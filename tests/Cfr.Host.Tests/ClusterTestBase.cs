using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>
/// Runs nodes as real processes. They share a state folder, and each watches a folder of its own, as on separate
/// machines.
/// </summary>
public abstract class ClusterTestBase : WorkerTestBase
{
    private protected static readonly string TurnSpot = Samples.GameText("turn_raked.toml");

    private readonly Stack<IDisposable> processes = [];
    private RedisProcess redis;

    /// <summary>Started on first use, unless the test has called <see cref="StartRedis"/>.</summary>
    private protected RedisProcess Redis => redis ?? StartRedis();

    private protected RedisProcess StartRedis(params string[] options)
    {
        redis = new RedisProcess(Folder.Root, options);
        processes.Push(redis);
        return redis;
    }

    /// <summary>The options are added to the usual ones, or replace them.</summary>
    private protected WorkerProcess StartNode(params string[] options)
    {
        Dictionary<string, string> usual = new()
        {
            ["--cluster"] = Redis.Url,
            ["--state"] = Folder[".cfr"],
            ["--threads"] = "1",
            ["--checkpoint-every"] = "0.3s",
        };
        List<string> arguments = [.. options];
        foreach ((string flag, string value) in usual)
        {
            if (!options.Contains(flag)) arguments.AddRange(flag, value);
        }
        string watched = Directory.CreateDirectory(Folder[$"node{processes.Count}"]).FullName;
        var node = new WorkerProcess(watched, [.. arguments]);
        processes.Push(node);
        return node;
    }

    /// <summary>Submits a job without end, and returns it once it has done an iteration.</summary>
    private protected async Task<JsonNode> StartJob(WorkerProcess node, string name, string game, string options = "")
    {
        Folder.Write(name, game);
        string path = $"/api/jobs?name={name}&iterations={Endless}{options}";
        Assert.Equal(201, (await node.Send(HttpMethod.Post, path, game)).Status);
        return await node.Past(name, 0);
    }

    /// <summary>Submits a job without end, and returns it once it has a checkpoint.</summary>
    private protected async Task<JsonNode> StartSavedJob(WorkerProcess node, string name, string options = "")
    {
        await StartJob(node, name, TurnSpot, options);
        await node.Until(name, _ => Directory.GetFiles(Folder[$".cfr/jobs/{name}"], "*.ckpt").Length > 0);
        return await node.Until(name, "running");
    }

    /// <summary>Stops a job, lets it go a little further, and compares it with a solve on one machine.</summary>
    private protected async Task AssertEndsWithSameBits(HttpWorker node, string name)
    {
        long end = await node.Pause(name) + 15;
        await node.SetIterations(name, end);
        await node.Send(HttpMethod.Post, $"/api/jobs/{name}/resume");
        JsonNode done = await node.Until(name, "done");
        Assert.Equal(end, (long)done["iterations"]);
        Assert.Equal(UninterruptedStrategy(name, end), await node.Strategy(name));
    }

    private protected override void StopProcesses()
    {
        foreach (IDisposable process in processes) process.Dispose();
    }
}
