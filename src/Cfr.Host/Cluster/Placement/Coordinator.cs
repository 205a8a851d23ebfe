using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>
/// Orleans activates a grain only when it is called, and does not know when a job should move. So the node with the
/// oldest silo makes those calls. It does no harm if two nodes do so for a while.
/// </summary>
internal sealed class Coordinator(StateFolder state, Epochs epochs, Membership membership, ClusterStatus cluster)
{
    private const int MostMovesInRound = 32;

    /// <summary>Calls the jobs one at a time, so that each placement sees the load of the one before.</summary>
    public async Task ActivateOwnerlessJobsAsync()
    {
        if (!membership.IsCoordinator) return;
        Dictionary<string, bool> isDead = [];
        foreach (string id in state.SharedGames())
        {
            string? owner = epochs.Current(id)?.Node;
            if (owner is not null && !isDead.ContainsKey(owner)) isDead[owner] = await membership.IsDeadAsync(owner);
            if (owner is null || isDead[owner]) await membership.TryCallJobAsync(id, job => job.RefreshAsync());
        }
    }

    public async Task RebalanceAsync()
    {
        for (int moves = 0; moves < MostMovesInRound; moves++)
        {
            if (!membership.IsCoordinator || !membership.OtherNodes.Any()) return;
            JobMove? move = LoadBalancing.FindMove(await cluster.GetReportsAsync());
            if (move is null || !await TryMoveAsync(move)) return;

            // The job counts against its new node's memory only once its file has been read there.
            if (move.From.WaitingForMemory.Contains(move.Job.Id)) return;
        }
    }

    private async Task<bool> TryMoveAsync(JobMove move)
    {
        if (membership.SiloOf(move.To.Id) is not { } destination) return false;
        Reply? released = await membership.TryCallJobAsync(move.Job.Id, job => job.MoveAsync(destination));
        if (released?.IsOk != true) return false;

        // Orleans holds this call until the grain has migrated, so the next reports show the job on its new node.
        Reply? arrived = await membership.TryCallJobAsync(move.Job.Id, job => job.RefreshAsync());
        return arrived?.IsOk == true;
    }
}
