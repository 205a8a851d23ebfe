using System.Diagnostics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>What outlives the process. docs/operating.md lists what the folder holds.</summary>
internal sealed class StateFolder : IDisposable
{
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan LockRetryDelay = TimeSpan.FromMilliseconds(20);

    private readonly WorkerOptions options;
    private readonly Disk disk;
    private readonly FileStream folderLock;

    public StateFolder(WorkerOptions options, Disk? disk = null)
    {
        this.options = options;
        this.disk = disk ?? Disk.Real;
        Root = Path.GetFullPath(options.StateFolder);
        Folders = new JobFolders(Root, this.disk);
        Scratch = new ScratchFiles(options.ScratchFolder);
        folderLock = CreateAndLock();

        // In a cluster, a recent temporary file may be another node's.
        DateTime cutoff = options.Cluster is null ? DateTime.MaxValue : DateTime.UtcNow.AddDays(-1);
        Scratch.DeleteLeftovers(writtenBefore: cutoff);
    }

    public string Root { get; }

    public JobFolders Folders { get; }

    public ScratchFiles Scratch { get; }

    /// <summary>The ids of a cluster's jobs, in order.</summary>
    public IEnumerable<string> SharedGames() => Directory.GetFiles(options.GamesFolder)
        .Select(path => Path.GetFileName(path))
        .Where(id => !WatchedFolder.Ignores(id))
        .Order(StringComparer.Ordinal);

    /// <summary>Whether a cluster has a job of this name. A single worker on a cluster's folder may ask too.</summary>
    public bool IsShared(string id) => File.Exists(Path.Combine(Root, "games", id));

    /// <summary>Copies a watched file, with its time, to where all nodes see it.</summary>
    public void Share(string id)
    {
        using FileStream source = InputFile.Open(options.PathOf(id));
        using var copy = OutputFile.Fenced(options.GamePath(id), Scratch.Folder, disk);
        copy.Replace(draft =>
        {
            source.CopyTo(draft);
            draft.Flush();
            DateTime written = File.GetLastWriteTimeUtc(source.SafeFileHandle);
            File.SetLastWriteTimeUtc(((FileStream)draft).SafeFileHandle, written);
        });
    }

    /// <summary>Changes a job's record, under a lock against other requests and other nodes.</summary>
    public async Task UpdateRecordAsync(string id, Func<JobRecord, JobRecord> change)
    {
        JobFolder folder = Folders.Of(id);
        folder.Create();
        using OutputFile file = await WaitForLockAsync(() => OutputFile.Lock(folder.RecordFile, disk));
        change(folder.ReadRecord()).Write(file);
    }

    /// <summary>
    /// In a cluster, keeps other nodes from giving names to jobs meanwhile. They may watch the same folder.
    /// </summary>
    public async Task<IDisposable?> LockNamesAsync() => options.Cluster is null
        ? null
        : await WaitForLockAsync(() => OpenLock("names.lock", FileAccess.Write, FileShare.None));

    public void Dispose() => folderLock.Dispose();

    private static async Task<T> WaitForLockAsync<T>(Func<T> take)
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < LockTimeout)
        {
            try
            {
                return take();
            }
            catch (IOException error) when (error is FileInUseException || DiskError.IsLocked(error))
            {
                // Its holder mostly needs a few milliseconds.
                await Task.Delay(LockRetryDelay);
            }
        }
        throw RequestException.Unavailable("Another node or request is changing the jobs. Ask again in a moment.");
    }

    private FileStream OpenLock(string name, FileAccess access, FileShare share) =>
        new(Path.Combine(Root, name), FileMode.OpenOrCreate, access, share);

    private FileStream CreateAndLock()
    {
        try
        {
            Directory.CreateDirectory(Scratch.Folder);
            Directory.CreateDirectory(Path.Combine(Root, "jobs"));
            Directory.CreateDirectory(options.GamesFolder);

            // A single worker's lock is exclusive, and the nodes of a cluster share theirs.
            return options.Cluster is null
                ? OpenLock("lock", FileAccess.ReadWrite, FileShare.None)
                : OpenLock("lock", FileAccess.Read, FileShare.Read);
        }
        catch (IOException error) when (DiskError.IsLocked(error))
        {
            throw new InputException(
                options.StateFolder,
                "another worker is using this state folder",
                "Stop it, or give this one its own with --state");
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            throw new InputException(
                options.StateFolder,
                $"the state folder cannot be written: {error.Message.TrimEnd('.')}",
                "Name a folder that you may write to with --state");
        }
    }
}
