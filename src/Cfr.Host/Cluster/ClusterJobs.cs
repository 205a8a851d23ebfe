using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Cluster;

/// <summary>
/// The jobs of all nodes. A job exists if the state folder has its game, and each request goes to the job's grain.
/// </summary>
internal sealed class ClusterJobs(
    WorkerOptions options,
    StateFolder state,
    Downloads downloads,
    NodeIdentity identity,
    Membership membership,
    HelpRequests helpRequests,
    StudyHelpers helpers,
    ClusterJobList jobList) : IJobs
{
    // Long enough for another node to take over from one that has died.
    private static readonly TimeSpan TakeoverTimeout = TimeSpan.FromSeconds(45);

    // Long enough for a grain to migrate. It is for calls that can do without an answer.
    private static readonly TimeSpan MigrationTimeout = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(100);

    // The jobs whose files this node has seen in its own folder. The values are not used.
    private readonly ConcurrentDictionary<string, bool> seenFiles = [];

    public async ValueTask<IReadOnlyList<JobBody>> ListAsync() => [.. (await jobList.ListAsync()).Select(AsClusterJob)];

    public async ValueTask<JobView> FindAsync(string id)
    {
        Reply? reply = await TryCallAsync(id, job => job.FindAsync(), MigrationTimeout, CancellationToken.None);
        if (reply is not null) return AsClusterJob(reply.Read<JobView>());
        JobBody[] all = await jobList.ListAsync();
        JobBody lastKnown = Array.Find(all, job => job.Id == id) ?? throw RequestException.NoJob(id);
        return AsClusterJob(new JobView(lastKnown));
    }

    /// <summary>Copies the file to the state folder, since the watched folder may be this machine's own.</summary>
    public async Task AddAsync(string id)
    {
        if (FileStatus.Of(options.PathOf(id)) is not { } own) return;
        FileStatus? shared = FileStatus.Of(options.GamePath(id));

        // A node that comes back with an old copy must not undo an edit that was made on another.
        bool isFirstSeen = seenFiles.TryAdd(id, value: true);
        if (isFirstSeen && own.Written < shared?.Written) return;
        if (own.Length == shared?.Length && FileContent.AreEqual(options.PathOf(id), options.GamePath(id))) return;
        state.Share(id);

        // If this call is lost, the coordinator activates a new job, and the owner of an edited one notices the edit.
        await membership.TryCallJobAsync(id, job => job.RefreshAsync());
    }

    public async Task<JobView> NotifyAsync(string id, JobEvent jobEvent)
    {
        bool hasHelpers = helpRequests.Exists(id);
        JobView view = await NotifyOwnerAsync(id, jobEvent);
        if (!hasHelpers) return view;

        // A study's helpers save their flops before its folder is moved, and before it is shown as paused.
        await helpers.ReconcileEverywhereAsync();
        return view.Job.State == JobState.Paused ? await NotifyOwnerAsync(id, JobEvent.RecordChanged) : view;
    }

    public async Task<string> QueryAsync(string id, Query query, CancellationToken cancellation)
    {
        Reply reply = await CallAsync(id, job => job.QueryAsync(Json.Text(query), cancellation), cancellation);
        return reply.Text;
    }

    /// <summary>The pages come from the node that has copied the strategy, also if the job moves meanwhile.</summary>
    public async IAsyncEnumerable<byte[]> DownloadAsync(
        string id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        string ticket = Downloads.NewTicket();
        Reply opened = await CallAsync(id, job => job.OpenDownloadAsync(ticket, cancellation), cancellation);
        string node = opened.Text;
        try
        {
            while (true)
            {
                byte[] page = await ReadPageAsync(node, ticket, cancellation);
                if (page.Length == 0) yield break;
                yield return page;
            }
        }
        finally
        {
            await CloseDownloadAsync(node, ticket);
        }
    }

    private static JobView AsClusterJob(JobView view) => view with { Job = AsClusterJob(view.Job) };

    /// <summary>In a cluster, a job always has a list of shards, which is empty if it is not split.</summary>
    private static JobBody AsClusterJob(JobBody job) => job with { Shards = job.Shards ?? [] };

    /// <summary>A download from this node does not pass through Orleans, and so outlives a change of silo.</summary>
    private async Task<byte[]> ReadPageAsync(string node, string ticket, CancellationToken cancellation)
    {
        if (node == identity.Id) return await downloads.ReadAsync(ticket, cancellation);
        Reply? page = await membership.TryCallNodeAsync(node, other => other.ReadDownloadAsync(ticket), cancellation);
        if (page?.IsOk == true) return page.Bytes;
        throw RequestException.Unavailable(
            page?.Text ?? "The job's node does not answer. Start the download again.");
    }

    private Task CloseDownloadAsync(string node, string ticket) => node == identity.Id
        ? downloads.CloseAsync(ticket)
        : membership.TryCallNodeAsync(node, other => other.CloseDownloadAsync(ticket));

    private void RequireJob(string id)
    {
        if (Path.GetFileName(id) != id || !File.Exists(options.GamePath(id))) throw RequestException.NoJob(id);
    }

    private async Task<JobView> NotifyOwnerAsync(string id, JobEvent jobEvent)
    {
        if (jobEvent is JobEvent.FileRemoved or JobEvent.ReleaseRequested)
        {
            await RemoveAsync(id);
            return new JobView(new JobBody(id));
        }
        Reply reply = await CallAsync(id, job => job.NotifyAsync(jobEvent), CancellationToken.None);
        return AsClusterJob(reply.Read<JobView>());
    }

    /// <summary>A job goes only once it is saved, since any node may move its folder afterwards.</summary>
    private async Task RemoveAsync(string id)
    {
        RequireJob(id);
        try
        {
            await CallAsync(id, job => job.RemoveAsync(), CancellationToken.None);
        }
        catch (RequestException error) when (error.IsNotFound)
        {
            // An attempt has removed the job, and its reply was lost.
        }
        seenFiles.TryRemove(id, out _);
    }

    private async Task<Reply> CallAsync(string id, Func<IJobGrain, Task<Reply>> call, CancellationToken cancellation) =>
        await TryCallAsync(id, call, TakeoverTimeout, cancellation)
        ?? throw RequestException.Unavailable(
            "The job's node does not answer, and no other has taken over yet. Ask again in a moment.");

    /// <summary>Repeats a call until the job's owner has answered, or returns null after the timeout.</summary>
    /// <remarks>The time counts from the first failure, since a call may run for long before its node dies.</remarks>
    private async Task<Reply?> TryCallAsync(
        string id, Func<IJobGrain, Task<Reply>> call, TimeSpan timeout, CancellationToken cancellation)
    {
        var failing = new Stopwatch();
        while (failing.Elapsed <= timeout)
        {
            RequireJob(id);
            Reply? reply = await membership.TryCallJobAsync(id, call, cancellation);
            if (reply is not null && reply.Status != Reply.Misdirected)
                return reply.IsOk ? reply : throw new RequestException(reply.Status, reply.Text);
            failing.Start();
            await Task.Delay(RetryDelay, cancellation);
        }
        return null;
    }
}
