namespace Cfr.Common;

/// <summary>
/// What the file system says of a file or folder. Times are in the system's own units, and are only compared.
/// </summary>
/// <param name="Identity">Equal for all names of one file, or null where the system does not tell.</param>
/// <param name="Length">In bytes.</param>
/// <param name="Written">The time of the content, which a copy can carry over.</param>
/// <param name="Changed">The time of the last change of any kind, which a copy cannot carry over.</param>
/// <param name="Created">Null where the file system does not keep it.</param>
/// <param name="Kind">Never a link, if links were followed.</param>
internal readonly record struct FileStatus(
    FileIdentity? Identity,
    long Length,
    long Written,
    long Changed,
    long? Created,
    FileKind Kind)
{
    /// <summary>Of what the path finally leads to, or null if that cannot be reached.</summary>
    public static FileStatus? Of(string path) => Read(path, followLinks: true);

    /// <summary>Of the entry in its folder, which may be a symbolic link.</summary>
    public static FileStatus? OfEntry(string path) => Read(path, followLinks: false);

    private static FileStatus? Read(string path, bool followLinks)
    {
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal)) return null;
        FileStatus? native = OperatingSystem.IsWindows()
            ? WindowsFiles.Status(path, followLinks)
            : UnixFiles.Status(path, followLinks);
        return native ?? ReadPortably(path, followLinks);
    }

    private static FileStatus? ReadPortably(string path, bool followLinks)
    {
        try
        {
            var file = new FileInfo(followLinks ? FilePaths.Target(path) : path);
            if (!file.Exists) return null;
            long written = file.LastWriteTimeUtc.Ticks;
            FileKind kind = file.LinkTarget is null ? FileKind.Ordinary : FileKind.Link;
            return new FileStatus(Identity: null, file.Length, written, written, Created: null, kind);
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            return null;
        }
    }
}

internal enum FileKind
{
    /// <summary>A file or a folder.</summary>
    Ordinary,

    Link,

    /// <summary>A device, a pipe or a socket.</summary>
    Special,
}

/// <summary>A file's volume, and its number there: the inode, or on Windows the file ID.</summary>
internal readonly record struct FileIdentity(ulong Volume, UInt128 Number);
