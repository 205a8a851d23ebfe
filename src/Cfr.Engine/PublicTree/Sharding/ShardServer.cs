using System.Diagnostics;
using System.Runtime.InteropServices;
using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Storage;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree.Sharding;

/// <summary>A shard other than the leader: its share of the tables, and its answers to a <see cref="ShardLeader"/>.</summary>
internal sealed class ShardServer(CompiledPublicTree form, Setup setup, int threads) : IDisposable
{
    private readonly ShardAssignment sharding = setup.Sharding!;
    private readonly WorkerPool pool = new(threads);

    public byte[] Serve(byte[] request)
    {
        var call = ShardCall.Read(request);
        Board board = form.Split!.Boards[call.Board];
        return call.Task switch
        {
            ShardTask.Deal => Deal(call, form.Split),
            ShardTask.Weights => Weights(call, board),
            ShardTask.ActionValues => ShardCall.Pack<double>(
                [.. form.ActionValues(call.Node, board, call.Player, MemoryMarshal.Cast<byte, float>(call.Reach).ToArray(), pool).SelectMany(row => row)]),
            ShardTask.Save => ShardCall.Pack(Save(call)),
            ShardTask.Load => ShardCall.Pack(Load(call)),
            _ => throw new UnreachableException(),
        };
    }

    public void Dispose()
    {
        pool.Dispose();
        form.Dispose();
    }

    private byte[] Deal(ShardCall call, Split split)
    {
        var walk = new Walk([.. call.Channels.Chunk(2).Select(pair => new Channel(pair[0], (TraversalMode)pair[1]))], call.Averages);
        if (walk.Learns) walk.Begin(setup.Rule, call.Iteration);
        else walk = walk with { Current = setup.Current };
        IReadOnlyList<Handover> parts = form.DealOwnParts(walk, handover => ShardCall.Unpack(call.Reach, ShardCall.ReachOf(walk, handover)), pool);
        return ShardCall.Pack(ShardCall.SumsOf(walk, split, sharding.Index, parts));
    }

    private byte[] Weights(ShardCall call, Board board)
    {
        float[] weights = new float[call.Actions * board.Sides[call.Player].Count];
        form.GetWeights(call.Node, board, weights);
        return ShardCall.Pack<float>(weights);
    }

    private BlockPlace Save(ShardCall call)
    {
        using var file = new FileStream(Path.Combine(sharding.Folder, call.File), FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        var blocks = BlockWriter.From(file, MemoryMarshal.Read<BlockPlace>(call.Place));
        form.Save(blocks);
        if (call.IsLast) blocks.EndFile();
        return blocks.HandOver().Place;
    }

    private BlockPlace Load(ShardCall call)
    {
        using FileStream file = InputFile.Open(Path.Combine(sharding.Folder, call.File));
        var blocks = BlockReader.From(file, MemoryMarshal.Read<BlockPlace>(call.Place));
        form.Load(blocks);
        if (call.IsLast) blocks.RequireEnd();
        return blocks.HandOver().Place;
    }
}
