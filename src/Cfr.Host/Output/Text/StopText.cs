using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Output;

/// <summary>Why a solve on the command line stopped short of its limits, and how to go on.</summary>
internal static class StopText
{
    private const string MemoryIsFull = "the information sets that sampling has met fill the memory limit. "
        + "To go on, resume the solve's --checkpoint with a larger --memory.";

    private const string TablesHaveStalled =
        "16-bit tables have stopped coming closer to the target. Solve afresh without --precision 16.";

    /// <summary>Returns null if the solve has met a limit, or was interrupted.</summary>
    public static string? Explain(SolvePlan plan, StopReason? reason) => reason switch
    {
        StopReason.Memory => MemoryIsFull,
        StopReason.Precision when plan.Widened is { } widened => CannotWiden(widened),
        StopReason.Precision => TablesHaveStalled,
        _ => null,
    };

    private static string CannotWiden(SolvePlan widened)
    {
        string needed = Printable.Bytes((double)(widened.MemoryBytes + MachineMemory.RuntimeBytes));
        return $"going on takes 32-bit tables and {needed} of memory, which is beyond its limit. "
            + $"This machine has {Printable.Bytes(MachineMemory.Available)}. "
            + "Resume the checkpoint with more memory, or with --precision 16 to keep these tables.";
    }
}
