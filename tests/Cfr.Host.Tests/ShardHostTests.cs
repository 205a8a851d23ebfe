using System.Text;
using Cfr.Host.Cluster;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging.Abstractions;

namespace Cfr.Host.Tests;

public sealed class ShardHostTests : WorkerTestBase
{
    private const long ShardBytes = 1000;

    [Fact]
    public async Task A_slow_call_is_answered_as_pending_and_runs_once_however_often_it_is_sent()
    {
        File.Copy(Samples.GamePath("turn_raked.toml"), Folder["a.toml"]);
        WorkerOptions options = LocalWorker.OptionsFor(Folder.Root);
        using var state = new StateFolder(options);
        using var threads = new SolvingThreads();
        using var downloads = new Downloads(state);
        using var scheduler = new JobScheduler(options, state, threads, downloads, NullLogger.Instance);
        var membership = new Membership(new NodeIdentity("follower", Version: "0.0", UsesTls: false));
        var epochs = new Epochs(state);
        var shards = new ShardHost(options, state, scheduler, epochs, membership, threads, NullLogger.Instance);
        Epoch epoch = epochs.TryAdvance(epochs.CurrentOrFirst("a.toml"), "leader");
        byte[] opening = Encoding.UTF8.GetBytes(Json.Text(new ShardOpening(epoch, Index: 1, Count: 2, ShardBytes)));
        async Task<int> Open() => (await shards.CallAsync("session", ShardHost.OpeningCall, opening)).Status;

        // The shard cannot reserve its memory until the scheduler runs.
        Assert.Equal(Reply.Pending, await Open());
        await scheduler.StartAsync(Cancellation);
        Assert.Equal(Reply.Ok, await Open());
        Assert.Equal(Reply.Ok, await Open());
        Assert.Equal(ShardBytes, scheduler.Budget.ReservedBytes);

        await shards.CloseOrphansAsync();
        Assert.Equal(1, shards.Count);
        epochs.TryAdvance(epoch, "successor");
        await shards.CloseOrphansAsync();
        Assert.Equal(0, scheduler.Budget.ReservedBytes);
        await scheduler.StopAsync(Cancellation);
    }
}
