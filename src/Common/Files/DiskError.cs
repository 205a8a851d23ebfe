namespace Cfr.Common;

/// <summary>Tells the errors of a disk, which may pass, from faults in the program.</summary>
internal static class DiskError
{
    private const int SharingViolation = unchecked((int)0x8007_0020);
    private const int LockViolation = unchecked((int)0x8007_0021);
    private const int AccessDenied = unchecked((int)0x8007_0005);

    // On Unix the result of an IOException is the errno, here EWOULDBLOCK.
    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    public static bool Is(Exception error) => error is IOException or UnauthorizedAccessException || IsSizeLimit(error);

    /// <summary>Whether another process has locked the file.</summary>
    public static bool IsLocked(Exception error) =>
        error is IOException && (error.HResult is SharingViolation or LockViolation || error.HResult == WouldBlock);

    /// <summary>Whether this is how Windows refuses to rename over a file that a reader has open.</summary>
    public static bool IsOpenElsewhere(Exception error) =>
        error is IOException { HResult: SharingViolation or LockViolation or AccessDenied };

    public static string Describe(Exception error) => IsSizeLimit(error)
        ? "the file would be larger than the file system or this process's limit (ulimit -f) allows."
        : error.Message;

    /// <summary>For work that is tried again later, or is not needed.</summary>
    public static bool Try(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception error) when (Is(error))
        {
            return false;
        }
    }

    /// <summary>
    /// .NET reports EFBIG as an argument that is out of range, and only its message tells it from others.
    /// </summary>
    private static bool IsSizeLimit(Exception error) =>
        error is ArgumentOutOfRangeException
        && error.Message.Contains("file length was too large", StringComparison.Ordinal);
}
