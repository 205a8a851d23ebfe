using System.Runtime.InteropServices;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Storage;

namespace Cfr.Engine.PublicTree.Sharding;

/// <summary>Does for the leader's form what concerns boards that other shards hold.</summary>
internal sealed class ShardLeader(ShardAssignment sharding, Split split)
{
    private Task<byte[]>[] dealing = [];

    /// <summary>Starts the other shards on their parts of the deal, in one message each.</summary>
    public void Send(Walk walk, Handover handover)
    {
        byte[] request = new ShardCall
        {
            Task = ShardTask.Deal,
            Channels = [.. walk.Channels.SelectMany(channel => new[] { channel.Player, (int)channel.TraversalMode })],
            Averages = walk.Averages,
            Iteration = walk.Iteration,
            Reach = ShardCall.Pack(ShardCall.ReachOf(walk, handover)),
        }.ToBytes();
        dealing = [.. sharding.Links.Select(link => link.CallAsync(request))];
    }

    /// <summary>Every part's sums come back on their own, since adding any of them early would change the rounding.</summary>
    public void Receive(Walk walk, IReadOnlyList<Handover> parts)
    {
        byte[][] replies = Task.WhenAll(dealing).GetAwaiter().GetResult();
        for (int i = 0; i < replies.Length; i++) ShardCall.Unpack(replies[i], ShardCall.SumsOf(walk, split, i + 1, parts));
    }

    public void GetWeights(Choice choice, Board board, Span<float> weights)
    {
        var call = new ShardCall
        {
            Task = ShardTask.Weights,
            Node = choice.Id,
            Player = choice.Player,
            Actions = choice.Actions,
        };
        MemoryMarshal.Cast<byte, float>(Ask(board, call)).CopyTo(weights);
    }

    public double[][] ActionValues(int node, Board board, int player, float[] opposingReach)
    {
        byte[] rows = Ask(board, new ShardCall { Task = ShardTask.ActionValues, Node = node, Player = player, Reach = ShardCall.Pack<float>(opposingReach) });
        return [.. MemoryMarshal.Cast<byte, double>(rows).ToArray().Chunk(board.Sides[player].Count)];
    }

    /// <summary>
    /// Has each shard in turn write or read its stretch of a checkpoint, so that the file is that of one machine. Taking
    /// turns asks no more of a network file system than that a closed file is seen whole by whoever opens it next.
    /// </summary>
    public void Continue(ShardTask task, (string Path, BlockPlace Place) from)
    {
        var call = new ShardCall { Task = task, File = Path.GetRelativePath(sharding.Folder, from.Path), Place = ShardCall.Pack(from.Place) };
        for (int shard = 1; shard < sharding.Count; shard++)
        {
            call.IsLast = shard == sharding.Count - 1;
            call.Place = Ask(shard, call);
        }
    }

    private byte[] Ask(Board board, ShardCall call)
    {
        call.Board = split.NumberOf(board);
        return Ask(split.ShardOf(board), call);
    }

    private byte[] Ask(int shard, ShardCall call) => sharding.Links[shard - 1].CallAsync(call.ToBytes()).GetAwaiter().GetResult();
}
