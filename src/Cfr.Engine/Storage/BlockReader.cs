using System.Buffers.Binary;

namespace Cfr.Engine.Storage;

/// <summary>Reads a file in the <see cref="BlockFormat"/>. It returns no byte of a block it has not checked.</summary>
internal sealed class BlockReader(Stream file, string path) : ITableStream
{
    // The content of the current block, its length, and how much of it has been read.
    private readonly byte[] content = GC.AllocateUninitializedArray<byte>(BlockFormat.MostContentBytes);
    private int length;
    private int bytesRead;

    private long nextBlockNumber;
    private bool handedOver;

    /// <summary>Continues a file where another reader handed it over.</summary>
    public static BlockReader ContinueAt(FileStream file, BlockPosition place)
    {
        file.Position = place.Offset;
        var reader = new BlockReader(file, file.Name) { nextBlockNumber = place.Number };
        reader.LoadNextBlock();
        reader.bytesRead = place.BytesRead;
        return reader;
    }

    /// <summary>Leaves the rest of the file, with its end, to another reader.</summary>
    public (string Path, BlockPosition Place) HandOver()
    {
        handedOver = true;
        long blockOffset = file.Position - BlockFormat.ChecksumBytes - length - BlockFormat.LengthBytes;
        return (Path.GetFullPath(path), new BlockPosition(blockOffset, nextBlockNumber - 1, bytesRead));
    }

    public void Transfer(Span<byte> bytes)
    {
        while (bytes.Length > 0)
        {
            if (bytesRead == length)
            {
                LoadNextBlock();
                if (length == 0) throw Damaged("its tables end early");
            }

            int count = Math.Min(bytes.Length, length - bytesRead);
            content.AsSpan(bytesRead, count).CopyTo(bytes);
            bytes = bytes[count..];
            bytesRead += count;
        }
    }

    /// <summary>The whole of the next block, valid until the next call.</summary>
    public ReadOnlyMemory<byte> ReadBlock()
    {
        LoadNextBlock();
        bytesRead = length;
        return content.AsMemory(0, length);
    }

    /// <summary>Checks the remaining blocks and the end of the file, and keeps nothing.</summary>
    public void VerifyRest()
    {
        do
        {
            LoadNextBlock();
        }
        while (length > 0);
        if (file.ReadByte() >= 0) throw TooLong();
    }

    /// <summary>Checks that only the empty block is left, unless the file was handed over.</summary>
    public void RequireEnd()
    {
        if (handedOver) return;
        if (bytesRead < length) throw TooLong();
        LoadNextBlock();
        if (length > 0 || file.ReadByte() >= 0) throw TooLong();
    }

    public InputException Damaged(string how) =>
        new(path, $"this checkpoint is damaged: {how}", "Restore it from a copy, or move it away to start afresh")
        {
            IsDamagedCheckpoint = true,
        };

    private InputException TooLong() => Damaged("it goes on after its tables");

    private void LoadNextBlock()
    {
        long number = nextBlockNumber;
        nextBlockNumber++;
        bytesRead = 0;

        Span<byte> lengthField = stackalloc byte[BlockFormat.LengthBytes];
        ReadExactly(lengthField);
        length = BinaryPrimitives.ReadInt32LittleEndian(lengthField);
        if (length is < 0 or > BlockFormat.MostContentBytes)
            throw Damaged($"block {number + 1} has an impossible length");

        ReadExactly(content.AsSpan(0, length));
        Span<byte> checksumField = stackalloc byte[BlockFormat.ChecksumBytes];
        ReadExactly(checksumField);
        ulong checksum = BinaryPrimitives.ReadUInt64LittleEndian(checksumField);
        if (checksum != BlockFormat.Checksum(content.AsSpan(0, length), number))
            throw Damaged($"block {number + 1} fails its checksum");
    }

    private void ReadExactly(Span<byte> bytes)
    {
        int count = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (count < bytes.Length) throw Damaged("it is cut short");
    }
}
