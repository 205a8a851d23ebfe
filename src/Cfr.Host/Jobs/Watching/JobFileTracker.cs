using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>
/// Decides which job each file of the watched folder is. The first of these rules that applies holds.
/// <list type="number">
/// <item>A file that has been a job's, under any name, is that job.</item>
/// <item>A file that has taken the place of a job's file, which is nowhere else, is an edit of it.</item>
/// <item>A file with the name and the game of a job that has left is that job, put back.</item>
/// <item>Any other file is a new job, and inherits nothing.</item>
/// </list>
/// A name is stable, and its change is applied, once two scans have found the same there. Files are written and renamed
/// in several steps.
/// </summary>
internal sealed class JobFileTracker(WorkerOptions options, StateFolder state, IJobs jobs, ILogger log) : IDisposable
{
    private readonly WatchedFolder watched = new(options, log);
    private readonly SemaphoreSlim oneAtATime = new(initialCount: 1);

    // The names that have jobs.
    private readonly Dictionary<string, TrackedFile> tracked = [];

    // The files that have been looked at and got no job, so that each version is looked at only once.
    private readonly Dictionary<string, FileStamp> skipped = [];

    // The keys of the files whose jobs have left. A job without work leaves no folder to be found by.
    private readonly HashSet<string> removedKeys = [];
    private readonly Dictionary<string, string> loggedErrors = [];
    private Dictionary<string, FileStamp>? lastScan;

    public bool HasFileWrittenWithin(TimeSpan time)
    {
        bool IsRecent(string name) =>
            (DateTime.UtcNow - File.GetLastWriteTimeUtc(options.PathOf(name))).Duration() < time;

        return lastScan is not null && lastScan.Keys.Any(IsRecent);
    }

