using System.Diagnostics;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cluster;

/// <summary>Joins the cluster, stays a member, and hands the node's work over when it stops.</summary>
internal sealed class ClusterNodeService(
    IServiceProvider services,
    ClusterSettings settings,
    RedisConnection redis,
    StartupChecks startupChecks,
    Membership membership,
    OwnedJobs ownedJobs,
    ShardHost shards,
    StudyHelpers helpers,
    Coordinator coordinator,
    ILogger log) : BackgroundService
{
    // Requests block pool threads on the disk, and a node whose pool has none free for Orleans' probes seems dead.
    private const int LeastPoolThreads = 32;

    // A study takes this much longer to reach its other nodes. Looking costs the listing of one small folder.
    private static readonly TimeSpan HelpInterval = TimeSpan.FromMilliseconds(100);

    private static readonly TimeSpan ShortInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongInterval = TimeSpan.FromSeconds(1);

    // How long a stopping node keeps its shards for leaders that do not answer.
    private static readonly TimeSpan SilentLeaderTimeout = TimeSpan.FromSeconds(60);

    // How long it keeps them for leaders that answer, but cannot save.
    private static readonly TimeSpan ShardHandoverTimeout = TimeSpan.FromMinutes(10);

    private bool isRedisAway;

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        ThreadPool.GetMinThreads(out int workerThreads, out int completionThreads);
        ThreadPool.SetMinThreads(Math.Max(workerThreads, LeastPoolThreads), completionThreads);
        await redis.ConnectAsync();
        await JoinAsync(async silo =>
        {
            // The first check names a mismatch that would only make the join time out. By the second, this node's own
            // row is in the table, so of two nodes that start together, at least one sees the other.
            await startupChecks.RunAsync(silo, cancellationToken);
            await silo.JoinAsync(cancellationToken);
            await startupChecks.RunAsync(silo, cancellationToken);
        });
        await base.StartAsync(cancellationToken);
    }

    /// <summary>Stays a member until everything here is saved, its shards of other nodes' jobs included.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        if (ExecuteTask is null) return;
        await ownedJobs.StopAsync();
        await HandOverShardsAsync();
        await base.StopAsync(CancellationToken.None);
        await LeaveAsync();
    }

    /// <summary>Each task has a loop of its own, so that waiting for Redis or a checkpoint holds up no other.</summary>
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
        PeriodicTask.RunAsync(() => StayMemberAsync(stoppingToken), LongInterval, log, stoppingToken),
        PeriodicTask.RunAsync(ownedJobs.ReconcileAsync, LongInterval, log, stoppingToken),
        PeriodicTask.RunAsync(helpers.ReconcileAsync, HelpInterval, log, stoppingToken),
        PeriodicTask.RunAsync(shards.CloseOrphansAsync, ShortInterval, log, stoppingToken),
        PeriodicTask.RunAsync(coordinator.ActivateOwnerlessJobsAsync, ShortInterval, log, stoppingToken),
        PeriodicTask.RunAsync(coordinator.RebalanceAsync, ShortInterval, log, stoppingToken));

    private async Task JoinAsync(Func<SiloHost, Task> join)
    {
        var silo = new SiloHost(services);
        try
        {
            await join(silo);
        }
        catch
        {
            await silo.DisposeAsync();
            throw;
        }
        membership.Silo = silo;
        int nodes = silo.ActiveMembers.Count();
        log.Joined(settings.RedisName, silo.Address.Endpoint, nodes);
    }

    private async Task LeaveAsync()
    {
        if (membership.Silo is not { } silo) return;
        membership.Silo = null;
        await silo.DisposeAsync();
    }

    /// <summary>Replaces a silo that has been declared dead, or whose row Redis has lost.</summary>
    private async Task StayMemberAsync(CancellationToken stopping)
    {
        bool wasRedisAway = isRedisAway;
        isRedisAway = !await redis.IsAnsweringAsync();
        if (isRedisAway != wasRedisAway)
            log.Warned(isRedisAway ? "Redis is away. Running solves go on, and no node can join." : "Redis is back.");
        if (isRedisAway) return;

        if (membership.Silo is { } current)
        {
            if (!await current.IsExpelledAsync()) return;

            // The leaders have given up a dead node's shards, and could not tell it so.
            if (await current.IsDeclaredDeadAsync()) await shards.CloseAllAsync();
            await LeaveAsync();
        }
        await JoinAsync(silo => silo.JoinAsync(stopping));
    }

    /// <summary>A job that is told to read its file again first saves itself, and then closes its shards.</summary>
    private async Task HandOverShardsAsync()
    {
        var sinceStart = Stopwatch.StartNew();
        var sinceLastReply = Stopwatch.StartNew();
        while (shards.Count > 0)
        {
            if (sinceStart.Elapsed > ShardHandoverTimeout || sinceLastReply.Elapsed > SilentLeaderTimeout) return;
            Reply?[] replies = await Task.WhenAll(
                shards.Jobs.Select(id => membership.TryCallJobAsync(id, job => job.NotifyAsync(JobEvent.FileChanged))));
            if (Array.Exists(replies, reply => reply is not null)) sinceLastReply.Restart();
            if (shards.Count > 0) await Task.Delay(ShortInterval);
        }
    }
}
