using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Cfr.Engine.Trees;

/// <summary>Hashes the numbers that define a game.</summary>
internal sealed class Fingerprint
{
    private readonly XxHash128 hash = new();
    private readonly long[] pending = new long[512];
    private int count;

    public Fingerprint(string kind) => hash.Append(Encoding.UTF8.GetBytes(kind));

    public void Add(long value)
    {
        if (count == pending.Length) Drain();
        pending[count++] = value;
    }

    // Adding zero turns -0 into 0.
    public void Add(double value) => Add(BitConverter.DoubleToInt64Bits(value + 0.0));

    public UInt128 Finish()
    {
        Drain();
        return hash.GetCurrentHashAsUInt128();
    }

    private void Drain()
    {
        hash.Append(MemoryMarshal.AsBytes(pending.AsSpan(0, count)));
        count = 0;
    }
}
