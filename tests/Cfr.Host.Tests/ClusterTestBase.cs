using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>
/// Runs Redis and nodes. The nodes share a state folder, and each watches a folder of its own, as on separate machines.
/// </summary>
public abstract class ClusterTestBase : WorkerTestBase
{
    private protected static readonly string TurnSpot = Samples.GameText("turn_raked.toml");

    private readonly Stack<IDisposable> started = [];
    private RedisProcess redis;

    /// <summary>Started on first use, unless the test has called <see cref="StartRedis"/>.</summary>
    private protected RedisProcess Redis => redis ?? StartRedis();

    private protected RedisProcess StartRedis(params string[] options)
    {
        redis = StoppedAtEnd(new RedisProcess(Folder.Root, options));
        return redis;
    }

    /// <summary>Starts a node's process. The options are added to the usual ones, or replace them.</summary>
    private protected WorkerProcess StartNode(params string[] options)
    {
        string[] arguments = WithUsualFlags(options);
        return StoppedAtEnd(new WorkerProcess(NewWatchedFolder(), arguments));
    }

    /// <summary>Starts a node in the test's process, which is much cheaper. It cannot be killed or frozen.</summary>
    private protected HostedWorker StartHostedNode(params string[] options)
    {
        string[] arguments = WithUsualFlags(options);
        return StoppedAtEnd(new HostedWorker(NewWatchedFolder(), arguments));
    }

    /// <summary>Submits a job without end, and returns it once it has done an iteration.</summary>
    private protected async Task<JsonNode> StartJob(HttpWorker node, string name, string game, string options = "")
    {
        Folder.Write(name, game);
        string path = $"/api/jobs?name={name}&iterations={Endless}{options}";
        Assert.Equal(201, (await node.Send(HttpMethod.Post, path, game)).Status);
        return await node.Past(name, 0);
    }

    /// <summary>Submits a job without end, and returns it once it has a checkpoint.</summary>
    private protected async Task<JsonNode> StartSavedJob(HttpWorker node, string name, string options = "")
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
        foreach (IDisposable program in started) program.Dispose();
    }

    private TProgram StoppedAtEnd<TProgram>(TProgram program)
        where TProgram : IDisposable
    {
        started.Push(program);
        return program;
    }

    private string NewWatchedFolder() => Directory.CreateDirectory(Folder[$"node{started.Count}"]).FullName;

    private string[] WithUsualFlags(string[] options)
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
        return [.. arguments];
    }
}
