using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>Decides where jobs go, from the nodes' statuses alone.</summary>
internal static class Placement
{
    /// <summary>The nodes that take work and have these bytes free, the least crowded first.</summary>
    public static IEnumerable<NodeStatus> Offers(IEnumerable<NodeStatus> nodes, long bytes = long.MinValue) =>
        nodes.Where(node => node.Url is not null && node.Free >= bytes).OrderBy(node => (node.Crowding, -node.Free, node.Id));

    /// <summary>
    /// A job that would be better off elsewhere: one that waits for memory which another node has, or else one on a node with more jobs
    /// than cores, if no node ends up more crowded for it. That rules out moving it back.
    /// </summary>
    public static (JobBody Job, NodeStatus From, NodeStatus To)? Move(IReadOnlyCollection<NodeStatus> nodes)
    {
        foreach (NodeStatus from in nodes.Where(node => node.Url is not null).OrderByDescending(node => node.Crowding))
        {
            NodeStatus[] others = [.. Offers(nodes.Where(node => node != from))];
            foreach (JobBody job in from.Jobs.Where(job => job.State == JobState.Queued && from.Waiting.Contains(job.Id)))
            {
                if (others.FirstOrDefault(node => node.Free >= job.MemoryBytes) is { } roomy) return (job, from, roomy);
            }
            double after = (from.Load - 1.0) / from.Threads;
            NodeStatus[] calmer = [.. others.Where(node => from.Load > from.Threads && (node.Load < node.Threads || node.Crowding <= after))];
            // Moving costs a checkpoint, which is least for a job that has not started or is small.
            foreach (JobBody job in from.Active.Where(job => job.ShardsWanted <= 1).OrderBy(job => (job.State == JobState.Running, job.MemoryBytes)))
            {
                if (calmer.FirstOrDefault(node => node.Free >= job.MemoryBytes) is { } calm) return (job, from, calm);
            }
        }
        return null;
    }
}
