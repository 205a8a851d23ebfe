using System.Collections.Concurrent;
using Cfr.Host.Output;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;

namespace Cfr.Host.Cluster;

/// <summary>The nodes, this one included: what each last said of itself, and the calls to it. A call that does not come through gives null.</summary>
internal sealed class Peers(Heartbeats heartbeats, IServiceProvider services)
{
    private readonly ConcurrentDictionary<string, (NodeStatus Status, SiloAddress? Silo)> known = [];

    /// <summary>Null while the node is between two silos.</summary>
    public Silo? Silo { get; set; }

    /// <summary>The last word of every node, also of those that have gone quiet.</summary>
    public IEnumerable<NodeStatus> Known => known.Values.Select(node => node.Status);

    // Resolved late, because the holdings' board in turn needs the peers for its shards.
    private OwnedJobs OwnedJobs => services.GetRequiredService<OwnedJobs>();

    /// <summary>Asks all nodes at once, and gives those that answer.</summary>
    public async Task<NodeStatus[]> SurveyAsync()
    {
        NodeStatus?[] others = Silo is { } silo ? await Task.WhenAll(silo.Others.Select(other => AskAsync(silo, other))) : [];
        NodeStatus own = OwnedJobs.Status();
        known[own.Id] = (own, null);
        return [.. others.OfType<NodeStatus>().Prepend(own).DistinctBy(node => node.Id)];
    }

    /// <summary>Forgets the nodes that have died or left, once none of their jobs is without an owner.</summary>
    public void Prune(IReadOnlySet<string> ownerless)
    {
        foreach (NodeStatus node in Known.Where(node => !heartbeats.IsAlive(node.Id) && !node.Jobs.Any(job => ownerless.Contains(job.Id)))) known.TryRemove(node.Id, out _);
    }

    public async Task<Reply?> OrderAsync(string node, string id, JobOrder order, CancellationToken abandoned = default) => node == heartbeats.Own
        ? await OwnedJobs.ObeyAsync(id, order, abandoned)
        : await CallAsync<IJobGrain>(node, id, grain => grain.CallAsync(Json.Text(order), abandoned), abandoned);

    public Task<Reply?> ShardAsync(string node, string session, long number, byte[] request) =>
        CallAsync<INodeGrain>(node, "", grain => grain.ShardAsync(session, number, request.AsImmutable()), CancellationToken.None);

    public async Task<bool> GiveAsync(string node, string id) => (await OrderAsync(node, id, new JobOrder(JobVerb.Take)))?.Status == Reply.Ok;

    private async Task<NodeStatus?> AskAsync(Silo silo, SiloAddress other)
    {
        if (await silo.TryCallAsync<INodeGrain, string>(other, "", grain => grain.StatusAsync(), CancellationToken.None) is not { } answer) return null;
        NodeStatus status = Json.Read<NodeStatus>(answer);
        known[status.Id] = (status, other);
        return status;
    }

    /// <summary>Gives up when the node's heartbeat stops, since without Redis, Orleans would never declare it dead.</summary>
    private async Task<Reply?> CallAsync<TGrain>(string node, string name, Func<TGrain, Task<Reply>> call, CancellationToken abandoned)
        where TGrain : IGrainWithStringKey
    {
        if (Silo is not { } silo || known.GetValueOrDefault(node).Silo is not { } where) return null;
        Task<Reply?> reply = silo.TryCallAsync(where, name, call, abandoned);
        do await ((Task)reply).WaitAsync(TimeSpan.FromMilliseconds(500), CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        while (!reply.IsCompleted && heartbeats.IsAlive(node));
        return reply.IsCompleted ? await reply : null;
    }
}
