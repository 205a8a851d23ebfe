using System.Buffers.Binary;
using System.IO.Hashing;

namespace Cfr.Games.Solutions;

/// <summary>
/// What the writer and the reader of a solution file's blocks agree on. docs/stored-files.md has the format.
/// </summary>
internal static class Framing
{
    public const int Version = 1;

    /// <summary>The signature and the version.</summary>
    public const int StartBytes = 12;

    /// <summary>The index's offset and the signature again.</summary>
    public const int EndBytes = 16;

    /// <summary>A block starts with the length of its content, and with the length of that when compressed.</summary>
    public const int LengthBytes = 8;

    public const int ChecksumBytes = 8;

    public const int MostContentBytes = 1 << 30;

    public static ReadOnlySpan<byte> Signature => "CFRSOLN\n"u8;

    /// <summary>The format that the first <see cref="StartBytes"/> of a file name.</summary>
    public static int VersionOf(ReadOnlySpan<byte> start) =>
        BinaryPrimitives.ReadInt32LittleEndian(start[Signature.Length..]);

    /// <summary>The offset is the seed, so a block that has moved counts as damaged.</summary>
    public static ulong Checksum(ReadOnlySpan<byte> lengthsAndContent, long offset) =>
        XxHash3.HashToUInt64(lengthsAndContent, seed: offset);
}
