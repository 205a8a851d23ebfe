using System.Diagnostics;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Cluster;

/// <summary>Refuses a starting node that does not belong with the others, before it has touched a job.</summary>
internal sealed class StartupChecks(WorkerOptions options, NodeIdentity identity, NodeMarkers markers)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    // How long a running node may take to appear in the membership table, or to renew its row there.
    private static readonly TimeSpan LongestWait = 4 * SiloConfiguration.RowRenewalInterval;

    /// <exception cref="InputException">The node must not join.</exception>
    public async Task RunAsync(SiloHost silo, CancellationToken cancellation)
    {
        await RequireCompatibleMembersAsync(silo, cancellation);
        await RequireOneClusterInFolderAsync(silo, cancellation);
    }

    private async Task RequireCompatibleMembersAsync(SiloHost silo, CancellationToken cancellation)
    {
        MembershipTable first = await silo.ReadTableAsync();
        MembershipEntry[] conflicting = [.. first.Rows.Where(row => IsUp(row) && FindConflict(row) is not null)];

        // The row of a killed node stays until another node declares it dead, but only a running node renews its row.
        var waited = Stopwatch.StartNew();
        while (conflicting.Length > 0 && waited.Elapsed < LongestWait)
        {
            await Task.Delay(PollInterval, cancellation);
            MembershipTable table = await silo.ReadTableAsync();
            foreach (MembershipEntry before in conflicting)
            {
                MembershipEntry? row = table.RowOf(before.SiloAddress);
                bool isRenewed = row is not null && IsUp(row) && row.IAmAliveTime != before.IAmAliveTime;
                if (isRenewed && FindConflict(before) is { } conflict) throw conflict;
            }
        }
    }

    private async Task RequireOneClusterInFolderAsync(SiloHost silo, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            MembershipTable table = await silo.ReadTableAsync();
            if (markers.NodesWithOtherRedisAddress().All(node => table.RowsOf(node).Any())) return;
            if (waited.Elapsed > LongestWait)
            {
                throw new InputException(
                    options.StateFolder,
                    $"a node that {options.Cluster!.RedisName} does not know is using this state folder",
                    "Give all nodes of a folder the same --cluster");
            }
            await Task.Delay(PollInterval, cancellation);
        }
    }

    private static bool IsUp(MembershipEntry row) => row.Status is SiloStatus.Joining or SiloStatus.Active;

    private InputException? FindConflict(MembershipEntry row)
    {
        var other = NodeIdentity.Parse(row.SiloName);
        if (other.Version != identity.Version)
        {
            return new InputException(
                "cluster",
                $"this node runs Cfr {identity.Version}, and one on {row.HostName} runs {other.Version}",
                "Stop every node, and start all on one version");
        }
        if (other.UsesTls != identity.UsesTls)
        {
            return new InputException(
                "cluster",
                $"a node on {row.HostName} {(other.UsesTls ? "uses" : "does not use")} mutual TLS, unlike this one",
                "Give --cluster-certificate to all nodes or to none");
        }
        if (!markers.Contains(other.Id))
        {
            return new InputException(
                options.StateFolder,
                $"a node on {row.HostName} does not share this state folder",
                "Mount one folder on every machine, and name it with --state");
        }
        return null;
    }
}
