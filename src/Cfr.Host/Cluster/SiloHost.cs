using System.Collections.Concurrent;
using System.Diagnostics;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Clustering.Redis;
using Orleans.Runtime.Services;

namespace Cfr.Host.Cluster;

/// <summary>
/// One Orleans silo. A silo that has been declared dead, or whose row Redis has lost, can never be a member again. So
/// it runs in a host of its own, which the node replaces while its jobs keep solving.
/// </summary>
internal sealed class SiloHost : IAsyncDisposable
{
    // After Redis has lost its table, every node is missing from it until it has joined with a new silo.
    private static readonly TimeSpan TimeToRejoin = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan JoinTimeout = SiloConfiguration.LongestJoin + TimeSpan.FromSeconds(5);
    private static readonly TimeSpan GracefulStopTimeout = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan StopTimeout = GracefulStopTimeout + TimeSpan.FromSeconds(1);

    private readonly IHost host;
    private readonly IClusterMembershipService membership;
    private readonly IMembershipTable membershipTable;
    private readonly IGrainFactory grains;
    private readonly NodeServiceClient nodeServices;
    private readonly CancellationTokenSource ended = new();
    private readonly ConcurrentDictionary<string, Stopwatch> timeMissing = [];
    private bool hasJoined;

    /// <param name="node">The services of the node, which outlive the silo.</param>
    public SiloHost(IServiceProvider node)
    {
        HostApplicationBuilder builder =
            Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(settings: null);
        builder.UseOrleans(silo => SiloConfiguration.Apply(
            silo,
            node.GetRequiredService<ClusterSettings>(),
            node.GetRequiredService<NodeIdentity>(),
            node.GetRequiredService<RedisConnection>()));
        var lifetime = new InnerHostLifetime(ended);
        builder.Services
            .AddSingleton<IFatalErrorHandler>(lifetime)
            .AddSingleton<IHostLifetime>(lifetime)
            .AddSingleton(node.GetRequiredService<ILoggerFactory>())
            .AddSingleton(node.GetRequiredService<ILogger>())
            .AddSingleton(node.GetRequiredService<NodeIdentity>())
            .AddSingleton(node.GetRequiredService<JobScheduler>())
            .AddSingleton(node.GetRequiredService<OwnedJobs>())
            .AddSingleton(node.GetRequiredService<Epochs>())
            .AddSingleton(node.GetRequiredService<Membership>())
            .AddSingleton(node.GetRequiredService<ClusterStatus>())
            .AddSingleton(node.GetRequiredService<Downloads>())
            .AddSingleton(node.GetRequiredService<StudyHelpers>())
            .AddSingleton(node.GetRequiredService<ShardHost>());
        host = builder.Build();
        membership = host.Services.GetRequiredService<IClusterMembershipService>();
        membershipTable = host.Services.GetRequiredService<IMembershipTable>();
        grains = host.Services.GetRequiredService<IGrainFactory>();
        nodeServices = new NodeServiceClient(host.Services);
        Address = host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;
    }

    public SiloAddress Address { get; }

