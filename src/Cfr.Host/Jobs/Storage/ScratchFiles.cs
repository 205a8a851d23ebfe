using Cfr.Common;

namespace Cfr.Host.Jobs;

/// <summary>
/// The worker's temporary files and folders. They are within the state folder, so all nodes of a cluster see them, and
/// they can be renamed into place.
/// </summary>
internal sealed class ScratchFiles(string folder)
{
    private const int BufferBytes = 1 << 14;

    public string Folder => folder;

    /// <summary>Deletes a temporary file or folder, if it is there and the disk allows it.</summary>
    public static void Delete(string path) => DiskError.Try(() =>
    {
        if (Directory.Exists(path)) Directory.Delete(path, recursive: true);
        else File.Delete(path);
    });

    /// <summary>An unused path for a temporary file or folder.</summary>
    public string NewPath() => Path.Combine(folder, $"cfr-{Guid.NewGuid():N}.tmp");

    /// <summary>A file that is gone once this stream is closed.</summary>
    public FileStream Create() => new(
        NewPath(),
        FileMode.CreateNew,
        FileAccess.ReadWrite,
        FileShare.ReadWrite | FileShare.Delete,
        BufferBytes,
        FileOptions.DeleteOnClose);

    /// <summary>Fills a new temporary file, and returns it to be read from its start.</summary>
    public FileStream Write(Action<Stream> write, CancellationToken cancellation)
    {
        FileStream scratch = Create();
        try
        {
            using (var file = new CancellableFile(scratch.Name, cancellation)) write(file);
            return scratch;
        }
        catch
        {
            scratch.Dispose();
            throw;
        }
    }

    /// <summary>Deletes what a crash has left behind, if it was last written before this time.</summary>
    public void DeleteLeftovers(DateTime writtenBefore)
    {
        foreach (string path in Directory.GetFileSystemEntries(folder, "cfr-*.tmp"))
        {
            if (File.GetLastWriteTimeUtc(path) < writtenBefore) Delete(path);
        }
    }
}
