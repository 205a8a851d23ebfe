using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Cfr.Engine.Storage;

/// <summary>Moves bytes between tables and a checkpoint, so that one piece of code fixes the order for both directions.</summary>
internal interface ITableStream
{
    void Transfer(Span<byte> bytes);

    void Transfer(ref double value) => Transfer(MemoryMarshal.AsBytes(new Span<double>(ref value)));
}

/// <summary>Where another process takes up a file: at the block with this offset and number, after so many of its bytes.</summary>
internal readonly record struct BlockPlace(long Offset, long Number, int Taken);

/// <summary>
/// Cuts a stream of bytes into blocks: a 32-bit length, the bytes, and their XXH3 hash seeded with the block's number,
/// so that blocks cannot change places unnoticed. An empty block ends the file.
/// </summary>
internal sealed class BlockWriter(Stream file) : ITableStream
{
    public const int MostBytes = 1 << 20;

    private readonly byte[] block = GC.AllocateUninitializedArray<byte>(MostBytes);
    private int filled;
    private long number;
    private bool handedOver;

    public static BlockWriter From(FileStream file, BlockPlace place)
    {
        file.Position = place.Offset;
        return new BlockWriter(file) { number = place.Number };
    }

    /// <summary>Puts all that is written on the disk, and leaves the rest of the file, with its end, to another writer.</summary>
    public (string Path, BlockPlace Place) HandOver()
    {
        if (filled > 0) EndBlock();
        var onDisk = (FileStream)file;
        onDisk.Flush(flushToDisk: true);
        handedOver = true;
        return (onDisk.Name, new BlockPlace(file.Position, number, 0));
    }

    public void Transfer(Span<byte> bytes)
    {
        while (bytes.Length > 0)
        {
            int count = Math.Min(bytes.Length, MostBytes - filled);
            bytes[..count].CopyTo(block.AsSpan(filled));
            bytes = bytes[count..];
            if ((filled += count) == MostBytes) EndBlock();
        }
    }

    public void EndBlock()
    {
        Span<byte> field = stackalloc byte[8];
        BinaryPrimitives.WriteInt32LittleEndian(field, filled);
        file.Write(field[..4]);
        file.Write(block, 0, filled);
        BinaryPrimitives.WriteUInt64LittleEndian(field, XxHash3.HashToUInt64(block.AsSpan(0, filled), number++));
        file.Write(field);
        filled = 0;
    }

    public void EndFile()
    {
        if (handedOver) return;
        if (filled > 0) EndBlock();
        EndBlock();
    }
}

/// <summary>Reads what a <see cref="BlockWriter"/> wrote, and hands out no byte whose block it has not checked.</summary>
internal sealed class BlockReader(Stream file, string path) : ITableStream
{
    private readonly byte[] block = GC.AllocateUninitializedArray<byte>(BlockWriter.MostBytes);
    private int length, taken;
    private long number;
    private bool handedOver;

    public static BlockReader From(FileStream file, BlockPlace place)
    {
        file.Position = place.Offset;
        var reader = new BlockReader(file, file.Name) { number = place.Number };
        reader.Next();
        reader.taken = place.Taken;
        return reader;
    }

    /// <summary>Leaves the rest of the file, with its end, to another reader.</summary>
    public (string Path, BlockPlace Place) HandOver()
    {
        handedOver = true;
        return (Path.GetFullPath(path), new BlockPlace(file.Position - length - sizeof(int) - sizeof(ulong), number - 1, taken));
    }

    public void Transfer(Span<byte> bytes)
    {
        while (bytes.Length > 0)
        {
            if (taken == length && Next() == 0) throw Damaged("its tables end early");
            int count = Math.Min(bytes.Length, length - taken);
            block.AsSpan(taken, count).CopyTo(bytes);
            bytes = bytes[count..];
            taken += count;
        }
    }

    /// <summary>The whole of the next block, valid until the next call.</summary>
    public ReadOnlyMemory<byte> ReadBlock() => block.AsMemory(0, taken = Next());

    /// <summary>Checks the remaining blocks, and keeps none.</summary>
    public void Skip()
    {
        while (Next() > 0) taken = length;
        if (file.ReadByte() >= 0) throw Damaged("it goes on after its tables");
    }

    public void RequireEnd()
    {
        if (!handedOver && (taken < length || Next() > 0 || file.ReadByte() >= 0)) throw Damaged("it goes on after its tables");
    }

    public InputException Damaged(string how) =>
        new(path, $"this checkpoint is damaged: {how}", "Restore it from a copy, or move it away to start afresh") { IsDamage = true };

    private int Next()
    {
        Span<byte> field = stackalloc byte[8];
        Fill(field[..4]);
        (length, taken) = (BinaryPrimitives.ReadInt32LittleEndian(field), 0);
        if (length is < 0 or > BlockWriter.MostBytes) throw Damaged($"block {number + 1} has an impossible length");
        Fill(block.AsSpan(0, length));
        Fill(field);
        return BinaryPrimitives.ReadUInt64LittleEndian(field) == XxHash3.HashToUInt64(block.AsSpan(0, length), number++)
            ? length
            : throw Damaged($"block {number} fails its checksum");
    }

    private void Fill(Span<byte> bytes)
    {
        if (file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length) throw Damaged("it is cut short");
    }
}
