using System.IO.Hashing;

namespace Cfr.Engine.Storage;

/// <summary>
/// A stream of bytes is stored as blocks, each with a length, its content and a checksum. The two numbers are
/// little-endian. An empty block ends the file.
/// </summary>
internal static class BlockFormat
{
    public const int LengthBytes = sizeof(int);
    public const int MostContentBytes = 1 << 20;
    public const int ChecksumBytes = sizeof(ulong);

    /// <summary>The hash is seeded with the block's number, so that blocks cannot change places unnoticed.</summary>
    public static ulong Checksum(ReadOnlySpan<byte> content, long blockNumber) =>
        XxHash3.HashToUInt64(content, seed: blockNumber);
}
