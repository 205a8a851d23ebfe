using Cfr.Host.Settings;

namespace Cfr.Host.Cluster;

/// <summary>
/// Names one process in the cluster. A node may run several silos, one after another, and gives each the same
/// <see cref="SiloName"/>. So the membership table tells which silo is whose, and what a starting node must match.
/// </summary>
/// <param name="Id">Unique to the process.</param>
/// <param name="Version">Nodes of one minor release agree on their messages and on every bit of a shard.</param>
/// <param name="UsesTls">Whether its connections to other nodes use mutual TLS.</param>
internal sealed record NodeIdentity(string Id, string Version, bool UsesTls)
{
    private const string Tls = "tls";
    private const string Plain = "plain";

    /// <summary>Later versions may add words at the end, and must keep these.</summary>
    public string SiloName => $"{Id} {Version} {(UsesTls ? Tls : Plain)}";

    public static NodeIdentity Create(ClusterSettings settings)
    {
        string version = typeof(NodeIdentity).Assembly.GetName().Version!.ToString(fieldCount: 2);
        return new NodeIdentity(Guid.NewGuid().ToString("N"), version, UsesTls: settings.Certificate is not null);
    }

    public static NodeIdentity Parse(string siloName) => siloName.Split(' ') is [var id, var version, var security, ..]
        ? new NodeIdentity(id, version, UsesTls: security == Tls)
        : new NodeIdentity(siloName, "an earlier build", UsesTls: false);
}
