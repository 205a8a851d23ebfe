using System.Runtime.InteropServices;

namespace Cfr.Engine.Simd;

/// <summary>Asks Linux for 2 MB pages under large tables, which avoids most page faults and TLB misses.</summary>
internal static unsafe partial class HugePages
{
    public const long PageBytes = 2 << 20;

    // MADV_HUGEPAGE
    private const int AdviseHugePage = 14;

    public static void Request(void* start, long bytes)
    {
        long firstPage = ((long)start + PageBytes - 1) & -PageBytes;
        long endOfLastPage = ((long)start + bytes) & -PageBytes;
        if (endOfLastPage <= firstPage || !OperatingSystem.IsLinux()) return;

        // The result is ignored, since a table works on ordinary pages too.
        _ = Advise((nint)firstPage, (nuint)(endOfLastPage - firstPage), AdviseHugePage);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
