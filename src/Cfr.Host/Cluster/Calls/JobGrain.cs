using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Runtime.Placement;

namespace Cfr.Host.Cluster;

/// <summary>
/// A job runs on the node where its grain is activated: activation is the only way in which a node takes a job. The
/// grain only forwards calls to the node's scheduler, whose own threads do the solving. It is reentrant, so that a
/// long query or a save holds up no other call.
/// </summary>
[Reentrant, KeepAlive, JobPlacement]
internal sealed class JobGrain(NodeIdentity identity, OwnedJobs ownedJobs, JobScheduler scheduler, ILogger log)
    : Grain, IJobGrain
{
    private string Id => this.GetPrimaryKeyString();

    /// <summary>If this node does not get the job, the first call to the grain migrates it.</summary>
    public override Task OnActivateAsync(CancellationToken cancellationToken) =>
        Reply.FromAsync(() => EmptyReplyAfter(ownedJobs.TryAcquireAsync(Id)), log);

    public Task<Reply> RefreshAsync() => AsOwnerAsync(() => EmptyReplyAfter(ownedJobs.RefreshAsync(Id)));

    public Task<Reply> FindAsync() => AsOwnerAsync(async () => Reply.OfJson(await scheduler.FindAsync(Id)));

    public Task<Reply> NotifyAsync(JobEvent jobEvent) =>
        AsOwnerAsync(async () => Reply.OfJson(await scheduler.NotifyAsync(Id, jobEvent)));

    public Task<Reply> QueryAsync(string query, CancellationToken cancellation) =>
        AsOwnerAsync(async () => Reply.OfText(await scheduler.QueryAsync(Id, Json.Read<Query>(query), cancellation)));

    public Task<Reply> OpenDownloadAsync(string ticket, CancellationToken cancellation) => AsOwnerAsync(async () =>
    {
        await scheduler.QueryAsync(Id, new Query(QueryKind.Strategy, ticket), cancellation);
        return Reply.OfText(identity.Id);
    });

    /// <summary>Orleans cannot cancel a migration that has begun, so the job is saved first.</summary>
    public async Task<Reply> MoveAsync(SiloAddress destination)
    {
        Reply reply = await AsOwnerAsync(() => EmptyReplyAfter(ownedJobs.ReleaseAsync(Id)));
        if (!reply.IsOk) return reply;
        RequestContext.Set(IPlacementDirector.PlacementHintKey, destination);
        MigrateOnIdle();
        return reply;
    }

    public async Task<Reply> RemoveAsync()
    {
        Reply reply = await AsOwnerAsync(() => EmptyReplyAfter(ownedJobs.RemoveAsync(Id)));
        if (reply.IsOk) DeactivateOnIdle();
        return reply;
    }

    private static async Task<Reply> EmptyReplyAfter(Task work)
    {
        await work;
        return Reply.Empty;
    }

    private async Task<Reply> AsOwnerAsync(Func<Task<Reply>> call)
    {
        if (!await Task.Run(() => ownedJobs.Owns(Id)))
        {
            await EndActivationAsync();
            return Reply.Error(Reply.Misdirected, "The job is not on this node.");
        }
        Reply reply = await Reply.FromAsync(call, log);

        // The job has left during the call, or is about to. The caller's next attempt finds out where it went.
        bool isLeaving = reply.Status == StatusCodes.Status404NotFound || (!reply.IsOk && scheduler.IsStopping);
        return isLeaving ? Reply.Error(Reply.Misdirected, reply.Text) : reply;
    }

    /// <summary>
    /// Deactivating is not enough for a job that exists. Callers cache a grain's address, and Orleans activates a grain
    /// wherever its call arrives, unless the directory lists it elsewhere. A migration asks the placement director.
    /// </summary>
    private async Task EndActivationAsync()
    {
        if (await Task.Run(() => ownedJobs.Exists(Id))) MigrateOnIdle();
        else DeactivateOnIdle();
    }
}
