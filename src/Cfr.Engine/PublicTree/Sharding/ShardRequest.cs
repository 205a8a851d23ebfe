using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Storage;
using ProtoBuf;

namespace Cfr.Engine.PublicTree.Sharding;

/// <summary>What a request asks for. Replies are bare numbers, whose layout both sides know.</summary>
internal enum ShardOperation
{
    /// <summary>Visit the shard's chunks of the divided deal. The reply holds each chunk's sums.</summary>
    VisitChunks,

    /// <summary>The reply holds the weights of the strategy at a node, as [action][lane] floats.</summary>
    GetWeights,

    /// <summary>The reply holds the values at a node, as rows of doubles.</summary>
    GetNodeValues,

    /// <summary>The reply holds each player's values at a board's chance nodes, and then its best responses'.</summary>
    GetValuesOfDeals,

    /// <summary>
    /// Write the shard's stretch of a checkpoint. The reply is the <see cref="BlockPosition"/> after it.
    /// </summary>
    Save,

    /// <summary>Read that stretch, with the same reply.</summary>
    Load,

    /// <summary>Give the tables 32 bits an entry. The reply is empty.</summary>
    Widen,

    /// <summary>The reply holds a row of doubles for each reach: the player's equities on a board against it.</summary>
    GetEquities,
}

/// <summary>A message from the leader to another shard. Each operation uses only some of the properties.</summary>
[ProtoContract(ImplicitFields = ImplicitFields.AllPublic)]
internal sealed class ShardRequest
{
    // Enough for everything but the reach, so that the stream seldom grows.
    private const int HeaderBytes = 256;

    public ShardOperation Operation { get; set; }

    /// <summary>The pass's <see cref="ValueKind"/>s, as bytes.</summary>
    public byte[] ValueKinds { get; set; } = [];

    /// <summary>The pass's <see cref="Minimizers.Blend"/>, as bytes.</summary>
    public byte[] Blend { get; set; } = [];

    public long Iteration { get; set; }

    /// <summary>Each reach that the operation needs, as floats.</summary>
    public byte[] Reach { get; set; } = [];

    public int BoardIndex { get; set; }

    public int Node { get; set; }

    public int Player { get; set; }

    /// <summary>The actions of the node, or else how many rows of reach there are for one player.</summary>
    public int Rows { get; set; }

    /// <summary>The checkpoint's path, relative to the shared folder.</summary>
    public string CheckpointPath { get; set; } = "";

    /// <summary>The <see cref="BlockPosition"/> at which this shard's tables start, as bytes.</summary>
    public byte[] CheckpointPlace { get; set; } = [];

    /// <summary>Whether this shard's tables end the checkpoint.</summary>
    public bool IsLastShard { get; set; }

    public static ShardRequest FromBytes(byte[] bytes) => Serializer.Deserialize<ShardRequest>(bytes.AsSpan());

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream(Reach.Length + HeaderBytes);
        Serializer.Serialize(bytes, this);
        return bytes.ToArray();
    }
}
