using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Cfr.Common;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Cluster;

/// <summary>The jobs of all nodes. A job exists if the shared folder has its game, and each request goes to the node that owns it.</summary>
internal sealed class ClusterJobs(WorkerOptions options, StateFolder state, Peers peers, Epochs epochs, Heartbeats heartbeats) : IJobs
{
    // Long enough for another node to take over from one that has died.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(45), Pause = TimeSpan.FromMilliseconds(200);

    // The jobs whose files this node has seen in its own folder.
    private readonly ConcurrentDictionary<string, bool> filed = [];

    public async ValueTask<IReadOnlyList<JobBody>> ListAsync()
    {
        NodeStatus[] nodes = await peers.SurveyAsync();
        ILookup<string, JobBody> owned = nodes.SelectMany(node => node.Jobs).ToLookup(job => job.Id);
        return [.. state.SharedGames().Select(id => Placed(owned[id].MaxBy(job => job.Iterations) ?? LastKnown(id)))];
    }

    public async ValueTask<JobView> FindAsync(string id)
    {
        RequireJob(id);
        var order = new JobOrder(JobVerb.Find);
        Answer? found = await TryOrderAsync(id, order, CancellationToken.None);
        if (found is null) await peers.SurveyAsync();
        found ??= await TryOrderAsync(id, order, CancellationToken.None);
        return Placed(found is null ? new JobView(LastKnown(id)) : Json.Read<JobView>(found.Text));
    }

    /// <summary>Copies the file to the shared folder, since the watched one may be this machine's own.</summary>
    public async Task AddAsync(string id)
    {
        if (FileStatus.Of(options.PathOf(id)) is not { } own) return;
        FileStatus? shared = FileStatus.Of(options.GamePath(id));

        // A node that comes back with an old copy must not undo an edit that was made on another.
        bool isOutdated = filed.TryAdd(id, true) && own.Written < shared?.Written;
        if (isOutdated || (own.Length == shared?.Length && HaveSameBytes(options.PathOf(id), options.GamePath(id))))
            return;
        state.Share(id);
        NodeStatus[] nodes = await peers.SurveyAsync();
        if (await TryOrderAsync(id, new JobOrder(JobVerb.Refresh), CancellationToken.None) is not null || epochs.OwnerOf(id) is not null) return;
        if (Placement.Offers(nodes).FirstOrDefault() is { } node) await peers.GiveAsync(node.Id, id);
    }

    /// <summary>
    /// A job whose file has left goes only once it is saved, since its folder may then be moved by any node.
    /// </summary>
    public async Task<JobView> TellAsync(string id, JobEvent happening)
    {
        Answer answer = await OrderAsync(id, new JobOrder(JobVerb.Tell, happening), CancellationToken.None);
        if (happening is not (JobEvent.FileLeft or JobEvent.AskedToYield))
            return Placed(Json.Read<JobView>(answer.Text));
        filed.TryRemove(id, out _);
        return new JobView(new JobBody(id));
    }

    public async Task<string> AskAsync(string id, Query query, CancellationToken abandoned) =>
        (await OrderAsync(id, new JobOrder(JobVerb.Ask, Query: query), abandoned)).Text;

    /// <summary>The pages come from the node that has copied the strategy, also if the job moves meanwhile.</summary>
    public async IAsyncEnumerable<byte[]> DownloadAsync(string id, [EnumeratorCancellation] CancellationToken abandoned)
    {
        var order = new JobOrder(JobVerb.Ask, Query: Query.NewDownload());
        string node = (await OrderAsync(id, order, abandoned)).Node;
        try
        {
            while (true)
            {
                Reply page = await peers.OrderAsync(node, id, order with { Verb = JobVerb.ReadDownload }, abandoned)
                    ?? throw Refusal.Unavailable("The job's node does not answer. Start the download again.");
                if (page.Status != Reply.Ok) throw Refusal.Unavailable(page.Text);
                if (page.Bytes.Length == 0) yield break;
                yield return page.Bytes;
            }
        }
        finally
        {
            await peers.OrderAsync(node, id, order with { Verb = JobVerb.CloseDownload }, CancellationToken.None);
        }
    }

    private static bool HaveSameBytes(string first, string second)
    {
        static byte[] Hash(string path)
        {
            using FileStream file = InputFile.Open(path);
            return SHA256.HashData(file);
        }
        return Hash(first).AsSpan().SequenceEqual(Hash(second));
    }

    private static JobView Placed(JobView view) => view with { Job = Placed(view.Job) };

    private static JobBody Placed(JobBody job) => job with { Shards = job.Shards ?? [] };

    private void RequireJob(string id)
    {
        if (Path.GetFileName(id) != id || !File.Exists(options.GamePath(id))) throw Refusal.NoJob(id);
    }

    /// <summary>A job whose node does not answer is shown as it last was, and as queued once that node is dead.</summary>
    private JobBody LastKnown(string id) => peers.Known
        .SelectMany(node => node.Jobs.Where(job => job.Id == id).Select(job => job.State == JobState.Running && !heartbeats.IsAlive(node.Id) ? job with { State = JobState.Queued } : job))
        .MaxBy(job => job.Iterations) ?? new JobBody(id);

    private async Task<Answer> OrderAsync(string id, JobOrder order, CancellationToken abandoned)
    {
        for (Stopwatch? waited = null; !(waited?.Elapsed > Patience); await peers.SurveyAsync())
        {
            RequireJob(id);
            if (await TryOrderAsync(id, order, abandoned) is { } answer) return answer;
            if (waited is not null) await Task.Delay(Pause, abandoned);
            waited ??= Stopwatch.StartNew();
        }
        throw Refusal.Unavailable("The job's node does not answer, and no other has taken over yet. Ask again in a moment.");
    }

    private async Task<Answer?> TryOrderAsync(string id, JobOrder order, CancellationToken abandoned)
    {
        string? owner = epochs.Holds(id) ? heartbeats.Own : epochs.OwnerOf(id);
        return (owner is null ? null : await peers.OrderAsync(owner, id, order, abandoned)) switch
        {
            null or { Status: Reply.Misdirected } => null,
            { Status: Reply.Ok } reply => new Answer(owner!, reply.Text),
            var refusal => throw new Refusal(refusal.Status, refusal.Text),
        };
    }

    private sealed record Answer(string Node, string Text);
}
