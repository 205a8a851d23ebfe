using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.Extensions.DependencyInjection;

namespace Cfr.Host.Cluster;

/// <summary>Kept apart from the worker's own set-up, so that a single worker loads none of Orleans.</summary>
internal static class ClusterServices
{
    public static void Add(IServiceCollection services, ClusterSettings settings) => services
        .AddSingleton(settings)
        .AddSingleton(NodeIdentity.Create(settings))
        .AddSingleton<NodeUrl>()
        .AddSingleton<NodeMarkers>()
        .AddSingleton<RedisConnection>()
        .AddSingleton<StartupChecks>()
        .AddSingleton<Membership>()
        .AddSingleton<Epochs>()
        .AddSingleton<HeldEpochs>()
        .AddSingleton<OwnedJobs>()
        .AddSingleton<ShardHost>()
        .AddSingleton<HelpRequests>()
        .AddSingleton<StudyHelpers>()
        .AddSingleton<ClusterStatus>()
        .AddSingleton<ClusterJobList>()
        .AddSingleton<Coordinator>()
        .AddSingleton<ICluster, NodeRecruiter>()
        .AddSingleton<IJobs, ClusterJobs>()
        .AddHostedService<ClusterNodeService>();
}
