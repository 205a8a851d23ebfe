using System.Buffers.Binary;
using System.IO.Compression;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Solutions;

/// <summary>
/// Reads single blocks of a solution file, and checks each as it is read. The file stays open, so it may be replaced
/// meanwhile.
/// </summary>
internal sealed class BlockFileReader : IDisposable
{
    private readonly FileStream file;
    private readonly long endOfBlocks;
    private readonly Dictionary<BlockKey, long> offsets = [];

    /// <exception cref="InputException">The file is of another kind, is cut off, or has a damaged index.</exception>
    public BlockFileReader(string path)
    {
        Path = path;
        if (FileStatus.Of(path) is { Kind: FileKind.Special })
            throw new InputException(path, "this is a device or a pipe", "Save the solution in a file, and name that");
        file = InputFile.Open(path);
        try
        {
            RequireStart();
            endOfBlocks = file.Length - Framing.EndBytes;
            Parse(Unpack(IndexOffset()), ReadIndex);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public string Path { get; }

    public bool Has(BlockKey key) => offsets.ContainsKey(key);

    public byte[] Read(BlockKey key) =>
        offsets.TryGetValue(key, out long offset) ? Unpack(offset) : throw Damaged("a part of it is missing");

    public T Read<T>(BlockKey key, Func<BinaryReader, T> readContent) => Parse(Read(key), readContent);

    /// <summary>Checks every block's checksum.</summary>
    public void Verify()
    {
        foreach (long offset in offsets.Values)
            ReadChecked(offset);
    }

    public void CopyTo(Stream stream)
    {
        file.Position = 0;
        file.CopyTo(stream);
    }

    public InputException Damaged(string cause) =>
        new(Path, $"this solution file is damaged: {cause}", "Copy it again from where it came, or solve again");

    public void Dispose() => file.Dispose();

    private void RequireStart()
    {
        byte[] start = InputFile.ReadStart(file, Framing.StartBytes);
        if (!start.AsSpan().StartsWith(Framing.Signature))
        {
            ForeignFiles.RefusePioSave(Path, start);
            throw new InputException(
                Path, "this is not a solution file", "Name one that cfr solve GAME --solution FILE has written");
        }
        if (file.Length < Framing.StartBytes + Framing.EndBytes) throw Damaged("it is cut off");

        int version = Framing.VersionOf(start);
        if (version < 1) throw Damaged("it names no format");
        if (version <= Framing.Version) return;
        throw new InputException(
            Path,
            $"this solution file has format {version}, and this Cfr reads up to {Framing.Version}",
            "Open it with a newer Cfr");
    }

    private long IndexOffset()
    {
        byte[] end = ReadAt(endOfBlocks, Framing.EndBytes);
        if (!end.AsSpan().EndsWith(Framing.Signature)) throw Damaged("it is cut off, or its end is overwritten");
        return BinaryPrimitives.ReadInt64LittleEndian(end);
    }

    private int ReadIndex(BinaryReader reader)
    {
        int count = reader.ReadInt32();
        for (int entry = 0; entry < count; entry++)
        {
            var key = new BlockKey((BlockKind)reader.ReadByte(), reader.ReadByte(), reader.ReadInt64());
            offsets[key] = reader.ReadInt64();
        }
        return count;
    }

    private T Parse<T>(byte[] content, Func<BinaryReader, T> readContent)
    {
        using var reader = new BinaryReader(new MemoryStream(content));
        try
        {
            return readContent(reader);
        }
        catch (Exception error) when (error is IOException or FormatException or InvalidDataException)
        {
            throw Damaged("a part of it cannot be read");
        }
    }

    private byte[] Unpack(long offset)
    {
        byte[] block = ReadChecked(offset);
        int contentLength = BinaryPrimitives.ReadInt32LittleEndian(block);
        if (contentLength is < 0 or > Framing.MostContentBytes) throw DamagedAt(offset);

        byte[] content = new byte[contentLength];
        ReadOnlySpan<byte> packed = block.AsSpan(Framing.LengthBytes..^Framing.ChecksumBytes);
        bool isWhole = BrotliDecoder.TryDecompress(packed, content, out int unpackedLength);
        return isWhole && unpackedLength == contentLength ? content : throw DamagedAt(offset);
    }

    private byte[] ReadChecked(long offset)
    {
        const int FrameBytes = Framing.LengthBytes + Framing.ChecksumBytes;
        if (offset < Framing.StartBytes || offset > endOfBlocks - FrameBytes) throw Damaged("its index is wrong");

        int packedLength = BinaryPrimitives.ReadInt32LittleEndian(ReadAt(offset + sizeof(int), sizeof(int)));
        long mostPacked = Math.Min(endOfBlocks - offset, Array.MaxLength) - FrameBytes;
        if (packedLength < 0 || packedLength > mostPacked) throw DamagedAt(offset);

        byte[] block = ReadAt(offset, FrameBytes + packedLength);
        ulong stored = BinaryPrimitives.ReadUInt64LittleEndian(block.AsSpan(^Framing.ChecksumBytes));
        ulong found = Framing.Checksum(block.AsSpan(..^Framing.ChecksumBytes), offset);
        return stored == found ? block : throw DamagedAt(offset);
    }

    private byte[] ReadAt(long offset, int count)
    {
        byte[] bytes = new byte[count];
        file.Position = offset;
        int read = file.ReadAtLeast(bytes, count, throwOnEndOfStream: false);
        return read == count ? bytes : throw Damaged("it is cut off");
    }

    private InputException DamagedAt(long offset) => Damaged($"the block at byte {offset} fails its checksum");
}
