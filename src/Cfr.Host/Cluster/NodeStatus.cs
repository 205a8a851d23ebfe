using System.Text.Json.Serialization;
using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>What a node tells the others of itself.</summary>
/// <param name="Id">Its name in <see cref="Heartbeats"/>.</param>
/// <param name="Url">Where its routes are, or null while it starts or stops and so takes no work.</param>
/// <param name="Threads">Those that its jobs share.</param>
/// <param name="Budget">Its memory budget.</param>
/// <param name="Free">What is left of that.</param>
/// <param name="Shards">How many shards of other nodes' jobs it holds.</param>
/// <param name="Jobs">Those that it owns.</param>
/// <param name="Waiting">The ids of those among them that wait for memory.</param>
internal sealed record NodeStatus(string Id, string? Url, int Threads, long Budget, long Free, int Shards, IReadOnlyList<JobBody> Jobs, IReadOnlyList<string> Waiting)
{
    /// <summary>The jobs that share its cores, or are about to.</summary>
    [JsonIgnore]
    public IEnumerable<JobBody> Active => Jobs.Where(job => job.State == JobState.Running || (job is { State: JobState.Queued, ShardsWanted: <= 1 } && !Waiting.Contains(job.Id)));

    [JsonIgnore]
    public int Load => Active.Count() + Shards;

    /// <summary>The load on each core, were it to take one more job.</summary>
    [JsonIgnore]
    public double Crowding => (Load + 1.0) / Threads;
}
