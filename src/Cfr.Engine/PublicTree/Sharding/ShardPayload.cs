using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Sharding;

/// <summary>Turns the numbers that shards exchange into bytes and back, and fixes their order for both sides.</summary>
internal static class ShardPayload
{
    public static byte[] Pack<T>(params ReadOnlySpan<T> numbers)
        where T : struct => MemoryMarshal.AsBytes(numbers).ToArray();

    public static T[] Unpack<T>(ReadOnlySpan<byte> bytes)
        where T : struct => MemoryMarshal.Cast<byte, T>(bytes).ToArray();

    /// <summary>Numbers by player, row and lane. Both players have as many rows.</summary>
    public static byte[] PackRows<T>(T[][][] rowsByPlayer)
        where T : struct => Pack<T>([.. rowsByPlayer.SelectMany(rows => rows).SelectMany(row => row)]);

    /// <summary>The reverse of <see cref="PackRows"/>, for so many rows with the lanes of a board.</summary>
    public static T[][][] UnpackRows<T>(ReadOnlySpan<byte> bytes, int count, Board board)
        where T : struct
    {
        int firstBytes = count * board.Ranges[0].Count * Unsafe.SizeOf<T>();
        return [UnpackRows<T>(bytes[..firstBytes], count), UnpackRows<T>(bytes[firstBytes..], count)];
    }

    /// <summary>So many rows of equal length. That is 0 for a range that the board blocks.</summary>
    public static T[][] UnpackRows<T>(ReadOnlySpan<byte> bytes, int count)
        where T : struct
    {
        T[] numbers = Unpack<T>(bytes);
        int length = count == 0 ? 0 : numbers.Length / count;
        return [.. Enumerable.Range(0, count).Select(row => numbers.AsSpan(row * length, length).ToArray())];
    }

    /// <summary>The content of the tables, one after another.</summary>
    public static byte[] PackTables(List<Table<float>> tables)
    {
        long length = tables.Sum(table => table.Length * sizeof(float));
        byte[] bytes = GC.AllocateUninitializedArray<byte>(checked((int)length));
        Span<byte> rest = bytes;
        foreach (Table<float> table in tables)
        {
            Span<byte> content = BytesOf(table);
            content.CopyTo(rest);
            rest = rest[content.Length..];
        }
        return bytes;
    }

    /// <summary>The reverse of <see cref="PackTables"/>.</summary>
    public static void UnpackTables(ReadOnlySpan<byte> bytes, List<Table<float>> tables)
    {
        foreach (Table<float> table in tables)
        {
            Span<byte> content = BytesOf(table);
            bytes[..content.Length].CopyTo(content);
            bytes = bytes[content.Length..];
        }
    }

    /// <summary>What a shard gets to visit its chunks: the reach of each player that the pass needs.</summary>
    public static List<Table<float>> ReachTables(TraversalPass pass, ChanceBuffer buffer) =>
        [.. buffer.Reach.Where((_, player) => pass.NeedsReach(player))];

    /// <summary>What a shard gives back: for each of its chunks, the sums of each kind of value.</summary>
    public static List<Table<float>> SumTables(
        TraversalPass pass, IReadOnlyList<ChanceBuffer> chunkBuffers, ShardMap map, int shard)
    {
        List<Table<float>> tables = [];
        for (int chunk = 0; chunk < chunkBuffers.Count; chunk++)
        {
            if (map.ShardOfChunk[chunk] == shard) tables.AddRange(chunkBuffers[chunk].Sums.Take(pass.Kinds.Length));
        }
        return tables;
    }

    private static Span<byte> BytesOf(Table<float> table) =>
        MemoryMarshal.AsBytes(table.Span(0, checked((int)table.Length)));
}
