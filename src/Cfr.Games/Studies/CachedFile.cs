using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Games.Studies;

/// <summary>What was read from one version of a file, or why that failed.</summary>
internal sealed record FileReading<T>(FileStatus Status, T? Content, Exception? Error)
    where T : class;

/// <summary>Reads a file again only when it has changed. Threads may share it.</summary>
internal sealed class CachedFile<T>(string path, Func<string, T> read)
    where T : class
{
    private volatile FileReading<T>? last;

    /// <summary>Gives null if there is no such file.</summary>
    public FileReading<T>? Read()
    {
        if (FileStatus.Of(path) is not { } status) return null;
        if (last is { } known && known.Status == status) return known;
        try
        {
            if (status.Kind == FileKind.Special)
                throw new InputException(path, "this is a device or a pipe", "Move it out of the study's folder");
            return last = new FileReading<T>(status, read(path), Error: null);
        }
        catch (Exception error) when (error is InputException || DiskError.Is(error))
        {
            // A file that another process has just deleted is not damaged. An error is not kept, since it may pass.
            return Path.Exists(path) ? new FileReading<T>(status, Content: null, error) : null;
        }
    }
}
