using Cfr.Common;

namespace Cfr.Engine.Sampling;

/// <summary>
/// The memory that is left for a sampled strategy that is about to be read. The game does not bound its size, and a
/// match holds several at once.
/// </summary>
/// <param name="source">What a refusal names.</param>
internal sealed class MemoryBudget(string source)
{
    private readonly long bytesLeft = MachineMemory.Left;

    /// <exception cref="InputException">So many bytes do not fit.</exception>
    public void Require(long bytes)
    {
        if (bytes <= bytesLeft) return;
        throw new InputException(
            source,
            $"the sampled information sets take more than the {Printable.Bytes(Math.Max(bytesLeft, 0))} of memory "
            + "that are left",
            "Use a machine with more memory, or a solve of fewer iterations");
    }
}
