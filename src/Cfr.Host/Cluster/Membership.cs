namespace Cfr.Host.Cluster;

/// <summary>
/// The cluster as the node's current silo sees it, and the calls into it. While the node is between two silos, it
/// knows no other node, takes none for dead, and gets no replies.
/// </summary>
internal sealed class Membership(NodeIdentity identity)
{
    private volatile SiloHost? silo;

    /// <summary>Null until the node has passed its start-up checks, and while it is between two silos.</summary>
    public SiloHost? Silo
    {
        get => silo;
        set => silo = value;
    }

    /// <summary>The ids of the other nodes that have an active silo.</summary>
    public IEnumerable<string> OtherNodes => ActiveMembers.Select(NodeOf).Where(node => node != identity.Id).Distinct();

    /// <summary>Whether this node has the oldest silo, and so runs the <see cref="Coordinator"/>.</summary>
    public bool IsCoordinator =>
        ActiveMembers.MinBy(member => member.SiloAddress) is { } oldest && NodeOf(oldest) == identity.Id;

    private IEnumerable<ClusterMember> ActiveMembers => silo?.ActiveMembers ?? [];

    /// <summary>The node's active silo, if it has one.</summary>
    public SiloAddress? SiloOf(string node) =>
        ActiveMembers.Where(member => NodeOf(member) == node).Max(member => member.SiloAddress);

    /// <summary>Whether another node has lost the right to its jobs and shards. Without Redis, none has.</summary>
    public async Task<bool> IsDeadAsync(string node)
    {
        if (silo is not { } current || SiloOf(node) is not null) return false;
        try
        {
            return await current.IsDeadAsync(node);
        }
        catch (Exception error) when (error is RedisUnavailableException or ObjectDisposedException)
        {
            return false;
        }
    }

    /// <inheritdoc cref="SiloHost.TryCallJobAsync"/>
    public async Task<Reply?> TryCallJobAsync(
        string id, Func<IJobGrain, Task<Reply>> call, CancellationToken cancellation = default) =>
        silo is { } current ? await current.TryCallJobAsync(id, call, cancellation) : null;

    /// <inheritdoc cref="SiloHost.TryCallJobAsync"/>
    public async Task<Reply?> TryCallNodeAsync(
        string node, Func<INodeService, Task<Reply>> call, CancellationToken cancellation = default)
    {
        if (silo is not { } current || SiloOf(node) is not { } target) return null;
        return await current.TryCallNodeAsync(target, call, cancellation);
    }

    /// <summary>Makes a call on all other nodes at once, and returns the replies of those that have answered.</summary>
    public async Task<T[]> QueryOtherNodesAsync<T>(Func<INodeService, Task<Reply>> call)
    {
        Reply?[] replies = await Task.WhenAll(OtherNodes.Select(node => TryCallNodeAsync(node, call)));
        return [.. replies.OfType<Reply>().Where(reply => reply.IsOk).Select(reply => reply.Read<T>())];
    }

    private static string NodeOf(ClusterMember member) => NodeIdentity.Parse(member.Name).Id;
}
