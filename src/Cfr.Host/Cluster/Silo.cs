using System.Net;
using System.Net.Sockets;
using Cfr.Host.Settings;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Connections.Security;

namespace Cfr.Host.Cluster;

/// <summary>
/// One life of this node in Orleans. A silo that has been voted dead, or whose membership Redis has lost, cannot go on. So it has
/// a host of its own, and the node replaces it while the jobs keep solving.
/// </summary>
internal sealed class Silo : IAsyncDisposable
{
    private static readonly TimeSpan JoinTime = TimeSpan.FromSeconds(25), LeaveTime = TimeSpan.FromSeconds(3), Second = TimeSpan.FromSeconds(1);

    private readonly IHost host;
    private readonly IGrainFactory grains;
    private readonly IClusterMembershipService membership;
    private readonly CancellationTokenSource ended = new();
    private int doubts;

    private Silo(IServiceProvider node)
    {
        HostApplicationBuilder builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder.UseOrleans(silo => Configure(silo, node.GetRequiredService<WorkerOptions>().Cluster!, node.GetRequiredService<Registry>()));
        builder.Services
            .AddSingleton<IFatalErrorHandler>(new Hooks(this))
            .AddSingleton<IHostLifetime>(new Hooks(this))
            .AddSingleton(node.GetRequiredService<ILoggerFactory>())
            .AddSingleton(node.GetRequiredService<OwnedJobs>())
            .AddSingleton(node.GetRequiredService<ShardHost>());
        host = builder.Build();
        (grains, membership) = (host.Services.GetRequiredService<IGrainFactory>(), host.Services.GetRequiredService<IClusterMembershipService>());
        Address = host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;
    }

    public SiloAddress Address { get; }

    public IEnumerable<SiloAddress> Others =>
        membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active && !member.SiloAddress.Equals(Address)).Select(member => member.SiloAddress);

    public static async Task<Silo> JoinAsync(IServiceProvider node, CancellationToken cancellation)
    {
        var silo = new Silo(node);
        try
        {
            await silo.host.StartAsync(cancellation).WaitAsync(JoinTime, cancellation);
            return silo;
        }
        catch (Exception error)
        {
            await silo.DisposeAsync();
            throw new IOException(
                $"this node cannot join the others from {silo.Address.Endpoint}. Check --cluster-address, the firewall, and that one authority has signed all nodes' certificates.", error);
        }
    }

    /// <summary>Calls the grain of this name on <paramref name="where"/>. It gives null if the call has not come through.</summary>
    public async Task<T?> TryCallAsync<TGrain, T>(SiloAddress where, string name, Func<TGrain, Task<T>> call, CancellationToken abandoned)
        where TGrain : IGrainWithStringKey
        where T : class
    {
        try
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(ended.Token, abandoned);
            return await call(grains.GetGrain<TGrain>(Home.Key(where, name))).WaitAsync(either.Token);
        }
        catch (Exception) when (!abandoned.IsCancellationRequested)
        {
            return null;
        }
    }

    /// <summary>To be asked only while Redis answers. A Redis that has restarted may have no table, or an older one.</summary>
    public async Task<bool> IsMemberAsync()
    {
        try
        {
            long known = membership.CurrentSnapshot.Version.Value;
            MembershipTableData table = await host.Services.GetRequiredService<IMembershipTable>().ReadAllAsync(ended.Token);
            doubts = 0;
            return !ended.IsCancellationRequested && table.Version.Version >= known && table.TryGet(Address)?.Item1.Status == SiloStatus.Active;
        }
        catch (Exception)
        {
            // Orleans has a connection of its own, which may come back a little later.
            return !ended.IsCancellationRequested && ++doubts < 4;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await ended.CancelAsync();
        using var patience = new CancellationTokenSource(LeaveTime);
        CancellationToken leaving = patience.Token;
        Task stop = Task.Run(async () =>
        {
            await host.StopAsync(leaving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            host.Dispose();
        }, CancellationToken.None);
        // Leaving writes to Redis, which may be away. The others then find the silo dead.
        await stop.WaitAsync(LeaveTime + Second, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static void Configure(ISiloBuilder silo, ClusterSettings settings, Registry registry)
    {
        silo.Configure<ClusterOptions>(cluster => (cluster.ClusterId, cluster.ServiceId) = ("cfr", "cfr"))
            .ConfigureEndpoints(settings.Address.Address, settings.Address.Port > 0 ? settings.Address.Port : FreePort(settings.Address.Address), gatewayPort: 0)
            .AddPlacementDirector<Home, Home.Director>()
            .UseRedisClustering(redis => redis.ConfigurationOptions = registry.Configuration())
            .Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = 1 << 30)
            .Configure<ClusterMembershipOptions>(members =>
            {
                // A wrong verdict costs only a new silo, so it may come quickly.
                (members.MinProbeTimeout, members.ProbeTimeout, members.MaxProbeTimeout, members.ExtendProbeTimeoutDuringDegradation) = (Second, Second, Second, false);
                (members.NumMissedProbesLimit, members.NumVotesForDeathDeclaration) = (3, 1);
                (members.TableRefreshTimeout, members.IAmAliveTablePublishTimeout, members.MaxJoinAttemptTime) = (2 * Second, 2 * Second, JoinTime - (5 * Second));
                members.EvictWhenMaxJoinAttemptTimeExceeded = false;
            });
        if (settings.Certificate is null) return;
        silo.UseTls(settings.Certificate, tls =>
        {
            tls.ClientCertificateMode = tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
            tls.RemoteCertificateValidation = (certificate, _, _) => settings.Trusts(certificate);
            tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "cfr";
        });
    }

    private static int FreePort(IPAddress address)
    {
        using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(address, 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }

    /// <summary>Keeps the inner host from ending the process, and from taking its signals.</summary>
    private sealed class Hooks(Silo silo) : IFatalErrorHandler, IHostLifetime
    {
        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) => _ = silo.ended.CancelAsync();

        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
