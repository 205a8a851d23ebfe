using System.Diagnostics;
using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cluster;

/// <summary>The first request of a shard's session.</summary>
/// <param name="Epoch">Names the job and its owner, which leads the solve. The shard lasts no longer than it.</param>
/// <param name="Index">The shard's number. The leader's own is 0.</param>
/// <param name="Count">The number of shards.</param>
/// <param name="Bytes">The memory that the shard takes.</param>
internal sealed record ShardOpening(Epoch Epoch, int Index, int Count, long Bytes);

/// <summary>
/// This node's shards of jobs that other nodes own. They are not grains, because a shard cannot be activated again
/// elsewhere, and must outlive its silo.
/// </summary>
internal sealed class ShardHost(
    WorkerOptions options,
    StateFolder state,
    JobScheduler scheduler,
    Epochs epochs,
    Membership membership,
    SolvingThreads threads,
    ILogger log)
{
    public const long OpeningCall = 0;
    public const long ClosingCall = -1;

    // The solver's second request makes the shard compile its share of the tree, which leaves much garbage.
    private const long CompilingCall = 2;

    // Every call is answered within this time, so that the leader can tell a busy shard from one that is cut off.
    private static readonly TimeSpan LongestReplyTime = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, Session> sessions = [];

    public int Count => Sessions.Length;

    /// <summary>The ids of the jobs that have a shard here.</summary>
    public IEnumerable<string> Jobs => Sessions.Select(session => session.Job).Distinct();

    private Session[] Sessions
    {
        get
        {
            lock (sessions) return [.. sessions.Values];
        }
    }

    /// <summary>
    /// Calls are numbered from <see cref="OpeningCall"/>, and run in that order. One that is sent again does not run
    /// again, and gets the first one's reply, or <see cref="Reply.Pending"/> if there is none yet.
    /// </summary>
    public async Task<Reply> CallAsync(string sessionId, long callNumber, byte[] request)
    {
        try
        {
            return await Enqueue(sessionId, callNumber, request).WaitAsync(LongestReplyTime);
        }
        catch (TimeoutException)
        {
            return Reply.Error(Reply.Pending, "the shard is still working");
        }
    }

    /// <summary>Closes the shards whose leaders have died, lost their jobs, or opened others in their place.</summary>
    public async Task CloseOrphansAsync()
    {
        Session[] all = Sessions;
        foreach (Session session in all)
        {
            Epoch epoch = session.Opening.Epoch;
            bool isReplaced = Array.Exists(all, other => other.Job == session.Job && other.Opened > session.Opened);
            if (isReplaced || !epochs.IsCurrent(epoch) || await membership.IsDeadAsync(epoch.Node!))
                await CloseAsync(session);
        }
    }

    public Task CloseAllAsync() => Task.WhenAll(Sessions.Select(CloseAsync));

    private Task<Reply> CloseAsync(Session session) => CallAsync(session.Id, ClosingCall, []);

    private Task<Reply> Enqueue(string sessionId, long callNumber, byte[] request)
    {
        lock (sessions)
        {
            if (callNumber == OpeningCall && !sessions.ContainsKey(sessionId))
                sessions[sessionId] = new Session(sessionId, Json.Read<ShardOpening>(Encoding.UTF8.GetString(request)));
            if (!sessions.TryGetValue(sessionId, out Session? session))
                return Task.FromResult(Reply.Error(Reply.Gone, "its node has let it go"));
            if (callNumber == session.LastCall) return session.LastReply;
            if (callNumber != ClosingCall && callNumber != session.LastCall + 1)
                return Task.FromResult(Reply.Error(Reply.Gone, "a call came out of order"));

            if (callNumber == ClosingCall) sessions.Remove(sessionId);
            session.LastCall = callNumber;
            session.LastReply = RunAfterAsync(session.LastReply, () => Execute(session, callNumber, request));
            return session.LastReply;
        }
    }

    private async Task<Reply> RunAfterAsync(Task previous, Func<byte[]> work)
    {
        await previous;
        var done = new TaskCompletionSource<Reply>(TaskCreationOptions.RunContinuationsAsynchronously);
        threads.Run(() => done.SetResult(ReplyOf(work)));
        return await done.Task;
    }

    private Reply ReplyOf(Func<byte[]> work)
    {
        try
        {
            return Reply.OfBytes(work());
        }
        catch (InputException damage) when (damage.IsDamagedCheckpoint)
        {
            return Reply.Error(Reply.Damaged, DiskError.Describe(damage));
        }
        catch (Exception error)
        {
            RequestException? expected = RequestException.For(error);
            if (expected is null) log.Faulted(error);
            return Reply.Error(expected?.Status ?? Reply.Gone, DiskError.Describe(error));
        }
    }

    private byte[] Execute(Session session, long callNumber, byte[] request)
    {
        switch (callNumber)
        {
            case OpeningCall:
                Open(session);
                return [];
            case ClosingCall:
                Close(session);
                return [];
            default:
                byte[] reply = session.Shard!.Serve(request);
                if (callNumber == CompilingCall) ProcessMemory.Collect(session.ReservedBytes);
                return reply;
        }
    }

    private void Open(Session session)
    {
        ShardOpening opening = session.Opening;
        bool isReserved = scheduler.TryReserveForShardAsync(opening.Bytes).GetAwaiter().GetResult();
        if (!isReserved) throw RequestException.Unavailable("its node has no room");
        session.ReservedBytes = opening.Bytes;
        Game game = GameFile.Load(options.GamePath(session.Job));
        session.Shard = new Shard(game, state.Root, options.Threads);
        string name = Printable.Line(session.Job);
        log.ShardOpened(name, opening.Index + 1, opening.Count);
    }

    private void Close(Session session)
    {
        session.Shard?.Dispose();
        session.Shard = null;
        ProcessMemory.Collect(session.ReservedBytes);
        scheduler.FreeFromShardAsync(session.ReservedBytes).GetAwaiter().GetResult();
    }

    private sealed class Session(string id, ShardOpening opening)
    {
        public string Id => id;

        public ShardOpening Opening => opening;

        public string Job => opening.Epoch.Job;

        public long Opened { get; } = Stopwatch.GetTimestamp();

        public long LastCall { get; set; } = OpeningCall - 1;

        public Task<Reply> LastReply { get; set; } = Task.FromResult(Reply.Empty);

        public long ReservedBytes { get; set; }

        public Shard? Shard { get; set; }
    }
}
