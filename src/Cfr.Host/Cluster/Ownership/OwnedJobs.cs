using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cluster;

/// <summary>
/// The jobs that have been activated on this node. Each has an epoch in the state folder, and a place in the same
/// scheduler that a single worker uses. Both belong to the node and not to the <see cref="JobGrain"/>, because Orleans
/// may end an activation, or the whole silo, while the job holds work that is not saved.
/// </summary>
internal sealed class OwnedJobs(
    WorkerOptions options, JobScheduler scheduler, HeldEpochs epochs, Membership membership, ILogger log)
{
    private readonly KeyedLock ownershipChanges = new();

    public bool Owns(string id) => epochs.IsCurrent(id);

    public bool Exists(string id) => File.Exists(options.GamePath(id));

    /// <summary>Starts the job here, unless it is here already, another live node owns it, or this one stops.</summary>
    public async Task TryAcquireAsync(string id)
    {
        // A job that is being saved holds the lock for long, and its new activation must not wait for that.
        if (Owns(id)) return;
        await ownershipChanges.RunAsync(id, async () =>
        {
            await DropIfLostAsync(id);
            bool takesJobs = membership.Silo is not null && !scheduler.IsStopping;
            if (Owns(id) || !takesJobs || !Exists(id)) return;
            if (!await epochs.TryAcquireAsync(id)) return;

            // The last owner may have removed the job meanwhile.
            if (Exists(id)) await scheduler.AddAsync(id);
            else epochs.Release(id);
        });
    }

    /// <summary>Has the job read its game file again, if that has changed.</summary>
    public Task RefreshAsync(string id) => WhileOwnedAsync(id, () => scheduler.AddAsync(id));

    /// <summary>Saves the job and gives it up. If it cannot be saved, this throws, and the job stays here.</summary>
    public Task ReleaseAsync(string id) => WhileOwnedAsync(id, () => SaveAndReleaseAsync(id));

    /// <summary>Like <see cref="ReleaseAsync"/>, but also takes the job's game out of the cluster.</summary>
    public Task RemoveAsync(string id) => WhileOwnedAsync(id, async () =>
    {
        await UnscheduleAsync(id, JobEvent.ReleaseRequested);

        // The game goes after the save, so that whoever finds it gone also finds the job saved, and before the epoch,
        // so that no node takes the job in between.
        if (Exists(id)) epochs.DeleteFenced(id, options.GamePath(id));
        epochs.Release(id);
    });

    /// <summary>Drops the jobs that another node has taken, and notices edits whose notification was lost.</summary>
    public Task ReconcileAsync() =>
        Task.WhenAll(epochs.Jobs.Select(id => ownershipChanges.RunAsync(id, () => ReconcileAsync(id))));

    /// <summary>Saves all jobs and gives them up. The node takes none afterwards.</summary>
    public async Task StopAsync()
    {
        await scheduler.StopAsync(CancellationToken.None);
        foreach (string id in epochs.Jobs)
        {
            await ownershipChanges.RunAsync(id, () =>
            {
                epochs.Release(id);
                return Task.CompletedTask;
            });
        }
    }

    private Task WhileOwnedAsync(string id, Func<Task> change) =>
        ownershipChanges.RunAsync(id, () => Owns(id) ? change() : throw RequestException.NoJob(id));

    private async Task ReconcileAsync(string id)
    {
        await DropIfLostAsync(id);
        if (!Owns(id)) return;
        if (Exists(id)) await scheduler.AddAsync(id);
        else await SaveAndReleaseAsync(id);
    }

    private async Task DropIfLostAsync(string id)
    {
        if (!epochs.IsLost(id)) return;
        log.Warned($"{Printable.Line(id)} has been taken over by another node, which goes on from the last checkpoint");
        await UnscheduleAsync(id, JobEvent.TakenOver);
        epochs.Release(id);
    }

    private async Task SaveAndReleaseAsync(string id)
    {
        await UnscheduleAsync(id, JobEvent.ReleaseRequested);
        epochs.Release(id);
    }

    private async Task UnscheduleAsync(string id, JobEvent reason)
    {
        try
        {
            await scheduler.NotifyAsync(id, reason);
        }
        catch (RequestException error) when (error.IsNotFound)
        {
            // An earlier attempt got this far, and then failed.
        }
    }
}
