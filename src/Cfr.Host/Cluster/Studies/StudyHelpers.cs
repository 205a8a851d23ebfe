using Cfr.Host.Jobs;
using Cfr.Host.Output;

namespace Cfr.Host.Cluster;

/// <summary>Keeps a helper in this node's scheduler for each study whose owner, another node, asks for help.</summary>
internal sealed class StudyHelpers(
    HelpRequests requests, JobScheduler scheduler, HeldEpochs epochs, Membership membership) : IDisposable
{
    private readonly SemaphoreSlim oneAtATime = new(initialCount: 1);

    // The plans that the helpers follow, as JSON, by the studies' ids.
    private readonly Dictionary<string, string> helped = [];

    /// <summary>Starts and stops helpers to match the requests. One that is stopped has saved its flop.</summary>
    public async Task ReconcileAsync()
    {
        await oneAtATime.WaitAsync();
        try
        {
            Dictionary<string, string> wanted = requests.ReadAll();
            foreach (string owned in epochs.Jobs) wanted.Remove(owned);
            foreach ((string id, _) in helped.Except(wanted).ToList())
            {
                helped.Remove(id);
                await scheduler.StopHelpingAsync(id);
            }
            foreach ((string id, string plan) in wanted.Except(helped).ToList())
            {
                await scheduler.StartHelpingAsync(id, Json.Read<StudyPlan>(plan));
                helped[id] = plan;
            }
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    /// <summary>Has every node reconcile now. One that does not answer does so by itself later.</summary>
    public Task ReconcileEverywhereAsync()
    {
        IEnumerable<Task> others = membership.OtherNodes
            .Select(node => membership.TryCallNodeAsync(node, other => other.ReconcileHelpersAsync()));
        return Task.WhenAll([ReconcileAsync(), .. others]);
    }

    public void Dispose() => oneAtATime.Dispose();
}
