using Orleans.Runtime.Placement;

namespace Cfr.Host.Cluster;

/// <summary>
/// Chooses the silo for a job's grain, when Orleans activates or migrates it. Orleans' own resource-based placement
/// goes by the machine's processor and memory use. A solve keeps every core busy, and it is the budget that counts.
/// </summary>
internal sealed class JobPlacementDirector(Epochs epochs, Membership membership, ClusterStatus cluster)
    : IPlacementDirector
{
    public async Task<SiloAddress> OnAddActivation(
        PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        // A node that has lost only the activation, or its silo, still has the job's tables.
        string id = target.GrainIdentity.Key.ToString();
        Epoch? epoch = await Task.Run(() => epochs.Current(id));
        if (epoch?.Node is { } owner && membership.SiloOf(owner) is { } ownerSilo) return ownerSilo;

        object? hint = target.RequestContextData?.GetValueOrDefault(IPlacementDirector.PlacementHintKey);
        if (hint is SiloAddress migrationTarget) return migrationTarget;

        NodeStatus[] nodes = await cluster.GetStatusesAsync();
        foreach (NodeStatus node in LoadBalancing.Candidates(nodes))
        {
            if (membership.SiloOf(node.Id) is { } silo) return silo;
        }
        return context.LocalSilo;
    }
}
