using System.Diagnostics;
using Cfr.Engine;
using Orleans.Concurrency;

namespace Cfr.Host.Cluster;

/// <summary>
/// Carries a leader's calls to one shard. It sends a call again for as long as the node lives, so that a new silo on
/// either side costs no work.
/// </summary>
internal sealed class ShardLink(Membership membership, NodeStatus node) : IShardLink
{
    // Without Redis, no node is ever declared dead.
    private static readonly TimeSpan SilenceTimeout = TimeSpan.FromSeconds(60);

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(2);

    private readonly string session = Guid.NewGuid().ToString("N");
    private long nextCall = ShardHost.OpeningCall;

    public async Task<byte[]> CallAsync(byte[] request)
    {
        long callNumber = nextCall;
        nextCall++;
        var silence = new Stopwatch();
        while (true)
        {
            Reply? reply = await TrySendAsync(callNumber, request);
            if (reply is null)
            {
                silence.Start();
                if (silence.Elapsed > SilenceTimeout || await membership.IsDeadAsync(node.Id))
                    throw new ShardLostException($"the shard on {node.Url} does not answer");
                await Task.Delay(RetryDelay);
                continue;
            }
            if (reply.Status != Reply.Pending) return ResultOf(reply);
            silence.Reset();
        }
    }

    /// <summary>Waits briefly, so that the memory is free again by the time the job next asks for it.</summary>
    public void Close() => TrySendAsync(ShardHost.ClosingCall, []).Wait(CloseTimeout);

    private Task<Reply?> TrySendAsync(long callNumber, byte[] request) => membership.TryCallNodeAsync(
        node.Id, service => service.CallShardAsync(session, callNumber, request.AsImmutable()));

    private byte[] ResultOf(Reply reply) => reply.Status switch
    {
        Reply.Ok => reply.Bytes,
        Reply.Damaged => throw new InputException(reply.Text) { IsDamagedCheckpoint = true },
        Reply.ServerError => throw new IOException($"{node.Url}: {reply.Text}"),
        _ => throw new ShardLostException($"the shard on {node.Url} is lost: {reply.Text}"),
    };
}
