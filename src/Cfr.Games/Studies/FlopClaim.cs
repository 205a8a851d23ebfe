using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Games.Studies;

/// <summary>
/// The right to write one flop's files. A claim is the folder <c>.FLOP.claim</c> with one folder in it, which is named
/// after the holder. Taking a free flop moves such a pair into place, and taking a flop over renames the inner folder;
/// only one process can do either. The holder drafts every file in its own folder, so once it has lost the flop, the
/// rename that would commit a file finds no source. A frozen process that wakes up can therefore overwrite nothing.
/// </summary>
internal sealed class FlopClaim : IDisposable
{
    private static readonly TimeSpan BeatInterval = TimeSpan.FromMilliseconds(500);

    private readonly Lock gate = new();
    private readonly FlopFiles files;
    private readonly string ownFolder;
    private readonly FileStream heldLock;
    private readonly Disk disk;
    private readonly Timer timer;

    private Heartbeat heartbeat;
    private bool disposed;

    private FlopClaim(FlopFiles files, ClaimHolder holder, FileStream heldLock, string? solverName, Disk disk)
    {
        this.files = files;
        this.heldLock = heldLock;
        this.disk = disk;
        ownFolder = holder.FolderIn(files);
        heartbeat = Heartbeat.None with { SolverName = solverName };
        Beat();
        timer = new Timer(_ => Beat(), state: null, BeatInterval, BeatInterval);
    }

    /// <summary>False once another process has taken the flop over, or the study's folder is gone.</summary>
    public bool IsHeld => Directory.Exists(ownFolder);

    /// <summary>Gives null if another process is quicker.</summary>
    /// <param name="files">The flop.</param>
    /// <param name="former">The dead or frozen holder to take it from, or null if it has none.</param>
    /// <param name="solverName">For the heartbeat.</param>
    /// <param name="disk">What the flop's files are written through.</param>
    public static FlopClaim? TryTake(FlopFiles files, ClaimHolder? former, string? solverName, Disk disk)
    {
        var holder = ClaimHolder.New(files.Folder);
        FileStream? heldLock = null;
        try
        {
            heldLock = holder.Lock();
            bool isTaken = former is null ? TryTakeFree(files, holder) : TryTakeOver(files, former, holder);
            if (!isTaken) return null;

            var claim = new FlopClaim(files, holder, heldLock, solverName, disk);
            heldLock = null;
            return claim;
        }
        catch (IOException error) when (DiskError.IsLocked(error))
        {
            // Another process tested the new lock file just before it was locked.
            return null;
        }
        finally
        {
            heldLock?.Dispose();
        }
    }

    /// <summary>Sets what the next heartbeats say.</summary>
    public void SetProgress(SolveProgress progress)
    {
        lock (gate)
        {
            heartbeat = heartbeat with
            {
                Iterations = progress.Iterations,
                Seconds = progress.Seconds,
                Exploitability = progress.Latest?.Exploitability,
            };
        }
    }

    /// <exception cref="IOException">The disk refuses, or the claim is lost.</exception>
    public void Replace(string path, Action<Stream> write)
    {
        using var file = OutputFile.Fenced(path, ownFolder, disk);
        file.Replace(write);
    }

    /// <summary>The file goes by way of the holder's folder, so that a lost claim deletes nothing.</summary>
    public void Delete(string path)
    {
        if (File.Exists(path)) File.Delete(MoveIn(path));
    }

    /// <summary>Gives a damaged file a name that Cfr does not read, and returns that.</summary>
    public string SetAside(string path)
    {
        string aside = FormattableString.Invariant($"{path}.damaged-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}");
        File.Move(MoveIn(path), aside);
        return aside;
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (disposed) return;
            disposed = true;
        }
        timer.Dispose();

        // The outer folder goes only if it is empty, and so never with another's claim in it.
        DiskError.Try(() => Directory.Delete(ownFolder, recursive: true));
        DiskError.Try(() => Directory.Delete(files.Claim));
        DiskError.Try(heldLock.Dispose);
    }

    private static bool TryTakeFree(FlopFiles files, ClaimHolder holder)
    {
        // A crash while a claim was given up can leave the outer folder.
        if (Directory.Exists(files.Claim)) DiskError.Try(() => Directory.Delete(files.Claim));

        Directory.CreateDirectory(Path.Combine(holder.DraftClaim, holder.Id));
        if (DiskError.Try(() => Directory.Move(holder.DraftClaim, files.Claim))) return true;
        holder.Remove();

        bool isBlocked = File.Exists(files.Claim) || HoldsFiles(files.Claim);
        return isBlocked ? throw new IOException($"{files.Claim}: this is not a claim of Cfr's. Delete it.") : false;
    }

    private static bool HoldsFiles(string folder)
    {
        bool holdsFiles = false;
        DiskError.Try(() => holdsFiles = Directory.EnumerateFiles(folder).Any());
        return holdsFiles;
    }

    private static bool TryTakeOver(FlopFiles files, ClaimHolder former, ClaimHolder holder)
    {
        string ownFolder = holder.FolderIn(files);
        try
        {
            Directory.Move(former.FolderIn(files), ownFolder);
        }
        catch (IOException error) when (error is DirectoryNotFoundException || DiskError.IsOpenElsewhere(error))
        {
            return false;
        }

        former.Remove();
        DiskError.Try(() => Array.ForEach(Directory.GetFiles(ownFolder), File.Delete));
        return true;
    }

    private string MoveIn(string path)
    {
        string within = Path.Combine(ownFolder, Path.GetFileName(path));
        File.Move(path, within, overwrite: true);
        return within;
    }

    private void Beat()
    {
        lock (gate)
        {
            if (disposed) return;
            heartbeat = heartbeat with { Count = heartbeat.Count + 1 };
            DiskError.Try(() => heartbeat.Write(ownFolder));
        }
    }
}
