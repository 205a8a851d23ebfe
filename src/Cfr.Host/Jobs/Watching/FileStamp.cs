using System.IO.Hashing;
using System.Text;
using Cfr.Common;

namespace Cfr.Host.Jobs;

/// <summary>What tells a file from other files, and one version of it from the next.</summary>
/// <param name="Key">Stays the same when the file is renamed, and is not that of any later file.</param>
/// <param name="Content">The status of the file that holds the text, which for a link is its target.</param>
internal readonly record struct FileStamp(string Key, FileStatus Content)
{
    /// <summary>Returns null if the path leads to nothing.</summary>
    public static FileStamp? Of(string path)
    {
        if (FileStatus.OfEntry(path) is not { } entry) return null;
        FileStatus? content = entry.Kind == FileKind.Link ? FileStatus.Of(path) : entry;
        return content is null ? null : new FileStamp(KeyOf(entry), content.Value);
    }

    /// <summary>
    /// A file system gives a deleted file's number to the next new one, so the time of creation is added, or where that
    /// is not kept the time of writing. The volume is left out, since its number may change when it is mounted again.
    /// </summary>
    private static string KeyOf(FileStatus entry)
    {
        long time = entry.Created > 0 ? entry.Created.Value : entry.Written;
        UInt128 number = entry.Identity?.Number ?? (UInt128)entry.Length;
        return Convert.ToHexStringLower(XxHash3.Hash(Encoding.UTF8.GetBytes($"{number} {time}")));
    }
}
