using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Cfr.Engine.Trees;

/// <summary>Hashes the numbers that define a game.</summary>
internal sealed class Fingerprint
{
    private const int BufferLength = 512;

    private readonly XxHash128 hash = new();
    private readonly long[] buffer = new long[BufferLength];
    private int buffered;

    /// <param name="kind">Keeps apart games of different kinds that add the same numbers.</param>
    public Fingerprint(string kind) => hash.Append(Encoding.UTF8.GetBytes(kind));

    public void Add(long value)
    {
        if (buffered == buffer.Length) Flush();
        buffer[buffered] = value;
        buffered++;
    }

    // Adding zero turns -0 into 0.
    public void Add(double value) => Add(BitConverter.DoubleToInt64Bits(value + 0.0));

    public UInt128 Finish()
    {
        Flush();
        return hash.GetCurrentHashAsUInt128();
    }

    private void Flush()
    {
        hash.Append(MemoryMarshal.AsBytes(buffer.AsSpan(0, buffered)));
        buffered = 0;
    }
}
