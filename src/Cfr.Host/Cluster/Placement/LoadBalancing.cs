using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>A job that should go from one node to another.</summary>
internal sealed record JobMove(JobBody Job, NodeReport From, NodeStatus To);

/// <summary>Decides where jobs and shards should run, from what the nodes report.</summary>
internal static class LoadBalancing
{
    /// <summary>The nodes that accept work, by lowest load, and among equals by most free memory.</summary>
    public static IEnumerable<NodeStatus> Candidates(IEnumerable<NodeStatus> nodes) => nodes
        .Where(node => node.AcceptsWork)
        .OrderBy(node => node.LoadPerThreadWithOneMore)
        .ThenByDescending(node => node.FreeBytes)
        .ThenBy(node => node.Id, StringComparer.Ordinal);

    /// <summary>Finds a job that would run sooner or faster on another node.</summary>
    public static JobMove? FindMove(IReadOnlyCollection<NodeReport> nodes)
    {
        IEnumerable<NodeReport> sources = nodes
            .Where(node => node.Status.AcceptsWork)
            .OrderByDescending(node => node.Status.LoadPerThreadWithOneMore);
        foreach (NodeReport source in sources)
        {
            NodeStatus[] others = [.. Candidates(nodes.Where(node => node != source).Select(node => node.Status))];
            JobMove? move = FindMoveForMemory(source, others) ?? FindMoveForThreads(source, others);
            if (move is not null) return move;
        }
        return null;
    }

    /// <summary>Moves a job that waits for memory which another node has.</summary>
    private static JobMove? FindMoveForMemory(NodeReport source, NodeStatus[] others)
    {
        IEnumerable<JobBody> waiting =
            source.Jobs.Where(job => job.State == JobState.Queued && source.WaitingForMemory.Contains(job.Id));
        return FirstThatFits(waiting, source, others);
    }

    /// <summary>
    /// Moves a job off a node with more jobs than threads. The destination must have an idle thread, or end up no more
    /// loaded than the source, which rules out moving the job back.
    /// </summary>
    private static JobMove? FindMoveForThreads(NodeReport source, NodeStatus[] others)
    {
        NodeStatus status = source.Status;
        if (status.Load <= status.Threads) return null;
        double sourceLoadAfterMove = (status.Load - 1.0) / status.Threads;
        NodeStatus[] destinations =
            [.. others.Where(node => node.Load < node.Threads || node.LoadPerThreadWithOneMore <= sourceLoadAfterMove)];

        // A move costs a checkpoint, which is cheapest for a job that has not started or is small. A study runs
        // on every node, wherever its owner is.
        IEnumerable<JobBody> movable = source.Jobs
            .Where(job => job.Kind != JobKind.Study)
            .Where(job => job.ShardsWanted <= 1 && NodeReport.UsesThreads(job, source.WaitingForMemory))
            .OrderBy(job => job.State == JobState.Running)
            .ThenBy(job => job.MemoryBytes);
        return FirstThatFits(movable, source, destinations);
    }

    private static JobMove? FirstThatFits(IEnumerable<JobBody> jobs, NodeReport source, NodeStatus[] destinations)
    {
        foreach (JobBody job in jobs)
        {
            NodeStatus? destination = Array.Find(destinations, node => node.FreeBytes >= job.MemoryBytes);
            if (destination is not null) return new JobMove(job, source, destination);
        }
        return null;
    }
}
