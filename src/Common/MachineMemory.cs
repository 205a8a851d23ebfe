namespace Cfr.Common;

/// <summary>The memory that solves have to fit in.</summary>
internal static class MachineMemory
{
    /// <summary>What the process takes before it holds any game.</summary>
    public const long RuntimeBytes = 50_000_000;

    /// <summary>The machine's memory, or the share of a container's that the runtime allows itself.</summary>
    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>What this process has not yet taken of <see cref="Available"/>.</summary>
    public static long Left => Available - Environment.WorkingSet;
}
