using System.Text;
using Cfr.Engine;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Cluster;

/// <summary>
/// Gets other nodes to work for a job: it opens a game's shards, and asks for help with a study. It blocks the job's
/// own thread.
/// </summary>
internal sealed class NodeRecruiter(
    WorkerOptions options,
    StateFolder state,
    NodeUrl url,
    Membership membership,
    Epochs epochs,
    HeldEpochs heldEpochs,
    HelpRequests helpRequests) : ICluster
{
    public string? OwnUrl => url.Value;

    public IReadOnlyList<long> Budgets() => [options.Memory, .. FindOtherNodes().Select(node => node.BudgetBytes)];

    public string EpochFolder(string id) => epochs.FolderOf(heldEpochs[id]);

    public OpenShards? TryOpenShards(string id, int count, long bytesEach)
    {
        NodeStatus[] nodes = [.. FindOtherNodes().Where(node => node.FreeBytes >= bytesEach).Take(count - 1)];
        if (nodes.Length < count - 1) return null;

        Epoch epoch = heldEpochs[id];
        ShardLink[] links = [.. nodes.Select(node => new ShardLink(membership, node))];
        Task OpenAsync(ShardLink link, int position)
        {
            var opening = new ShardOpening(epoch, Index: position + 1, count, bytesEach);
            return link.CallAsync(Encoding.UTF8.GetBytes(Json.Text(opening)));
        }
        void CloseAll() => Array.ForEach(links, link => link.Close());

        try
        {
            Task.WhenAll(links.Select(OpenAsync)).GetAwaiter().GetResult();
        }
        catch
        {
            CloseAll();
            throw;
        }
        string[] urls = [OwnUrl!, .. nodes.Select(node => node.Url!)];
        return new OpenShards(urls, new ShardGroup(links, state.Root), CloseAll);
    }

    public void AskForHelp(string id, StudyPlan plan)
    {
        if (heldEpochs.IsCurrent(id)) helpRequests.Write(id, plan);
    }

    /// <summary>A node that has lost the job leaves the request to its new owner.</summary>
    public void WithdrawHelp(string id)
    {
        if (heldEpochs.IsCurrent(id)) helpRequests.Delete(id);
    }

    private IEnumerable<NodeStatus> FindOtherNodes()
    {
        Task<NodeStatus[]> statuses = membership.QueryOtherNodesAsync<NodeStatus>(node => node.GetStatusAsync());
        return LoadBalancing.Candidates(statuses.GetAwaiter().GetResult());
    }
}
