using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Cfr.Engine.Sampling;

/// <summary>
/// A hash of 128 bits that stands for an information set's name. Among a billion sets, the chance that any two share
/// one is below 10⁻²⁰.
/// </summary>
internal readonly record struct InfosetKey(ulong Low, ulong High)
{
    public static InfosetKey Of(string name)
    {
        UInt128 hash = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(name.AsSpan()));
        return new InfosetKey((ulong)hash, (ulong)(hash >> 64));
    }

    /// <summary>The set's partition among those of all players.</summary>
    public int PartitionOf(int player) => (player * LearnerNumber.Partitions) + (int)(High % LearnerNumber.Partitions);

    public override int GetHashCode() => (int)Low;
}
