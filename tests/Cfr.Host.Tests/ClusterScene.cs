using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>Nodes as real processes. They share a state folder, and each watches a folder of its own, as on separate machines.</summary>
public abstract class ClusterScene : WorkerScene
{
    private protected static readonly string Turn = File.ReadAllText(Samples.GamePath("turn_raked.toml"));

    private readonly List<IDisposable> started = [];

    private protected RedisProcess Redis
    {
        get => field ?? (Redis = new RedisProcess(Folder.Root));
        set => started.Add(field = value);
    }

    private protected WorkerProcess Node(params string[] options)
    {
        string own = Directory.CreateDirectory(Folder[$"node{started.Count}"]).FullName;
        var node = new WorkerProcess(own, ["--cluster", Redis.Url, "--state", Folder[".cfr"], "--threads", "1", "--checkpoint-every", "0.3s", .. options]);
        started.Add(node);
        return node;
    }

    /// <summary>Starts a job without end, and gives it once it has a checkpoint.</summary>
    private protected async Task<JsonNode> Begin(WorkerProcess node, string name, string game, string options = "")
    {
        Folder.Write(name, game);
        Assert.Equal(201, (await node.Send(HttpMethod.Post, $"/api/jobs?name={name}&iterations={Endless}{options}", game)).Status);
        await WorkerProcess.Eventually(() => Task.FromResult(Directory.GetFiles(Folder[$".cfr/jobs/{name}"], "*.ckpt").Length > 0), () => node.Log);
        return await node.Until(name, "running");
    }

    /// <summary>Stops a job where it is, lets it go a little further, and compares it with a solve on one machine.</summary>
    private protected async Task AssertEndsUnbroken(WorkerProcess node, string name)
    {
        long end = (long)(await node.Send(HttpMethod.Post, $"/api/jobs/{name}/pause")).Body["iterations"] + 15;
        await node.Send(HttpMethod.Patch, $"/api/jobs/{name}", $$"""{ "iterations": {{end}} }""");
        await node.Send(HttpMethod.Post, $"/api/jobs/{name}/resume");
        Assert.Equal(end, (long)(await node.Until(name, "done"))["iterations"]);
        Assert.Equal(Unbroken(name, end), await node.Strategy(name));
    }

    private protected override void StopProcesses() => Enumerable.Reverse(started).ToList().ForEach(process => process.Dispose());
}