    /// <summary>As this silo last heard, and with itself among them.</summary>
    public IEnumerable<ClusterMember> ActiveMembers =>
        membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active);

    public async Task JoinAsync(CancellationToken cancellation)
    {
        try
        {
            await host.StartAsync(cancellation).WaitAsync(JoinTimeout, cancellation);
            hasJoined = true;
        }
        catch (Exception error)
        {
            throw new IOException(
                $"this node cannot join the others from {Address.Endpoint}. Check --cluster-address, the firewall, "
                + "and that one authority has signed all nodes' certificates.",
                error);
        }
    }

    /// <summary>Reads the table from Redis, and creates an empty one if Redis has none.</summary>
    /// <exception cref="RedisUnavailableException">Redis does not answer.</exception>
    public async Task<MembershipTable> ReadTableAsync()
    {
        try
        {
            await membershipTable.InitializeMembershipTableAsync(tryInitTableVersion: true);
            MembershipTableData table = await membershipTable.ReadAllAsync();
            return new MembershipTable(table.Version.Version, [.. table.Members.Select(member => member.Item1)]);
        }
        catch (Exception error) when (error is RedisClusteringException || RedisConnection.IsRedisError(error))
        {
            throw new RedisUnavailableException(error);
        }
    }

    /// <summary>Whether this silo is known to be no member any more. Without Redis, that is not known.</summary>
    public async Task<bool> IsExpelledAsync()
    {
        try
        {
            return await ReadTableIfMemberAsync() is null;
        }
        catch (RedisUnavailableException)
        {
            return false;
        }
    }

    /// <summary>Whether the others have taken this silo for dead, as opposed to Redis having lost its row.</summary>
    /// <exception cref="RedisUnavailableException">Redis does not answer.</exception>
    public async Task<bool> IsDeclaredDeadAsync() => (await ReadTableAsync()).RowOf(Address)?.Status == SiloStatus.Dead;

    /// <summary>
    /// Whether a node has lost the right to its jobs. This silo's own view may be long out of date, for instance after
    /// the process was frozen. So the answer comes from Redis, and only a silo that is still a member says yes.
    /// </summary>
    /// <exception cref="RedisUnavailableException">Redis does not answer.</exception>
    public async Task<bool> IsDeadAsync(string node)
    {
        if (await ReadTableIfMemberAsync() is not { } table) return false;
        if (table.HasActiveSilo(node))
        {
            timeMissing.TryRemove(node, out _);
            return false;
        }
        if (table.WasVotedDead(node)) return true;
        return timeMissing.GetOrAdd(node, _ => Stopwatch.StartNew()).Elapsed > TimeToRejoin;
    }

    /// <summary>Returns null if no reply has come. The call may have taken effect all the same.</summary>
    public Task<Reply?> TryCallJobAsync(string id, Func<IJobGrain, Task<Reply>> call, CancellationToken cancellation) =>
        TryCallAsync(() => call(grains.GetGrain<IJobGrain>(id)), cancellation);

    /// <inheritdoc cref="TryCallJobAsync"/>
    public Task<Reply?> TryCallNodeAsync(
        SiloAddress silo, Func<INodeService, Task<Reply>> call, CancellationToken cancellation) =>
        TryCallAsync(() => call(nodeServices.On(silo)), cancellation);

    public async ValueTask DisposeAsync()
    {
        await ended.CancelAsync();

        // Leaving writes to Redis, which may be away. The other nodes then find the silo dead.
        await Task.Run(StopAsync).WaitAsync(StopTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task StopAsync()
    {
        using var graceful = new CancellationTokenSource(GracefulStopTimeout);
        await host.StopAsync(graceful.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // Orleans stops only a silo that has joined. The grain directory of any other would spin once it is disposed.
        if (!hasJoined)
        {
            ISiloLifecycleSubject stages = host.Services.GetRequiredService<ISiloLifecycleSubject>();
            await stages.OnStop(graceful.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        host.Dispose();
    }

    private async Task<MembershipTable?> ReadTableIfMemberAsync()
    {
        if (ended.IsCancellationRequested) return null;
        long knownVersion = membership.CurrentSnapshot.Version.Value;
        MembershipTable table = await ReadTableAsync();

        // A Redis that has restarted may hold an older table.
        bool isMember = table.Version >= knownVersion && table.RowOf(Address)?.Status == SiloStatus.Active;
        return isMember ? table : null;
    }

    private async Task<Reply?> TryCallAsync(Func<Task<Reply>> call, CancellationToken cancellation)
    {
        try
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(ended.Token, cancellation);
            either.Token.ThrowIfCancellationRequested();
            return await call().WaitAsync(either.Token);
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            // The callee's own errors come as replies, so this is one of Orleans' many kinds of failed delivery.
            return null;
        }
    }

    private sealed class NodeServiceClient(IServiceProvider services) : GrainServiceClient<INodeService>(services)
    {
        public INodeService On(SiloAddress silo) => GetGrainService(silo);
    }

    /// <summary>Keeps the inner host from ending the process, and from taking its signals.</summary>
    private sealed class InnerHostLifetime(CancellationTokenSource ended) : IFatalErrorHandler, IHostLifetime
    {
        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            _ = ended.CancelAsync();

        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
