using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>A node's status with its jobs.</summary>
/// <param name="Status">Its resources.</param>
/// <param name="Jobs">The jobs that it owns.</param>
/// <param name="WaitingForMemory">The ids of those that do not fit in its budget at present.</param>
internal sealed record NodeReport(NodeStatus Status, IReadOnlyList<JobBody> Jobs, HashSet<string> WaitingForMemory)
{
    /// <summary>Whether a job shares its node's threads, or is about to.</summary>
    public static bool UsesThreads(JobBody job, HashSet<string> waitingForMemory)
    {
        if (job.State == JobState.Running) return true;
        return job.State == JobState.Queued && job.ShardsWanted <= 1 && !waitingForMemory.Contains(job.Id);
    }
}
