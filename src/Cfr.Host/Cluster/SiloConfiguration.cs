using System.Net;
using System.Net.Sockets;
using Cfr.Host.Settings;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Connections.Security;

namespace Cfr.Host.Cluster;

/// <summary>Orleans' settings for one silo.</summary>
internal static class SiloConfiguration
{
    public static readonly TimeSpan RowRenewalInterval = TimeSpan.FromSeconds(2);
    public static readonly TimeSpan LongestJoin = TimeSpan.FromSeconds(20);

    private const string ClusterName = "cfr";
    private const int LargestMessageBytes = 1 << 30;

    public static void Apply(ISiloBuilder silo, ClusterSettings settings, NodeIdentity identity, RedisConnection redis)
    {
        IPAddress address = settings.Address.Address;
        int port = settings.Address.Port > 0 ? settings.Address.Port : FindFreePort(address);
        silo.ConfigureEndpoints(address, port, gatewayPort: 0);
        silo.Configure<ClusterOptions>(cluster =>
        {
            cluster.ClusterId = ClusterName;
            cluster.ServiceId = ClusterName;
        });
        silo.Configure<SiloOptions>(options => options.SiloName = identity.SiloName);
        silo.Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = LargestMessageBytes);
        silo.Configure<ClusterMembershipOptions>(ConfigureFailureDetection);
        silo.UseRedisClustering(clustering =>
        {
            // Orleans insists on these options, though it is given the connection.
            clustering.ConfigurationOptions = redis.Configuration();
            clustering.CreateMultiplexer = _ => Task.FromResult((redis.Multiplexer, IsShared: true));
        });
        silo.AddPlacementDirector<JobPlacement, JobPlacementDirector>();
        silo.AddGrainService<NodeGrainService>();
        if (settings.Certificate is { } certificate) silo.UseTls(certificate, tls => ConfigureTls(tls, settings));
    }

    /// <summary>
    /// A node is dead after four missed probes. Each may take a second, or up to four if the answers have been slow or
    /// the prober itself is overloaded, since a wrong verdict costs the work since the last checkpoint.
    /// </summary>
    private static void ConfigureFailureDetection(ClusterMembershipOptions membership)
    {
        membership.NumMissedProbesLimit = 4;
        membership.NumVotesForDeathDeclaration = 1;
        membership.ProbeTimeout = TimeSpan.FromSeconds(1);
        membership.MinProbeTimeout = TimeSpan.FromSeconds(1);
        membership.MaxProbeTimeout = TimeSpan.FromSeconds(4);
        membership.ExtendProbeTimeoutDuringDegradation = true;

        // With this check, a machine that has lost power would always be given four of the longest timeouts.
        membership.EnableConnectionLivenessCheck = false;

        membership.TableRefreshTimeout = TimeSpan.FromSeconds(2);
        membership.IAmAliveTablePublishTimeout = RowRenewalInterval;
        membership.MaxJoinAttemptTime = LongestJoin;
        membership.EvictWhenMaxJoinAttemptTimeExceeded = false;
    }

    private static void ConfigureTls(TlsOptions tls, ClusterSettings settings)
    {
        tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (certificate, _, _) => settings.IsSignedByAuthority(certificate);
        tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = ClusterName;
    }

    private static int FindFreePort(IPAddress address)
    {
        using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(address, port: 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }
}
