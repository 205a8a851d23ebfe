using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

/// <summary>In a cluster too, a job follows its file and keeps its work.</summary>
public sealed class ClusterJobIdentityTests : ClusterTestBase
{
    private string SharedFolder => Directory.CreateDirectory(Folder["games"]).FullName;

    private string[] NodeFlags => ["--cluster", Redis.Url, "--state", Folder[".cfr"], "--iterations", "5"];

    [Fact]
    public async Task Nodes_that_watch_one_folder_follow_a_swap_and_a_copy_with_the_same_time()
    {
        using var first = new HostedWorker(SharedFolder, NodeFlags);
        using var second = new HostedWorker(SharedFolder, NodeFlags);
        foreach ((string name, int iterations) in new[] { ("a.toml", 30), ("b.toml", 40) })
        {
            await first.Send(HttpMethod.Post, $"/api/jobs?name={name}&iterations={iterations}", LeducWithRanks(3));
            await second.Until(name, "done");
        }

        File.Move(Folder["games/a.toml"], Folder["games/c.toml"]);
        File.Move(Folder["games/b.toml"], Folder["games/a.toml"]);
        File.Move(Folder["games/c.toml"], Folder["games/b.toml"]);
        await first.Until("a.toml", job => (int)job["iterations"] == 40);
        JsonNode before = await second.Until("b.toml", job => (int)job["iterations"] == 30);

        DateTime written = File.GetLastWriteTimeUtc(Folder["games/b.toml"]);
        File.SetLastWriteTimeUtc(Folder.Write("games/b.toml", LeducWithRanks(4)), written);
        JsonNode after = await first.Until("b.toml", job => (long)job["memoryBytes"] > (long)before["memoryBytes"]);
        Assert.Equal(30, (int)after["limits"]["iterations"]);
    }

    [Fact]
    public async Task A_node_follows_the_rename_of_a_file_that_only_another_node_has_seen()
    {
        using var first = new HostedWorker(SharedFolder, NodeFlags);
        using var second = new WorkerProcess(SharedFolder, NodeFlags);
        second.Freeze();
        await first.Send(HttpMethod.Post, "/api/jobs?name=a.toml&iterations=30", "game = \"leduc\"");
        await first.Until("a.toml", "done");
        first.Dispose();

        File.Move(Folder["games/a.toml"], Folder["games/b.toml"]);
        second.Unfreeze();

        Assert.Equal(30, await second.FinalIterations("b.toml"));
    }

    [Fact]
    public async Task A_rename_while_all_nodes_were_stopped_is_followed_at_the_start()
    {
        using (var before = new HostedWorker(SharedFolder, NodeFlags))
        {
            await before.Send(HttpMethod.Post, "/api/jobs?name=a.toml&iterations=30", "game = \"leduc\"");
            await before.Until("a.toml", "done");
        }

        File.Move(Folder["games/a.toml"], Folder["games/b.toml"]);
        using var after = new HostedWorker(SharedFolder, NodeFlags);

        Assert.Equal(30, await after.FinalIterations("b.toml"));
        Assert.Single((await after.Get("/api/jobs")).AsArray());
    }

    [Fact]
    public async Task A_name_can_be_deleted_and_used_again_at_once_from_any_node()
    {
        HostedWorker[] nodes = [StartHostedNode(), StartHostedNode()];
        for (int round = 1; round <= 6; round++)
        {
            HostedWorker node = nodes[round % 2];
            var created = await node.Send(HttpMethod.Post, $"/api/jobs?name=a.game&iterations={100 - round}", Kuhn);
            Assert.Equal(201, created.Status);
            Assert.Equal(100 - round, await node.FinalIterations("a.game"));
            Assert.Equal(204, (await node.Send(HttpMethod.Delete, "/api/jobs/a.game")).Status);
        }
    }

    [Fact]
    public async Task A_job_that_cannot_be_saved_is_neither_deleted_nor_renamed_until_it_can()
    {
        WorkerProcess node = StartNode();
        await StartSavedJob(node, "a.toml");
        node.LimitFileSize("2000");
        await node.Until("a.toml", job => job["warnings"].AsArray().Count > 0);
        long paused = await node.Pause("a.toml");

        Assert.Equal(409, (await node.Send(HttpMethod.Delete, "/api/jobs/a.toml")).Status);
        string watched = Assert.Single(Directory.GetDirectories(Folder.Root, "node*"));
        File.Move(Path.Combine(watched, "a.toml"), Path.Combine(watched, "b.toml"));
        await node.UntilLogged("change to a.toml will be tried again");
        node.LimitFileSize("unlimited");

        JsonNode renamed = await node.Until("b.toml", "paused");
        Assert.Equal(paused, (long)renamed["iterations"]);
    }
}
