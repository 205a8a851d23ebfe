using System.Text.Json.Nodes;
using Cfr.Host.Settings;
using Microsoft.Extensions.Configuration;

namespace Cfr.Host.Tests;

public sealed class ClusterKeepingTests : ClusterScene
{
    [Fact]
    public async Task Nodes_that_watch_one_folder_follow_a_swap_and_a_copy_with_the_same_time()
    {
        string games = Directory.CreateDirectory(Folder["games"]).FullName;
        string[] options = ["--cluster", Redis.Url, "--state", Folder[".cfr"], "--iterations", "5"];
        using var first = new WorkerProcess(games, options);
        using var second = new WorkerProcess(games, options);
        foreach ((string name, int iterations) in new[] { ("a.toml", 30), ("b.toml", 40) })
        {
            await first.Send(
                HttpMethod.Post, $"/api/jobs?name={name}&iterations={iterations}", "game = \"leduc\"\nranks = 3");
            await second.Until(name, "done");
        }
        File.Move(Folder["games/a.toml"], Folder["games/c.toml"]);
        File.Move(Folder["games/b.toml"], Folder["games/a.toml"]);
        File.Move(Folder["games/c.toml"], Folder["games/b.toml"]);
        await first.Until("a.toml", job => (int)job["iterations"] == 40);
        JsonNode before = await second.Until("b.toml", job => (int)job["iterations"] == 30);

        DateTime written = File.GetLastWriteTimeUtc(Folder["games/b.toml"]);
        File.SetLastWriteTimeUtc(Folder.Write("games/b.toml", "game = \"leduc\"\nranks = 4"), written);
        JsonNode after = await first.Until("b.toml", job => (long)job["memoryBytes"] > (long)before["memoryBytes"]);
        Assert.Equal(30, (int)after["limits"]["iterations"]);
    }

    [Fact]
    public async Task A_node_follows_the_rename_of_a_file_that_only_another_node_has_seen()
    {
        string games = Directory.CreateDirectory(Folder["games"]).FullName;
        string[] options = ["--cluster", Redis.Url, "--state", Folder[".cfr"], "--iterations", "5"];
        using var first = new WorkerProcess(games, options);
        using var second = new WorkerProcess(games, options);
        second.Signal("STOP");
        await first.Send(HttpMethod.Post, "/api/jobs?name=a.toml&iterations=30", "game = \"leduc\"");
        await first.Until("a.toml", "done");
        first.Terminate();
        File.Move(Folder["games/a.toml"], Folder["games/b.toml"]);
        second.Signal("CONT");
        Assert.Equal(30, (int)(await second.Until("b.toml", "done"))["iterations"]);
    }

    [Fact]
    public async Task A_job_that_cannot_be_saved_stays_on_its_node()
    {
        WorkerProcess node = Node();
        await Begin(node, "a.toml", Turn);
        node.LimitFileSize("2000");
        await node.Until("a.toml", job => job["warnings"].AsArray().Count > 0);
        long paused = (long)(await node.Send(HttpMethod.Post, "/api/jobs/a.toml/pause")).Body["iterations"];
        Assert.Equal(409, (await node.Send(HttpMethod.Delete, "/api/jobs/a.toml")).Status);
        string watched = Assert.Single(Directory.GetDirectories(Folder.Root, "node*"));
        File.Move(Path.Combine(watched, "a.toml"), Path.Combine(watched, "b.toml"));
        await WorkerProcess.Eventually(
            () => node.Log.Contains("change to a.toml will be tried again", StringComparison.Ordinal));
        node.LimitFileSize("unlimited");
        Assert.Equal(paused, (long)(await node.Until("b.toml", "paused"))["iterations"]);
    }

    [Fact]
    public async Task The_card_of_a_killed_node_keeps_no_other_out()
    {
        Node().Dispose();
        Directory.Delete(Folder[".cfr/nodes"], recursive: true);
        Assert.Empty((await Node().Get("/api/jobs")).AsArray());
    }

    [Fact]
    public async Task A_database_that_Redis_lacks_is_named()
    {
        Run run = await Run.Of("serve", Folder.Root, "--urls", "http://127.0.0.1:0", "--cluster", $"{Redis.Url}/16");
        Assert.Equal(2, run.Status);
        Assert.Contains("has no database 16", run.Error);
    }

    [Theory]
    [InlineData("horse@", null, null, "horse")]
    [InlineData(":horse@", "other", null, "horse")]
    [InlineData("user:@", "horse", "user", "horse")]
    [InlineData("user@", "horse", "user", "horse")]
    [InlineData("", "horse", null, "horse")]
    public void A_login_is_read_as_redis_cli_reads_it(string login, string? variable, string? user, string password)
    {
        Dictionary<string, string> flags = variable is null ? [] : new() { ["redis-password"] = variable };
        var given = new WorkerConfiguration(Folder.Root, new ConfigurationBuilder().Build(), flags);
        var settings = new ClusterSettings($"redis://{login}127.0.0.1", given);
        Assert.Equal((user, password), (settings.User, settings.Password));
    }
}
