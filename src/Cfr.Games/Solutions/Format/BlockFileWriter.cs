using System.Buffers.Binary;
using System.IO.Compression;

namespace Cfr.Games.Solutions;

/// <summary>Writes compressed blocks and then their index. It never seeks, so the stream may be a download.</summary>
internal sealed class BlockFileWriter
{
    // Higher qualities take several times as long, for a few percent.
    private const int Quality = 4;
    private const int WindowBits = 20;

    private readonly Stream stream;
    private readonly List<(BlockKey Key, long Offset)> index = [];
    private long offset;

    public BlockFileWriter(Stream stream)
    {
        this.stream = stream;
        byte[] version = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(version, Framing.Version);
        Append([.. Framing.Signature, .. version]);
    }

    public void Write(BlockKey key, Action<BinaryWriter> writeContent)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        writeContent(writer);
        Write(key, content.GetBuffer().AsSpan(0, (int)content.Length));
    }

    public void Write(BlockKey key, ReadOnlySpan<byte> content)
    {
        if (content.Length > Framing.MostContentBytes)
            throw new IOException("A part of the solution is too large for a solution file");

        int mostPacked = BrotliEncoder.GetMaxCompressedLength(content.Length);
        byte[] block = GC.AllocateUninitializedArray<byte>(Framing.LengthBytes + mostPacked + Framing.ChecksumBytes);
        Span<byte> packed = block.AsSpan(Framing.LengthBytes, mostPacked);
        if (!BrotliEncoder.TryCompress(content, packed, out int packedLength, Quality, WindowBits))
            throw new IOException("A part of the solution could not be compressed");

        BinaryPrimitives.WriteInt32LittleEndian(block, content.Length);
        BinaryPrimitives.WriteInt32LittleEndian(block.AsSpan(sizeof(int)), packedLength);
        int checkedLength = Framing.LengthBytes + packedLength;
        ulong checksum = Framing.Checksum(block.AsSpan(0, checkedLength), offset);
        BinaryPrimitives.WriteUInt64LittleEndian(block.AsSpan(checkedLength), checksum);

        index.Add((key, offset));
        Append(block.AsSpan(0, checkedLength + Framing.ChecksumBytes));
    }

    public void Finish()
    {
        byte[] indexOffset = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(indexOffset, offset);
        Write(new BlockKey(BlockKind.Index), WriteIndex);
        Append([.. indexOffset, .. Framing.Signature]);
    }

    private void WriteIndex(BinaryWriter writer)
    {
        writer.Write(index.Count);
        foreach ((BlockKey key, long start) in index)
        {
            writer.Write((byte)key.Kind);
            writer.Write((byte)key.Deals);
            writer.Write(key.Number);
            writer.Write(start);
        }
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        stream.Write(bytes);
        offset += bytes.Length;
    }
}
