using System.Text.Json.Serialization;
using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>A node's resources, and how much of them is in use.</summary>
/// <param name="Id">That of its <see cref="NodeIdentity"/>.</param>
/// <param name="Url">Where its routes are, or null while it starts or stops and so is given no work.</param>
/// <param name="Threads">The threads that its jobs share.</param>
/// <param name="BudgetBytes">Its memory budget.</param>
/// <param name="FreeBytes">What is left of the budget.</param>
/// <param name="Load">The number of jobs and shards that share its threads, or are about to.</param>
internal sealed record NodeStatus(
    string Id, string? Url, int Threads, long BudgetBytes, long FreeBytes, int Load)
{
    [JsonIgnore]
    public bool AcceptsWork => Url is not null;

    [JsonIgnore]
    public double LoadPerThreadWithOneMore => (Load + 1.0) / Threads;
}

/// <summary>A node's status with its jobs.</summary>
/// <param name="Status">Its resources.</param>
/// <param name="Jobs">The jobs that it owns.</param>
/// <param name="WaitingForMemory">The ids of those that do not fit in its budget at present.</param>
internal sealed record NodeReport(
    NodeStatus Status, IReadOnlyList<JobBody> Jobs, IReadOnlyList<string> WaitingForMemory)
{
    /// <summary>Whether a job shares its node's threads, or is about to.</summary>
    public static bool UsesThreads(JobBody job, IReadOnlyList<string> waitingForMemory)
    {
        bool isAboutToStart = job.State == JobState.Queued && job.ShardsWanted <= 1 && !waitingForMemory.Contains(job.Id);
        return job.State == JobState.Running || isAboutToStart;
    }
}
