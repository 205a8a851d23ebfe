using System.Runtime.InteropServices;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using ProtoBuf;

namespace Cfr.Engine.PublicTree.Sharding;

internal enum ShardTask { Deal, Weights, ActionValues, Save, Load }

/// <summary>What the leader asks of another shard. Replies are bare numbers, whose layout both sides know.</summary>
[ProtoContract(ImplicitFields = ImplicitFields.AllPublic)]
internal sealed class ShardCall
{
    public ShardTask Task { get; set; }

    /// <summary>For a deal, the walk: each channel's player and conduct.</summary>
    public int[] Channels { get; set; } = [];

    public bool Averages { get; set; }

    public long Iteration { get; set; }

    /// <summary>Floats: for a deal the reach of each player that the walk needs, and for action values the opponent's.</summary>
    public byte[] Reach { get; set; } = [];

    public int Board { get; set; }

    public int Node { get; set; }

    public int Player { get; set; }

    public int Actions { get; set; }

    /// <summary>The checkpoint, relative to the shared folder.</summary>
    public string File { get; set; } = "";

    /// <summary>A <see cref="BlockPlace"/>, where this shard's tables start.</summary>
    public byte[] Place { get; set; } = [];

    /// <summary>Whether this shard's tables end the file.</summary>
    public bool IsLast { get; set; }

    public static ShardCall Read(byte[] bytes) => Serializer.Deserialize<ShardCall>(bytes.AsSpan());

    public static byte[] Pack<T>(params ReadOnlySpan<T> numbers)
        where T : struct => MemoryMarshal.AsBytes(numbers).ToArray();

    public static byte[] Pack(IEnumerable<Table<float>> tables)
    {
        Table<float>[] all = [.. tables];
        byte[] bytes = GC.AllocateUninitializedArray<byte>(checked((int)all.Sum(table => table.Length * sizeof(float))));
        Span<byte> rest = bytes;
        foreach (Table<float> table in all)
        {
            BytesOf(table).CopyTo(rest);
            rest = rest[BytesOf(table).Length..];
        }
        return bytes;
    }

    public static void Unpack(ReadOnlySpan<byte> bytes, IEnumerable<Table<float>> tables)
    {
        foreach (Table<float> table in tables)
        {
            bytes[..BytesOf(table).Length].CopyTo(BytesOf(table));
            bytes = bytes[BytesOf(table).Length..];
        }
    }

    public static IEnumerable<Table<float>> ReachOf(Walk walk, Handover handover) => handover.Reach.Where((_, player) => walk.Reaches(player));

    public static IEnumerable<Table<float>> SumsOf(Walk walk, Split split, int shard, IEnumerable<Handover> parts) =>
        parts.Where((_, part) => split.ShardOfPart[part] == shard).SelectMany(part => part.Sums.Take(walk.Channels.Length));

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream(Reach.Length + 256);
        Serializer.Serialize(bytes, this);
        return bytes.ToArray();
    }

    private static Span<byte> BytesOf(Table<float> table) => MemoryMarshal.AsBytes(table.Span(0, checked((int)table.Length)));
}
