using Cfr.Host.Jobs;
using Cfr.Host.Settings;

namespace Cfr.Host.Cluster;

/// <summary>Describes this node, and gathers the same from the others. Nodes that do not answer are left out.</summary>
internal sealed class ClusterStatus(
    WorkerOptions options,
    NodeIdentity identity,
    NodeUrl url,
    JobScheduler scheduler,
    ShardHost shards,
    Membership membership)
{
    public NodeStatus OwnStatus() => OwnReport().Status;

    public NodeReport OwnReport()
    {
        JobBody[] jobs = [.. scheduler.Views.Select(view => view.Job)];
        HashSet<string> waitingForMemory = [.. scheduler.Budget.WaitingJobs];
        int ownLoad = jobs.Count(job => NodeReport.UsesThreads(job, waitingForMemory));
        var status = new NodeStatus(
            identity.Id,
            Url: scheduler.IsStopping ? null : url.Value,
            options.Threads,
            BudgetBytes: options.Memory,
            FreeBytes: scheduler.Budget.FreeBytes,
            Load: ownLoad + shards.Count + scheduler.SolvingHelpers);
        return new NodeReport(status, jobs, waitingForMemory);
    }

    public async Task<NodeStatus[]> GetStatusesAsync()
    {
        NodeStatus[] others = await membership.QueryOtherNodesAsync<NodeStatus>(node => node.GetStatusAsync());
        return [OwnStatus(), .. others];
    }

    public async Task<NodeReport[]> GetReportsAsync()
    {
        NodeReport[] others = await membership.QueryOtherNodesAsync<NodeReport>(node => node.GetReportAsync());
        return [OwnReport(), .. others];
    }
}
