using System.Collections.Concurrent;
using System.Diagnostics;
using Cfr.Host.Output;
using Cfr.Host.Worker;

namespace Cfr.Host.Cluster;

/// <summary>The jobs of all nodes. A job exists if the shared folder has its game, and each request goes to the node that owns it.</summary>
internal sealed class ClusterJobs(WorkerOptions options, StateFolder state, Peers peers, Epochs epochs, Heartbeats heartbeats) : IJobs
{
    // Long enough for another node to take over from one that has died.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(45), Pause = TimeSpan.FromMilliseconds(200);

    private readonly ConcurrentDictionary<string, bool> filed = [];

    public IEnumerable<string> Filed => filed.Keys;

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
        string? found = await TryOrderAsync(id, order, CancellationToken.None);
        if (found is null) await peers.SurveyAsync();
        found ??= await TryOrderAsync(id, order, CancellationToken.None);
        return Placed(found is null ? new JobView(LastKnown(id)) : Json.Read<JobView>(found));
    }

    /// <summary>Copies the file to the shared folder, since the watched one may be this machine's own.</summary>
    public async Task AddAsync(string id)
    {
        (FileStamp? own, FileStamp? shared) = (FileStamp.Of(options.PathOf(id)), FileStamp.Of(options.GamePath(id)));
        // A node that comes back with an old copy must not undo an edit that was made on another.
        bool newer = filed.ContainsKey(id) || !(own?.Written < shared?.Written);
        if (own is not null) filed[id] = true;
        if (own is null || own == shared || !newer) return;
        state.Share(id);
        NodeStatus[] nodes = await peers.SurveyAsync();
        if (await TryOrderAsync(id, new JobOrder(JobVerb.Refresh), CancellationToken.None) is not null || epochs.OwnerOf(id) is not null) return;
        if (Placement.Offers(nodes).FirstOrDefault() is { } node) await peers.GiveAsync(node.Id, id);
    }

    public async Task<JobView> ChangeAsync(string id, Change change)
    {
        if (change == Change.Leave) filed.TryRemove(id, out _);
        string view = await OrderAsync(id, new JobOrder(JobVerb.Change, change), CancellationToken.None);
        return change == Change.Leave ? new JobView(new JobBody(id)) : Placed(Json.Read<JobView>(view));
    }

    public Task<string> AskAsync(string id, Query query, CancellationToken abandoned) => OrderAsync(id, new JobOrder(JobVerb.Ask, Query: query), abandoned);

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

    private async Task<string> OrderAsync(string id, JobOrder order, CancellationToken abandoned)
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

    private async Task<string?> TryOrderAsync(string id, JobOrder order, CancellationToken abandoned)
    {
        string? owner = epochs.Holds(id) ? heartbeats.Own : epochs.OwnerOf(id);
        return (owner is null ? null : await peers.OrderAsync(owner, id, order, abandoned)) switch
        {
            null or { Status: Reply.Misdirected } => null,
            { Status: Reply.Ok } reply => reply.Text,
            var refusal => throw new Refusal(refusal.Status, refusal.Text),
        };
    }
}
