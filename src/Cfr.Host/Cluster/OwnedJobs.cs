using System.Diagnostics;
using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cluster;

/// <summary>The jobs that this node owns: each is an epoch in the shared folder, and a job on the same board that a single worker has.</summary>
internal sealed class OwnedJobs(
    WorkerOptions options,
    JobBoard board,
    Downloads downloads,
    Epochs epochs,
    Heartbeats heartbeats,
    ShardRecruiter partners,
    ShardHost shards,
    ILogger log)
{
    private readonly Dictionary<string, Task> changing = [];

    public bool Has(string id) => epochs.Holds(id);

    public NodeStatus Status() => new(
        heartbeats.Own, board.IsStopping ? null : partners.OwnUrl, options.Threads, options.Memory, board.Budget.Free, shards.Count,
        [.. board.Views.Select(view => view.Job)], board.Budget.Waiting);

    public async Task<Reply> ObeyAsync(string id, JobOrder order, CancellationToken abandoned)
    {
        try
        {
            if (order.Verb is JobVerb.ReadDownload or JobVerb.CloseDownload)
                return await DownloadAsync(order, abandoned);
            return Reply.Of(order switch
            {
                { Verb: JobVerb.Take } => await InTurnAsync(id, () => TakeAsync(id)),
                { Verb: JobVerb.Release } => await InTurnAsync(id, () => ReleaseAsync(id, JobEvent.AskedToYield)),
                { Verb: JobVerb.Refresh } => await InTurnAsync(id, () => Has(id) ? board.AddAsync(id) : throw Refusal.NoJob(id)),
                { Verb: JobVerb.Tell, Event: JobEvent.FileLeft or JobEvent.AskedToYield } =>
                    await InTurnAsync(id, () => RemoveAsync(id)),
                { Verb: JobVerb.Tell } => Json.Text(await board.TellAsync(id, order.Event)),
                { Verb: JobVerb.Find } => Json.Text(await board.FindAsync(id)),
                { Query: { } query } => await board.AskAsync(id, query, abandoned),
                _ => throw new UnreachableException(),
            });
        }
        catch (Exception error) when (Refusal.For(error) is { } refusal)
        {
            // Whether the job is elsewhere or nowhere is for the caller to find out.
            return Reply.Refusing(refusal.Status == StatusCodes.Status404NotFound || board.IsStopping ? Reply.Misdirected : refusal.Status, refusal.Message);
        }
    }

    /// <summary>Lets go of the jobs that another node has taken, and notices edits that no node could tell of.</summary>
    public Task SweepAsync() => Task.WhenAll(epochs.Claimed.Select(id => InTurnAsync(id, async () =>
    {
        if (!Has(id)) return;
        bool lost = !Directory.Exists(epochs.FolderOf(id));
        if (lost) log.Warned($"{Printable.Line(id)} has been taken over by another node, which goes on from the last checkpoint");
        if (lost) await ReleaseAsync(id, JobEvent.TakenOver);
        else if (File.Exists(options.GamePath(id))) await board.AddAsync(id);
        else await ReleaseAsync(id, JobEvent.AskedToYield);
    })));

    private async Task TakeAsync(string id)
    {
        if (!Has(id) && (board.IsStopping || !File.Exists(options.GamePath(id)) || !epochs.TryClaim(id))) throw Refusal.Conflict("The job is not free.");
        await board.AddAsync(id);
    }

    private async Task<Reply> DownloadAsync(JobOrder order, CancellationToken abandoned)
    {
        string ticket = order.Query!.Text;
        if (order.Verb == JobVerb.ReadDownload)
            return new Reply(Reply.Ok, "", await downloads.ReadAsync(ticket, abandoned));
        await downloads.CloseAsync(ticket);
        return Reply.Of("");
    }

    /// <summary>A job that is asked to yield refuses if it cannot be saved, and this node then keeps it.</summary>
    private async Task ReleaseAsync(string id, JobEvent reason)
    {
        await board.TellAsync(id, reason);
        epochs.Release(id);
    }

    private async Task RemoveAsync(string id)
    {
        if (!Has(id)) throw Refusal.NoJob(id);
        await board.TellAsync(id, JobEvent.AskedToYield);

        // The file goes last, so that whoever finds it gone also finds the job saved, and before the epoch, so that no node takes the job.
        File.Delete(options.GamePath(id));
        epochs.Release(id);
    }

    /// <summary>Runs the changes of one job's ownership one after another.</summary>
    private async Task<string> InTurnAsync(string id, Func<Task> change)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Task before;
        lock (changing) (before, changing[id]) = (changing.GetValueOrDefault(id, Task.CompletedTask), done.Task);
        try
        {
            await before;
            await change();
            return "";
        }
        finally
        {
            lock (changing)
            {
                if (changing[id] == done.Task) changing.Remove(id);
            }
            done.SetResult();
        }
    }
}
