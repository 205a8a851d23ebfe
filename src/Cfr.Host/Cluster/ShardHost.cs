using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Cluster;

/// <summary>What a node needs to know to hold a shard of a job that <c>Node</c> leads for as long as the folder <c>Epoch</c> exists.</summary>
internal sealed record ShardOrder(string Job, string Node, string Epoch, int Index, int Count, long Bytes);

/// <summary>This node's shards of jobs that other nodes own.</summary>
internal sealed class ShardHost(WorkerOptions options, StateFolder state, JobBoard board, Heartbeats heartbeats, SolvingThreads threads, ILogger log)
{
    public const long Closing = -1;

    private readonly Dictionary<string, Session> sessions = [];

    public int Count => Leaders.Count;

    public IReadOnlyList<ShardOrder> Leaders
    {
        get
        {
            lock (sessions) return [.. sessions.Values.Select(session => session.Order)];
        }
    }

    public Task<Reply> CallAsync(string name, long number, byte[] request)
    {
        lock (sessions)
        {
            if (number == 0 && !sessions.ContainsKey(name)) sessions[name] = new Session(Json.Read<ShardOrder>(Encoding.UTF8.GetString(request)));
            if (!sessions.TryGetValue(name, out Session? session)) return Task.FromResult(Reply.Refusing(Reply.Gone, "its node has let it go"));
            if (number == session.Number) return session.Reply;
            if (number == Closing) sessions.Remove(name);
            else if (number != session.Number + 1) return Task.FromResult(Reply.Refusing(Reply.Gone, "a call came out of order"));
            session.Number = number;
            return session.Reply = AfterAsync(session.Reply, () => number == 0 ? Open(session) : number == Closing ? Close(session) : Serve(session, request));
        }
    }

    /// <summary>Closes the shards whose leaders have died, lost their jobs, or started anew without being able to say so.</summary>
    public Task SweepAsync()
    {
        KeyValuePair<string, Session>[] all;
        lock (sessions) all = [.. sessions];
        return Task.WhenAll(all
            .Where(own => own.Value.Order is var order && (!heartbeats.IsAlive(order.Node) || !Directory.Exists(Path.Combine(state.Root, order.Epoch))
                || all.Any(other => other.Value.Order.Job == order.Job && other.Value.Opened > own.Value.Opened)))
            .Select(own => CallAsync(own.Key, Closing, [])));
    }

    private async Task<Reply> AfterAsync(Task before, Func<byte[]> work)
    {
        await before.ConfigureAwait(false);
        var done = new TaskCompletionSource<Reply>(TaskCreationOptions.RunContinuationsAsynchronously);
        threads.Run(() =>
        {
            try
            {
                done.SetResult(new Reply(Reply.Ok, "", work()));
            }
            catch (Exception error)
            {
                if (Refusal.For(error) is null) log.Faulted(error);
                bool isDamage = error is InputException { IsDamage: true };
                int status = isDamage ? Reply.Damaged : Refusal.For(error)?.Status ?? Reply.Gone;
                done.SetResult(Reply.Refusing(status, DiskError.Describe(error)));
            }
        });
        return await done.Task.ConfigureAwait(false);
    }

    private byte[] Open(Session session)
    {
        ShardOrder order = session.Order;
        if (!board.TryLendAsync(order.Bytes).GetAwaiter().GetResult()) throw Refusal.Unavailable("its node has no room");
        session.Lent = order.Bytes;
        Game game = GameFile.Load(options.GamePath(order.Job));
        session.Server = new Shard(game, state.Root, options.Threads);
        string name = Printable.Line(order.Job);
        log.Sharing(name, order.Index + 1, order.Count);
        return [];
    }

    /// <summary>The solver's second request makes the shard compile its share, which leaves much garbage.</summary>
    private static byte[] Serve(Session session, byte[] request)
    {
        byte[] reply = session.Server!.Serve(request);
        if (session.Number == 2) ProcessMemory.Collect(session.Lent);
        return reply;
    }

    private byte[] Close(Session session)
    {
        session.Server?.Dispose();
        session.Server = null;
        ProcessMemory.Collect(session.Lent);
        board.TryLendAsync(-session.Lent).GetAwaiter().GetResult();
        return [];
    }

    private sealed class Session(ShardOrder order)
    {
        public ShardOrder Order => order;

        public long Opened { get; } = System.Diagnostics.Stopwatch.GetTimestamp();

        /// <summary>That of the last call, whose reply is kept.</summary>
        public long Number { get; set; } = -1;

        public Task<Reply> Reply { get; set; } = Task.FromResult(Cluster.Reply.Of(""));

        public long Lent { get; set; }

        public Shard? Server { get; set; }
    }
}
