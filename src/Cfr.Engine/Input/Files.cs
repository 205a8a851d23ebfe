namespace Cfr.Engine;

/// <summary>Opens users' files with clear refusals, and replaces them whole or not at all.</summary>
internal static class Files
{
    public static FileStream OpenRead(string path)
    {
        if (Directory.Exists(path)) throw new InputException(path, "this is a folder", "Name a file");
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or PathTooLongException or ArgumentException)
        {
            throw new InputException(path, "there is no such file", "Check the name and the folder you are in");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException(path, "this file may not be read", "Check its permissions");
        }
    }

    /// <summary>Refuses a path that <see cref="Replace"/> could not write, before any work is spent on its content.</summary>
    public static void RequireWritable(string path)
    {
        if (path.Length == 0 || Directory.Exists(path)) throw new InputException(path, "this is not a file's name", "Name a file to write");
        if (IsDevice(path)) return;
        string draft = DraftOf(Target(path));
        try
        {
            File.Create(draft).Dispose();
            File.Delete(draft);
        }
        catch (DirectoryNotFoundException)
        {
            throw new InputException(path, "its folder does not exist", "Create the folder first");
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            throw new InputException(path, "this file cannot be written", "Choose a folder that you may write to");
        }
    }

    /// <summary>Writes beside the file, flushes to disk and renames, so that a crash leaves the old content or the new.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="write">Writes the new content.</param>
    /// <param name="previous">Where to keep the old content, if anywhere.</param>
    /// <param name="draft">Where to write first, if not beside the file. Other processes may add to such a draft.</param>
    public static void Replace(string path, Action<Stream> write, string? previous = null, string? draft = null)
    {
        if (IsDevice(path))
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }
        path = Target(path);
        FileShare share = draft is null ? FileShare.None : FileShare.ReadWrite;
        draft ??= DraftOf(path);
        try
        {
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write, share, 1 << 16))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            if (previous is not null && File.Exists(path) && File.Exists(draft)) File.Move(path, previous, overwrite: true);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft)) File.Delete(draft);
        }
    }

    /// <summary>The file that a path finally names, so that a symbolic link is written through and not replaced.</summary>
    public static string Target(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>Whether the path is like /dev/stdout, which is written to and must never be renamed over.</summary>
    public static bool IsDevice(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" or "/proc/self/fd";

    // One name for each file, so that drafts left by crashes do not pile up; FileShare.None keeps two writers apart.
    private static string DraftOf(string path) => Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetFileName(path)}.draft");
}
