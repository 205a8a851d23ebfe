using System.Buffers.Binary;

namespace Cfr.Engine.Storage;

/// <summary>Writes a stream of bytes in the <see cref="BlockFormat"/>.</summary>
internal sealed class BlockWriter(Stream file) : ITableStream
{
    private readonly byte[] content = GC.AllocateUninitializedArray<byte>(BlockFormat.MostContentBytes);
    private int length;
    private long blockNumber;
    private bool handedOver;

    /// <summary>Continues a file where another writer handed it over.</summary>
    public static BlockWriter ContinueAt(FileStream file, BlockPosition place)
    {
        file.Position = place.Offset;
        return new BlockWriter(file) { blockNumber = place.Number };
    }

    /// <summary>
    /// Puts all that is written on the disk, and leaves the rest of the file, with its end, to another writer.
    /// </summary>
    public (string Path, BlockPosition Place) HandOver()
    {
        if (file is not FileStream diskFile)
            throw new ArgumentException("A solver with shards can write its checkpoint only to a FileStream.");
        if (length > 0) EndBlock();
        diskFile.Flush(flushToDisk: true);
        handedOver = true;
        return (diskFile.Name, new BlockPosition(file.Position, blockNumber, BytesRead: 0));
    }

    public void Transfer(Span<byte> bytes)
    {
        while (bytes.Length > 0)
        {
            int count = Math.Min(bytes.Length, BlockFormat.MostContentBytes - length);
            bytes[..count].CopyTo(content.AsSpan(length));
            bytes = bytes[count..];
            length += count;
            if (length == BlockFormat.MostContentBytes) EndBlock();
        }
    }

    /// <summary>Writes the bytes since the last block as one block, even if there are none.</summary>
    public void EndBlock()
    {
        Span<byte> lengthField = stackalloc byte[BlockFormat.LengthBytes];
        BinaryPrimitives.WriteInt32LittleEndian(lengthField, length);
        Span<byte> checksumField = stackalloc byte[BlockFormat.ChecksumBytes];
        ulong checksum = BlockFormat.Checksum(content.AsSpan(0, length), blockNumber);
        BinaryPrimitives.WriteUInt64LittleEndian(checksumField, checksum);

        file.Write(lengthField);
        file.Write(content, 0, length);
        file.Write(checksumField);
        blockNumber++;
        length = 0;
    }

    /// <summary>Writes the last bytes and the empty block, unless the file was handed over.</summary>
    public void EndFile()
    {
        if (handedOver) return;
        if (length > 0) EndBlock();
        EndBlock();
    }
}
