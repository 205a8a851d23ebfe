using System.Runtime.InteropServices;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Storage;

namespace Cfr.Engine.PublicTree.Sharding;

/// <summary>
/// Shard 0's side of the protocol: it asks each <see cref="ShardServer"/> about the boards held there.
/// </summary>
internal sealed class ShardLeader(ShardAssignment assignment, ShardMap map) : IRemoteChunks
{
    private Task<byte[]>[] pendingVisits = [];

    public Board? DividedBoard => map.DividedBoard;

    /// <summary>Sends one message to each shard.</summary>
    public void Start(TraversalPass pass, ChanceBuffer buffer)
    {
        var request = new ShardRequest
        {
            Operation = ShardOperation.VisitChunks,
            ValueKinds = ShardPayload.Pack<ValueKind>(pass.Kinds),
            Blend = ShardPayload.Pack(pass.Blend),
            Iteration = pass.Iteration,
            Reach = ShardPayload.PackTables(ShardPayload.ReachTables(pass, buffer)),
        };
        byte[] bytes = request.ToBytes();
        pendingVisits = [.. assignment.Links.Select(link => link.CallAsync(bytes))];
    }

    /// <summary>Every chunk's sums come back on their own, since adding any early would change the rounding.</summary>
    public void Finish(TraversalPass pass, IReadOnlyList<ChanceBuffer> chunkBuffers)
    {
        byte[][] replies = Task.WhenAll(pendingVisits).GetAwaiter().GetResult();
        for (int shard = 1; shard <= replies.Length; shard++)
            ShardPayload.UnpackTables(replies[shard - 1], ShardPayload.SumTables(pass, chunkBuffers, map, shard));
    }

    /// <inheritdoc cref="IShardedTree.GetWeights"/>
    public void GetWeights(ScheduledDecision decision, Board board, Span<float> weights)
    {
        var request = new ShardRequest
        {
            Operation = ShardOperation.GetWeights,
            BoardIndex = board.Index,
            Node = decision.Id,
            Player = decision.Player,
            Rows = decision.Actions,
        };
        byte[] reply = Call(map.ShardOf(board), request);
        MemoryMarshal.Cast<byte, float>(reply).CopyTo(weights);
    }

    /// <inheritdoc cref="IShardedTree.NodeValues"/>
    public double[][] NodeValues(ScheduledDecision decision, Board board, int player, float[] opponentReach)
    {
        var request = new ShardRequest
        {
            Operation = ShardOperation.GetNodeValues,
            BoardIndex = board.Index,
            Node = decision.Id,
            Player = player,
            Reach = ShardPayload.Pack<float>(opponentReach),
        };
        int rows = decision.Player == player ? decision.Actions : 1;
        return ShardPayload.UnpackRows<double>(Call(map.ShardOf(board), request), rows);
    }

    /// <inheritdoc cref="IShardedTree.ValuesOfDeals"/>
    public DealValues[] ValuesOfDeals(Board board, float[][][] reach)
    {
        int deals = reach[0].Length;
        var request = new ShardRequest
        {
            Operation = ShardOperation.GetValuesOfDeals,
            BoardIndex = board.Index,
            Rows = deals,
            Reach = ShardPayload.PackRows(reach),
        };
        double[][][] values = ShardPayload.UnpackRows<double>(Call(map.ShardOf(board), request), 2 * deals, board);
        return Array.ConvertAll(values, rows => new DealValues(Played: rows[..deals], BestResponse: rows[deals..]));
    }

    /// <inheritdoc cref="IShardedTree.Equities"/>
    public double[][] Equities(Board board, int player, float[][] opponentReaches)
    {
        var request = new ShardRequest
        {
            Operation = ShardOperation.GetEquities,
            BoardIndex = board.Index,
            Player = player,
            Rows = opponentReaches.Length,
            Reach = ShardPayload.PackRows<float>([opponentReaches]),
        };
        return ShardPayload.UnpackRows<double>(Call(map.ShardOf(board), request), opponentReaches.Length);
    }

    /// <summary>
    /// Has one shard after another write or read its stretch of a checkpoint, so that the file is the same as from one
    /// machine. This asks no more of a network file system than that a closed file is seen whole by whoever opens it
    /// next.
    /// </summary>
    /// <param name="operation">Save or load.</param>
    /// <param name="start">The file, and where the leader's own tables end.</param>
    public void TransferCheckpoint(ShardOperation operation, (string Path, BlockPosition Place) start)
    {
        var request = new ShardRequest
        {
            Operation = operation,
            CheckpointPath = Path.GetRelativePath(assignment.Folder, start.Path),
            CheckpointPlace = ShardPayload.Pack(start.Place),
        };
        for (int shard = 1; shard < assignment.Count; shard++)
        {
            request.IsLastShard = shard == assignment.Count - 1;
            request.CheckpointPlace = Call(shard, request);
        }
    }

    /// <summary>Has the other shards widen their tables, all at once.</summary>
    public void Widen()
    {
        byte[] request = new ShardRequest { Operation = ShardOperation.Widen }.ToBytes();
        Task.WhenAll(assignment.Links.Select(link => link.CallAsync(request))).GetAwaiter().GetResult();
    }

    private byte[] Call(int shard, ShardRequest request) =>
        assignment.Links[shard - 1].CallAsync(request.ToBytes()).GetAwaiter().GetResult();
}
