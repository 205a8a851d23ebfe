using System.Text.Json.Serialization;

namespace Cfr.Host.Cluster;

/// <summary>A node's resources, and how much of them is in use.</summary>
/// <param name="Id">That of its <see cref="NodeIdentity"/>.</param>
/// <param name="Url">Where its routes are, or null while it starts or stops and so is given no work.</param>
/// <param name="Threads">The threads that its jobs share.</param>
/// <param name="BudgetBytes">Its memory budget.</param>
/// <param name="FreeBytes">What is left of the budget.</param>
/// <param name="Load">The number of jobs, shards and helpers that share its threads, or are about to.</param>
internal sealed record NodeStatus(
    string Id, string? Url, int Threads, long BudgetBytes, long FreeBytes, int Load)
{
    [JsonIgnore]
    public bool AcceptsWork => Url is not null;

    [JsonIgnore]
    public double LoadPerThreadWithOneMore => (Load + 1.0) / Threads;
}
