using System.IO.Hashing;
using System.Text;
using Cfr.Common;

namespace Cfr.Host.Jobs;

/// <summary>
/// Where the jobs' folders are. That of a job with a file is jobs/NAME. When the file goes, the folder is detached to
/// detached/KEY@NAME, where a file that comes under any name can find it, and no file can inherit it by its name alone.
/// </summary>
internal sealed class JobFolders(string root, Disk disk)
{
    // With the key, a longer name would pass a file system's 255 bytes.
    private const int LongestLabel = 200;

    // The folders that the scheduler's jobs hold, by their locations. One with unsaved work may not be on the disk yet.
    private readonly Dictionary<string, JobFolder> held = [];

    private string AttachedRoot => Path.Combine(root, "jobs");

    private string DetachedRoot => Path.Combine(root, "detached");

    public IEnumerable<string> Ids => Subfolders(AttachedRoot).Select(folder => Path.GetFileName(folder));

    /// <summary>The name that a detached folder's file last had.</summary>
    public static string FormerName(JobFolder detached) => Path.GetFileName(detached.Location).Split('@', 2)[^1];

    /// <summary>The key of the file that a detached folder waits for.</summary>
    public static string KeyOf(JobFolder detached) => Path.GetFileName(detached.Location).Split('@', 2)[0];

    /// <summary>The folder of the job of this name, which need not exist yet.</summary>
    public JobFolder Of(string id) => At(Path.Combine(AttachedRoot, id));

    /// <summary>The folder that has this name now, as an object that does not follow it if it is moved.</summary>
    public JobFolder FixedAt(string id) => new(Path.Combine(AttachedRoot, id), disk);

    /// <summary>Returns a folder that stays the same object wherever it is moved, until it is closed.</summary>
    public JobFolder Open(string id)
    {
        lock (held)
        {
            JobFolder folder = Of(id);
            held[folder.Location] = folder;
            return folder;
        }
    }

    public void Close(JobFolder folder)
    {
        lock (held)
        {
            foreach (string location in LocationsOf(folder)) held.Remove(location);
        }
    }

    /// <summary>The detached folder of a file. Hard links share a key, so the name decides between them.</summary>
    public JobFolder? FindByFile(string key, string id) => AllDetached()
        .Where(folder => KeyOf(folder) == key)
        .MaxBy(folder => FormerName(folder) == Label(id));

    /// <summary>The detached folders of files that had this name, the last used first.</summary>
    public List<JobFolder> FindByName(string id)
    {
        IEnumerable<JobFolder> named = AllDetached().Where(folder => FormerName(folder) == Label(id));
        return [.. named.OrderByDescending(folder => Directory.GetLastWriteTimeUtc(folder.Location))];
    }

    /// <summary>Frees a name. A folder with nothing worth keeping is deleted.</summary>
    /// <param name="id">The name.</param>
    /// <param name="key">That of the file which is to find the folder again, or null if none is.</param>
    public void Detach(string id, string? key)
    {
        JobFolder folder = Of(id);
        if (!IsHeld(folder) && !folder.HasWork)
        {
            if (Directory.Exists(folder.Location)) Directory.Delete(folder.Location, recursive: true);
            return;
        }
        string destination = DetachedLocation(id, key);

        // An older folder of the same file and name is kept, but the file will find the newer one.
        JobFolder older = At(destination);
        if (IsHeld(older) || Directory.Exists(older.Location)) Move(older, DetachedLocation(id, key: null));
        Move(folder, destination);
    }

    /// <summary>Gives a detached folder to a name that is free.</summary>
    public void Attach(JobFolder detached, string id) => Move(detached, Path.Combine(AttachedRoot, id));

    /// <summary>Moves the folder of a job that has left to a place where no file will find it.</summary>
    public void MoveOut(string id, string destination) => Move(Of(id), destination);

    private static string[] Subfolders(string folder) =>
        Directory.Exists(folder) ? Directory.GetDirectories(folder) : [];

    private static string Label(string id)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(id);
        return bytes.Length <= LongestLabel ? id : Convert.ToHexStringLower(XxHash128.Hash(bytes));
    }

    /// <summary>Without a key, the location is a new one that matches no file.</summary>
    private string DetachedLocation(string id, string? key)
    {
        key ??= $"none{Guid.NewGuid():N}";
        return Path.Combine(DetachedRoot, $"{key}@{Label(id)}");
    }

    private JobFolder At(string location)
    {
        lock (held) return held.GetValueOrDefault(location) ?? new JobFolder(location, disk);
    }

    private bool IsHeld(JobFolder folder)
    {
        lock (held) return held.GetValueOrDefault(folder.Location) == folder;
    }

    /// <summary>During a move, a folder is still held under its former location.</summary>
    private List<string> LocationsOf(JobFolder folder) => IsHeld(folder)
        ? [folder.Location]
        : [.. held.Where(entry => entry.Value == folder).Select(entry => entry.Key)];

    private IEnumerable<JobFolder> AllDetached()
    {
        string[] inMemory;
        string prefix = DetachedRoot + Path.DirectorySeparatorChar;
        lock (held) inMemory = [.. held.Keys.Where(location => location.StartsWith(prefix, StringComparison.Ordinal))];
        return Subfolders(DetachedRoot).Union(inMemory).Select(At);
    }

    private void Move(JobFolder folder, string destination) => folder.WhileInPlace(() =>
    {
        string source = folder.Location;
        folder.MoveTo(destination);
        lock (held)
        {
            if (held.Remove(source)) held[destination] = folder;
        }
    });
}
