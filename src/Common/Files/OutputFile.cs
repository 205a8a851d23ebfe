using Cfr.Engine;

namespace Cfr.Common;

/// <summary>
/// The one way in which Cfr writes a file. An instance holds the file's lock until it is disposed. It replaces the
/// file whole or not at all: it writes a draft, flushes it to the disk, renames it, and syncs the folder.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    // On Windows, a virus scanner or a backup keeps a file from being replaced, mostly for a moment.
    private const int RenameTries = 50;

    private static readonly TimeSpan RenamePause = TimeSpan.FromMilliseconds(100);

    private readonly string target;
    private readonly string? draft;
    private readonly FileStream? heldLock;
    private readonly Disk disk;

    private OutputFile(string target, string? draft, FileStream? heldLock, Disk? disk)
    {
        this.target = target;
        this.draft = draft;
        this.heldLock = heldLock;
        this.disk = disk ?? Disk.Real;
    }

    /// <summary>Takes a file's lock, which is a hidden file beside it, since the file itself gets replaced.</summary>
    /// <exception cref="FileInUseException">Another writer has it.</exception>
    public static OutputFile Lock(string path, Disk? disk = null)
    {
        if (FilePaths.IsDevice(path)) return new OutputFile(path, draft: null, heldLock: null, disk);
        string target = FilePaths.Target(path);
        string hidden = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetFileName(target)}");
        try
        {
            var heldLock = new FileStream(
                $"{hidden}.lock",
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose);

            // Only the lock's holder touches the draft, so one name serves, and drafts of crashes do not pile up.
            return new OutputFile(target, $"{hidden}.draft", heldLock, disk);
        }
        catch (IOException error) when (DiskError.IsLocked(error))
        {
            throw new FileInUseException(path, error);
        }
    }

    /// <summary>Takes the lock of a file that a user has named, before any work is spent on its content.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static OutputFile Claim(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
            throw new InputException(path, "this is not a file's name", "Name a file to write");
        bool isReserved = OperatingSystem.IsWindows() && FilePaths.IsReservedOnWindows(Path.GetFileName(path));
        if (isReserved && !FilePaths.IsDevice(path))
            throw new InputException(path, "Windows allows no file of this name", "Choose another");
        try
        {
            return Lock(path);
        }
        catch (FileInUseException)
        {
            throw new InputException(
                path, "another Cfr is writing this file", "Wait for it to end, or name another file");
        }
        catch (DirectoryNotFoundException)
        {
            throw new InputException(path, "its folder does not exist", "Create the folder first");
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            throw new InputException(path, "this file cannot be written", "Choose a folder that you may write to");
        }
    }

    /// <summary>
    /// For a writer whose right to the file is the existence of <paramref name="draftFolder"/>. It takes no lock,
    /// which a frozen process would never give back.
    /// </summary>
    public static OutputFile Fenced(string path, string draftFolder, Disk? disk = null) =>
        new(FilePaths.Target(path), Path.Combine(draftFolder, $"{Guid.NewGuid():N}.draft"), heldLock: null, disk);

    /// <summary>Replaces a file once, and holds its lock only for that.</summary>
    public static void Write(string path, Action<Stream> write, Disk? disk = null)
    {
        using OutputFile file = Lock(path, disk);
        file.Replace(write);
    }

    /// <summary>A crash at any moment leaves the old content or the new.</summary>
    /// <param name="write">Writes the new content.</param>
    /// <param name="previous">Where to keep the old content, if anywhere.</param>
    public void Replace(Action<Stream> write, string? previous = null)
    {
        try
        {
            if (draft is null)
                WriteToDevice(write);
            else
                ReplaceWithDraft(draft, write, previous);
        }
        catch (ArgumentOutOfRangeException error) when (DiskError.Is(error))
        {
            throw new IOException($"{target}: {DiskError.Describe(error)}", error);
        }
    }

    public void Dispose() => heldLock?.Dispose();

    private void WriteToDevice(Action<Stream> write)
    {
        using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        write(device);
    }

    private void ReplaceWithDraft(string draftPath, Action<Stream> write, string? previous)
    {
        try
        {
            using (FileStream stream = disk.CreateDraft(draftPath))
            {
                KeepPermissions(draftPath);
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            // A fenced writer that has lost its folder has no draft, and must move nothing.
            if (previous is not null && File.Exists(target) && File.Exists(draftPath)) Rename(target, previous);
            Rename(draftPath, target);
            disk.SyncFolder(Path.GetDirectoryName(target)!);
        }
        catch
        {
            DiskError.Try(() => File.Delete(draftPath));
            throw;
        }
    }

    /// <summary>A private file stays private. Its owner may always write, since shards open the draft again.</summary>
    private void KeepPermissions(string draftPath) => DiskError.Try(() =>
    {
        if (!OperatingSystem.IsWindows() && File.Exists(target))
            File.SetUnixFileMode(draftPath, File.GetUnixFileMode(target) | UnixFileMode.UserWrite);
    });

    private void Rename(string from, string to)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                disk.Rename(from, to);
                return;
            }
            catch (IOException error) when (tries < RenameTries && DiskError.IsOpenElsewhere(error))
            {
                Thread.Sleep(RenamePause);
            }
        }
    }
}

internal sealed class FileInUseException(string path, Exception cause)
    : IOException($"{path}: another Cfr is writing this file. Wait for it to end.", cause);
