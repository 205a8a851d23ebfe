using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cluster;

/// <summary>A node's life in the cluster: it joins, stays a member, finds owners for jobs that have none, and hands its own over when it stops.</summary>
internal sealed class ClusterNodeService(
    IServiceProvider services, WorkerOptions options, StateFolder state, JobBoard board, Registry registry, Heartbeats heartbeats,
    Epochs epochs, Peers peers, OwnedJobs holdings, ShardHost shards, ILogger log) : BackgroundService
{
    private const int MostMoves = 32, MostTries = 1200;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly DutyLoop duties = new(log);
    private bool redisAway;

    /// <summary>Kept apart from the worker's own set-up, so that a single worker loads none of Orleans.</summary>
    public static void AddCluster(IServiceCollection services) => services
        .AddSingleton<Heartbeats>().AddSingleton<Registry>().AddSingleton<Epochs>().AddSingleton<Peers>().AddSingleton<ShardRecruiter>()
        .AddSingleton<ShardHost>().AddSingleton<OwnedJobs>()
        .AddSingleton<ICluster>(node => node.GetRequiredService<ShardRecruiter>())
        .AddSingleton<IJobs, ClusterJobs>()
        .AddHostedService<ClusterNodeService>();

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await registry.EnterAsync();
        await JoinAsync(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    /// <summary>Stays a member until everything here is saved, its shards of other nodes' jobs included.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(CancellationToken.None);
        if (ExecuteTask is null) return;
        await board.StopAsync(CancellationToken.None);
        foreach (string id in epochs.Claimed) epochs.Release(id);
        for (int tries = 0; shards.Count > 0 && tries < MostTries; tries++)
        {
            // A leader that is told to read its job again first saves it, and then closes its shards.
            var readAgain = new JobOrder(JobVerb.Tell, JobEvent.FileChanged);
            await Task.WhenAll(shards.Leaders.Select(
                leader => peers.OrderAsync(leader.Node, leader.Job, readAgain, CancellationToken.None)));
            await shards.SweepAsync();
            if (shards.Count > 0) await Task.Delay(Interval, CancellationToken.None);
        }
        if (peers.Silo is { } silo) await silo.DisposeAsync();
    }

    /// <summary>Each duty has a loop of its own, so that waiting for Redis or for a checkpoint holds up no other.</summary>
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
        duties.RepeatAsync(RenewAsync, 2 * Interval, stoppingToken),
        duties.RepeatAsync(() => StayMemberAsync(stoppingToken), 2 * Interval, stoppingToken),
        duties.RepeatAsync(holdings.SweepAsync, 2 * Interval, stoppingToken),
        duties.RepeatAsync(shards.SweepAsync, Interval, stoppingToken),
        duties.RepeatAsync(PlaceAsync, Interval, stoppingToken),
        duties.RepeatAsync(BalanceAsync, Interval, stoppingToken));

    private async Task JoinAsync(CancellationToken cancellation)
    {
        Silo silo = peers.Silo = await Silo.JoinAsync(services, cancellation);
        int nodes = silo.Others.Count() + 1;
        log.Joined(options.Cluster!.RedisName, silo.Address.Endpoint, nodes);
    }

    private async Task RenewAsync()
    {
        bool away = !await registry.RenewAsync();
        if (away != redisAway) log.Warned(away ? "Redis is away. Running solves go on, and no node can join." : "Redis is back.");
        redisAway = away;
    }

    private async Task StayMemberAsync(CancellationToken stopping)
    {
        if (redisAway || (peers.Silo is { } current && await current.IsMemberAsync())) return;
        if (peers.Silo is { } lapsed)
        {
            peers.Silo = null;
            await lapsed.DisposeAsync();
        }
        await JoinAsync(stopping);
    }

    private async Task PlaceAsync()
    {
        HashSet<string> ownerless = [.. state.SharedGames().Where(id => !epochs.Holds(id) && epochs.OwnerOf(id) is null)];
        peers.Prune(ownerless);
        if (ownerless.Count == 0 || !heartbeats.Leads) return;
        List<NodeStatus> nodes = [.. await peers.SurveyAsync()];
        foreach (string id in ownerless)
        {
            if (Placement.Offers(nodes).FirstOrDefault() is not { } node) return;
            nodes.Remove(node);
            if (await peers.GiveAsync(node.Id, id)) nodes.Add(node with { Jobs = [.. node.Jobs, new JobBody(id)] });
        }
    }

    private async Task BalanceAsync()
    {
        for (int moves = 0; moves < MostMoves && heartbeats.Leads && Placement.Move(await peers.SurveyAsync()) is var (job, from, to); moves++)
        {
            if (await peers.OrderAsync(from.Id, job.Id, new JobOrder(JobVerb.Release)) is not { Status: Reply.Ok } || !await peers.GiveAsync(to.Id, job.Id)) return;
            // The job counts against its new node's memory only once it has been read there.
            if (from.Waiting.Contains(job.Id)) return;
        }
    }
}
