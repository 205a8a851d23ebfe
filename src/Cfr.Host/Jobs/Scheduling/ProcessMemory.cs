using System.Runtime;
using System.Runtime.InteropServices;

namespace Cfr.Host.Jobs;

/// <summary>Makes the process give back what a job no longer needs, so that the budget holds.</summary>
internal static class ProcessMemory
{
    // Above this, what compiling leaves on the managed heap is worth a collection.
    private const long LargeTableBytes = 10_000_000;

    /// <summary>
    /// Once glibc has seen a block of up to 32 MB freed, it serves such blocks from heaps that it keeps, one for each
    /// thread. With a fixed threshold, every table goes back to the system when it is freed.
    /// </summary>
    public static void ReturnFreedTables()
    {
        // The number of M_MMAP_THRESHOLD, and its usual value.
        const int MapThreshold = -3;
        const int DefaultThresholdBytes = 128 << 10;
        try
        {
            if (OperatingSystem.IsLinux()) _ = SetAllocatorOption(MapThreshold, DefaultThresholdBytes);
        }
        catch (EntryPointNotFoundException)
        {
            // Other C libraries do not keep such blocks, and lack the call.
        }
    }

    /// <summary>To be called after tables of this size have been made or freed.</summary>
    public static void Collect(long tableBytes)
    {
        if (tableBytes < LargeTableBytes) return;
        GCSettings.LargeObjectHeapCompactionMode = GCLargeObjectHeapCompactionMode.CompactOnce;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    [DllImport("libc", EntryPoint = "mallopt")]
    private static extern int SetAllocatorOption(int option, int value);
}
