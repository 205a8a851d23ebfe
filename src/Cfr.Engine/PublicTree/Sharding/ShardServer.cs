using System.Diagnostics;
using System.Runtime.InteropServices;
using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Storage;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree.Sharding;

/// <summary>
/// A shard other than the leader. It owns the tree that holds its share of the tables, and answers a
/// <see cref="ShardLeader"/>.
/// </summary>
internal sealed class ShardServer(IShardedTree tree, Setup setup, int threads) : IDisposable
{
    private const int FileBufferBytes = 1 << 16;

    private readonly ShardAssignment assignment = setup.Sharding!;
    private readonly WorkerPool pool = new(threads);

    private ShardMap Map => tree.Shards!;

    /// <summary>Carries out a <see cref="ShardRequest"/>, and gives the reply.</summary>
    public byte[] Serve(byte[] requestBytes)
    {
        var request = ShardRequest.FromBytes(requestBytes);
        return request.Operation switch
        {
            ShardOperation.VisitChunks => VisitChunks(request),
            ShardOperation.GetWeights => GetWeights(request),
            ShardOperation.GetNodeValues => GetNodeValues(request),
            ShardOperation.GetValuesOfDeals => GetValuesOfDeals(request),
            ShardOperation.GetEquities => GetEquities(request),
            ShardOperation.Save => Save(request),
            ShardOperation.Load => Load(request),
            ShardOperation.Widen => Widen(),
            _ => throw new UnreachableException(),
        };
    }

    public void Dispose()
    {
        pool.Dispose();
        tree.Dispose();
    }

    private byte[] VisitChunks(ShardRequest request)
    {
        var pass = new TraversalPass(ShardPayload.Unpack<ValueKind>(request.ValueKinds))
        {
            ScoresCurrent = setup.Current,
        };
        if (pass.Learns) pass.BeginIteration(setup.Rule, request.Iteration, MemoryMarshal.Read<Blend>(request.Blend));

        void WriteReach(ChanceBuffer buffer) =>
            ShardPayload.UnpackTables(request.Reach, ShardPayload.ReachTables(pass, buffer));
        IReadOnlyList<ChanceBuffer> chunkBuffers = tree.VisitLocalChunks(pass, WriteReach, pool);
        return ShardPayload.PackTables(ShardPayload.SumTables(pass, chunkBuffers, Map, assignment.Index));
    }

    private byte[] GetWeights(ShardRequest request)
    {
        Board board = Map.Boards[request.BoardIndex];
        float[] weights = new float[request.Rows * board.Ranges[request.Player].Count];
        tree.GetWeights(request.Node, board, weights);
        return ShardPayload.Pack<float>(weights);
    }

    private byte[] GetNodeValues(ShardRequest request)
    {
        Board board = Map.Boards[request.BoardIndex];
        float[] opponentReach = ShardPayload.Unpack<float>(request.Reach);
        double[][] values = tree.NodeValues(request.Node, board, request.Player, opponentReach, pool);
        return ShardPayload.PackRows<double>([values]);
    }

    private byte[] GetValuesOfDeals(ShardRequest request)
    {
        Board board = Map.Boards[request.BoardIndex];
        float[][][] reach = ShardPayload.UnpackRows<float>(request.Reach, request.Rows, board);
        DealValues[] values = tree.ValuesOfDeals(board, reach, pool);
        double[][][] rowsByPlayer = Array.ConvertAll(values, own => own.Played.Concat(own.BestResponse).ToArray());
        return ShardPayload.PackRows(rowsByPlayer);
    }

    private byte[] GetEquities(ShardRequest request)
    {
        Board board = Map.Boards[request.BoardIndex];
        float[][] opponentReaches = ShardPayload.UnpackRows<float>(request.Reach, count: request.Rows);
        return ShardPayload.PackRows<double>([tree.Equities(board, request.Player, opponentReaches, pool)]);
    }

    private byte[] Widen()
    {
        tree.Widen();
        return [];
    }

    private byte[] Save(ShardRequest request)
    {
        string path = Path.Combine(assignment.Folder, request.CheckpointPath);

        // The leader still has the file open.
        using var file = new FileStream(
            path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, FileBufferBytes);
        var blocks = BlockWriter.ContinueAt(file, MemoryMarshal.Read<BlockPosition>(request.CheckpointPlace));
        tree.Save(blocks);
        if (request.IsLastShard) blocks.EndFile();
        return ShardPayload.Pack(blocks.HandOver().Place);
    }

    private byte[] Load(ShardRequest request)
    {
        using FileStream file = InputFile.Open(Path.Combine(assignment.Folder, request.CheckpointPath));
        var blocks = BlockReader.ContinueAt(file, MemoryMarshal.Read<BlockPosition>(request.CheckpointPlace));
        tree.Load(blocks);
        if (request.IsLastShard) blocks.RequireEnd();
        return ShardPayload.Pack(blocks.HandOver().Place);
    }
}