    /// <summary>What fails is logged, and is tried again at the next scan.</summary>
    public async Task ScanAsync()
    {
        await oneAtATime.WaitAsync();
        try
        {
            await TryAsync(options.Folder, ApplyStableChangesAsync);
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    /// <summary>
    /// Runs a request that adds or removes a file, once every earlier change to its name has been applied.
    /// </summary>
    public async Task<T> ChangeAsync<T>(string name, Func<Task<T>> change)
    {
        await oneAtATime.WaitAsync();
        try
        {
            using IDisposable? clusterLock = await state.LockNamesAsync();
            if (!await TryCatchUpAsync(name))
            {
                throw RequestException.Unavailable(
                    $"An earlier change to {name} is still pending, and the worker's log says why.");
            }
            return await change();
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    /// <summary>
    /// Within <see cref="ChangeAsync"/>: makes a job of a file that <paramref name="create"/> writes.
    /// </summary>
    public async Task CreateAsync(string name, Func<Task> create)
    {
        state.Folders.Detach(name, key: null);
        await create();
        await AddAsync(name);
    }

    /// <summary>
    /// Within <see cref="ChangeAsync"/>: makes sure that a file which is known to hold a game has a job.
    /// </summary>
    public Task AddAsync(string name)
    {
        if (FileStamp.Of(options.PathOf(name)) is not { } stamp) return jobs.AddAsync(name);
        tracked[name] = new TrackedFile(stamp.Key);
        return AddFileAsync(name, stamp);
    }

    /// <summary>Within <see cref="ChangeAsync"/>: the name's job and its file have been taken away.</summary>
    public void Forget(string name) => tracked.Remove(name);

    /// <summary>Within <see cref="ChangeAsync"/>: has the next scan decide afresh whether the name has a job.</summary>
    public void Invalidate(string name)
    {
        if (tracked.TryGetValue(name, out TrackedFile file)) tracked[name] = file with { Reported = null };
    }

    public void Dispose() => oneAtATime.Dispose();

    private static HashSet<string> KeysOf(Dictionary<string, FileStamp>? files) =>
        [.. files?.Values.Select(stamp => stamp.Key) ?? []];

    /// <summary>Applies any change to one name without waiting for a second scan.</summary>
    private async Task<bool> TryCatchUpAsync(string name)
    {
        bool isUpToDate = FileStamp.Of(options.PathOf(name)) is { } stamp
            ? tracked.GetValueOrDefault(name).Reported == stamp
            : !tracked.ContainsKey(name);
        if (isUpToDate) return true;
        return watched.List() is { } files && await ApplyChangesAsync(files, stable: [name]);
    }

    private async Task ApplyStableChangesAsync()
    {
        if (watched.List() is not { } files) return;
        if (lastScan is null) TrackStoredJobs(files);
        Dictionary<string, FileStamp>? previousScan = lastScan;
        lastScan = files;
        if (previousScan is null) return;

        HashSet<string> stable = FindStableChanges(previousScan, files);
        foreach (string gone in skipped.Keys.Except(files.Keys).ToList()) skipped.Remove(gone);
        if (stable.Count == 0) return;

        // Another node may have changed the folder while this one waited for the lock.
        using IDisposable? clusterLock = await state.LockNamesAsync();
        Dictionary<string, FileStamp>? current = clusterLock is null ? files : watched.List();
        if (current is null) return;
        stable.RemoveWhere(name => current.GetValueOrDefault(name) != files.GetValueOrDefault(name));
        await ApplyChangesAsync(current, stable);
    }

    /// <summary>The names at which both scans agree, and differ from what the jobs have been told.</summary>
    private HashSet<string> FindStableChanges(
        Dictionary<string, FileStamp> previousScan, Dictionary<string, FileStamp> files)
    {
        HashSet<string> stable = [];
        foreach ((string name, FileStamp stamp) in files)
        {
            bool isReported = tracked.GetValueOrDefault(name).Reported == stamp;
            bool isSkipped = skipped.GetValueOrDefault(name) == stamp;
            if (!isReported && !isSkipped && previousScan.GetValueOrDefault(name) == stamp) stable.Add(name);
        }
        stable.UnionWith(tracked.Keys.Where(name => !files.ContainsKey(name) && !previousScan.ContainsKey(name)));
        return stable;
    }

    /// <summary>Files may have been renamed or removed while the worker was stopped.</summary>
    private void TrackStoredJobs(Dictionary<string, FileStamp> files)
    {
        HashSet<string> keys = KeysOf(files);
        foreach (string name in state.Folders.Ids)
        {
            string? key = state.Folders.Of(name).FileKey;
            bool isHere = files.ContainsKey(name) || (key is not null && keys.Contains(key));
            bool mayBeOnOtherNode = options.Cluster is not null || state.IsShared(name);
            if (isHere || !mayBeOnOtherNode) tracked[name] = new TrackedFile(key);
        }
    }

    /// <summary>Another node may have made or renamed a job for a file that this node has not yet seen there.</summary>
    private void TrackOtherNodesJobs(Dictionary<string, FileStamp> files)
    {
        HashSet<string> keys = KeysOf(files);
        foreach (string name in state.Folders.Ids)
        {
            string? key = state.Folders.Of(name).FileKey;
            if (key is not null && keys.Contains(key) && tracked.GetValueOrDefault(name).Key != key)
                tracked[name] = new TrackedFile(key);
        }
    }

    /// <summary>
    /// Returns whether every step has succeeded. Removals come before additions, so that a renamed job is free by the
    /// time its new name asks for it.
    /// </summary>
    private async Task<bool> ApplyChangesAsync(Dictionary<string, FileStamp> files, HashSet<string> stable)
    {
        if (options.Cluster is not null) TrackOtherNodesJobs(files);

        // A job that cannot be removed yet holds back the file under its name, and its own file under any other.
        HashSet<string> blockedNames = [];
        HashSet<string?> blockedKeys = [];
        foreach ((string name, string? key) in FindJobsWhoseFilesLeft(files, stable))
        {
            if (await TryAsync(name, () => RemoveJobAsync(name, key))) continue;
            blockedNames.Add(name);
            blockedKeys.Add(key);
        }

        bool succeeded = blockedNames.Count == 0;
        foreach (string name in stable.Where(files.ContainsKey).Order(StringComparer.Ordinal))
        {
            if (blockedNames.Contains(name) || blockedKeys.Contains(files[name].Key)) continue;
            succeeded &= await TryAsync(name, () => AddFileAsync(name, files[name]));
        }
        return succeeded;
    }

    /// <summary>A job whose file has been replaced, and is nowhere else, is not among them: that is an edit.</summary>
    private List<(string Name, string? Key)> FindJobsWhoseFilesLeft(
        Dictionary<string, FileStamp> files, HashSet<string> stable)
    {
        // By their keys, the files that are under a name at which they are not tracked.
        ILookup<string, string> newNamesByKey = files
            .Where(file => tracked.GetValueOrDefault(file.Key).Key != file.Value.Key)
            .ToLookup(file => file.Value.Key, file => file.Key);
        List<(string Name, string? Key)> left = [];
        foreach ((string name, TrackedFile file) in tracked)
        {
            string? key = file.Key;
            bool isNameInUse = files.TryGetValue(name, out FileStamp stamp);
            if (isNameInUse && stamp.Key == key) continue;
            string[] newNames = key is null ? [] : [.. newNamesByKey[key]];
            bool isRemovedOrRenamed = !isNameInUse || newNames.Length > 0;
            bool hasStableNewName = stable.Overlaps(newNames);
            if (hasStableNewName || (stable.Contains(name) && isRemovedOrRenamed)) left.Add((name, key));
        }
        return left;
    }

    /// <summary>Takes a name from its job, if it has one, and from whatever is stored under it.</summary>
    private async Task RemoveJobAsync(string name, string? key)
    {
        Invalidate(name);
        try
        {
            await jobs.NotifyAsync(name, JobEvent.FileRemoved);
            string printable = Printable.Line(name);
            log.Removed(printable);
        }
        catch (RequestException error) when (error.IsNotFound)
        {
            // It was never listed, or an earlier attempt has removed it.
        }
        state.Folders.Detach(name, key);
        tracked.Remove(name);
        if (key is not null) removedKeys.Add(key);
    }

    /// <summary>Gives a new or changed file its job, by the rules in this class's summary.</summary>
    private async Task AddFileAsync(string name, FileStamp stamp)
    {
        bool isTracked = tracked.TryGetValue(name, out TrackedFile current);
        bool hasJob = isTracked || (options.Cluster is not null && state.IsShared(name));
        bool isJobsOwnFile = current.Key == stamp.Key;
        JobFolder? formerJob = isJobsOwnFile ? null : state.Folders.FindByFile(stamp.Key, name);
        bool isOtherJobsFile = formerJob is not null || (!isJobsOwnFile && removedKeys.Contains(stamp.Key));
        if (!hasJob && (!watched.IsJobFile(name) || CollidesWithOtherName(name)))
        {
            skipped[name] = stamp;
            return;
        }

        // Rules 1 and 4: the file does not inherit what is stored under its name. Rule 2 needs no step.
        if (!hasJob) state.Folders.Detach(name, key: null);
        else if (isOtherJobsFile) await RemoveJobAsync(name, current.Key);

        // Rule 3.
        if (!isOtherJobsFile && FindJobPutBack(name) is { } putBack)
        {
            await RemoveJobAsync(name, key: null);
            formerJob = putBack;
        }

        if (formerJob is not null) Attach(formerJob, name);
        state.Folders.Of(name).MarkFile(stamp.Key);
        removedKeys.Remove(stamp.Key);
        tracked[name] = new TrackedFile(stamp.Key);
        await jobs.AddAsync(name);
        tracked[name] = new TrackedFile(stamp.Key, Reported: stamp);
    }

    private void Attach(JobFolder formerJob, string name)
    {
        string formerName = Printable.Line(JobFolders.FormerName(formerJob));
        string printable = Printable.Line(name);
        state.Folders.Attach(formerJob, name);
        log.Renamed(formerName, printable);
    }

    /// <summary>
    /// A job with no work of its own is checked again at each edit, since a file may be read while half copied.
    /// </summary>
    private JobFolder? FindJobPutBack(string name)
    {
        if (state.Folders.Of(name).HasWork) return null;
        List<JobFolder> candidates = state.Folders.FindByName(name);
        if (candidates.Count == 0) return null;

        // A job whose own file is in the folder has been renamed, and is about to follow it.
        HashSet<string> keys = KeysOf(watched.List());
        candidates.RemoveAll(folder => keys.Contains(JobFolders.KeyOf(folder)));
        try
        {
            Game game = GameFile.Load(options.PathOf(name));
            return candidates.Find(folder => folder.HasHeld(game));
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The state folder may ignore letter case where the watched one does not.</summary>
    private bool CollidesWithOtherName(string name)
    {
        string folder = state.Folders.Of(name).Location;
        if (!Directory.Exists(folder)) return false;
        string? other = tracked.Keys.FirstOrDefault(id => FilePaths.AreOneFile(state.Folders.Of(id).Location, folder));
        if (other is null) return false;
        log.Warned(
            Printable.Line($"{name} is passed over, as the state folder cannot tell it from {other}. Rename it."));
        return true;
    }

    /// <summary>Returns whether the step has succeeded. A failure is logged unless it repeats the last one.</summary>
    private async Task<bool> TryAsync(string name, Func<Task> step)
    {
        try
        {
            await step();
            loggedErrors.Remove(name);
            return true;
        }
        catch (Exception error) when (RequestException.For(error) is not null)
        {
            string message = Printable.Line($"The change to {name} will be tried again: {DiskError.Describe(error)}");
            if (loggedErrors.GetValueOrDefault(name) != message) log.Warned(message);
            loggedErrors[name] = message;
            return false;
        }
    }

    /// <param name="Key">The <see cref="FileStamp.Key"/> of the job's file, if that is known.</param>
    /// <param name="Reported">The version of the file that the job has been notified of, if any.</param>
    private readonly record struct TrackedFile(string? Key, FileStamp? Reported = null);
}
