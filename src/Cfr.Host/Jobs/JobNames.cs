using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Http;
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
/// A name counts only once two scans have found the same there, since files are written and renamed in several steps.
/// </summary>
internal sealed class JobNames(WorkerOptions options, StateFolder state, IJobs jobs, ILogger log) : IDisposable
{
    private readonly WatchedFolder watched = new(options, log);
    private readonly SemaphoreSlim oneAtATime = new(1);

    // The names that have jobs. A stamp is that of the version which the job has been told of.
    private readonly Dictionary<string, (string? Key, FileStamp? Told)> known = [];
    private readonly Dictionary<string, FileStamp> noGames = [];

    // The files whose jobs have left, for those that have left no folder to be found by.
    private readonly HashSet<string> departedKeys = [];
    private readonly Dictionary<string, string> troubles = [];
    private Dictionary<string, FileStamp>? lastScan;

    public bool HasFileWrittenWithin(TimeSpan time) => lastScan?.Keys
        .Any(name => (DateTime.UtcNow - File.GetLastWriteTimeUtc(options.PathOf(name))).Duration() < time) == true;

    /// <summary>What fails is logged, and is tried again at the next scan.</summary>
    public async Task ScanAsync()
    {
        await oneAtATime.WaitAsync();
        try
        {
            await TryAsync(options.Folder, FollowSteadyChangesAsync);
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    /// <summary>
    /// Runs a request that adds or removes a file, once every earlier change to its name has been followed.
    /// </summary>
    public async Task<T> ChangeAsync<T>(string name, Func<Task<T>> change)
    {
        await oneAtATime.WaitAsync();
        try
        {
            using IDisposable? turn = await state.LockNamesAsync();
            bool isFollowed = IsFollowed(name)
                || (watched.List() is { } files && await FollowAsync(files, steady: [name]));
            if (!isFollowed)
            {
                throw Refusal.Unavailable(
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
        known[name] = (stamp.Key, null);
        return ArriveAsync(name, stamp);
    }

    /// <summary>Within <see cref="ChangeAsync"/>: the name's job and its file have been taken away.</summary>
    public void Forget(string name) => known.Remove(name);

    /// <summary>Within <see cref="ChangeAsync"/>: has the next scan decide afresh whether the name has a job.</summary>
    public void Doubt(string name)
    {
        if (known.TryGetValue(name, out var job)) known[name] = (job.Key, null);
    }

    public void Dispose() => oneAtATime.Dispose();

    private bool IsFollowed(string name) => FileStamp.Of(options.PathOf(name)) is { } stamp
        ? known.GetValueOrDefault(name).Told == stamp
        : !known.ContainsKey(name);

    private async Task FollowSteadyChangesAsync()
    {
        if (watched.List() is not { } files) return;
        if (lastScan is null) RecallStoredJobs(files);
        Dictionary<string, FileStamp>? before = lastScan;
        lastScan = files;
        if (before is null) return;

        bool IsNews(string name, FileStamp stamp) => before.GetValueOrDefault(name) == stamp
            && known.GetValueOrDefault(name).Told != stamp
            && noGames.GetValueOrDefault(name) != stamp;
        HashSet<string> steady =
        [
            .. files.Where(file => IsNews(file.Key, file.Value)).Select(file => file.Key),
            .. known.Keys.Where(name => !files.ContainsKey(name) && !before.ContainsKey(name)),
        ];
        foreach (string gone in noGames.Keys.Except(files.Keys).ToList()) noGames.Remove(gone);
        if (steady.Count == 0) return;

        // Another node may have changed the folder while this one waited for its turn.
        using IDisposable? turn = await state.LockNamesAsync();
        if ((turn is null ? files : watched.List()) is not { } current) return;
        steady.RemoveWhere(name => current.GetValueOrDefault(name) != files.GetValueOrDefault(name));
        await FollowAsync(current, steady);
    }

    /// <summary>Files may have been renamed or removed while the worker was stopped.</summary>
    private void RecallStoredJobs(Dictionary<string, FileStamp> files)
    {
        HashSet<string> keys = [.. files.Values.Select(stamp => stamp.Key)];
        foreach (string name in state.Folders.Ids)
        {
            string? key = state.Folders.Of(name).FileKey;
            bool isHere = files.ContainsKey(name) || (key is not null && keys.Contains(key));
            bool mayBeElsewhere = options.Cluster is not null || state.IsShared(name);
            if (isHere || !mayBeElsewhere) known[name] = (key, null);
        }
    }

    /// <summary>
    /// Gives whether every step has succeeded. Jobs leave before files arrive, so that a renamed job is free by the
    /// time its new name asks for it.
    /// </summary>
    private async Task<bool> FollowAsync(Dictionary<string, FileStamp> files, HashSet<string> steady)
    {
        string[] arrivals = [.. steady.Where(files.ContainsKey).Order(StringComparer.Ordinal)];
        if (options.Cluster is not null) AcceptOtherNodesDecisions(files);

        // The files that are under a name at which they are not known.
        ILookup<string, string> strangers = files
            .Where(file => known.GetValueOrDefault(file.Key).Key != file.Value.Key)
            .ToLookup(file => file.Value.Key, file => file.Key);
        bool HasLeft(string name, string? key)
        {
            bool isThere = files.TryGetValue(name, out FileStamp stamp);
            if (isThere && stamp.Key == key) return false;
            string[] newNames = key is null ? [] : [.. strangers[key]];
            return steady.Overlaps(newNames) || (steady.Contains(name) && (!isThere || newNames.Length > 0));
        }

        // A job that cannot leave yet holds back the file under its name, and its own file under any other.
        HashSet<string?> heldBack = [];
        foreach ((string name, (string? key, _)) in known.Where(job => HasLeft(job.Key, job.Value.Key)).ToList())
        {
            if (!await TryAsync(name, () => DepartAsync(name, key))) heldBack.UnionWith([name, key]);
        }
        bool succeeded = heldBack.Count == 0;
        foreach (string name in arrivals.Where(name => !heldBack.Contains(name) && !heldBack.Contains(files[name].Key)))
            succeeded &= await TryAsync(name, () => ArriveAsync(name, files[name]));
        return succeeded;
    }

    /// <summary>Another node may have made or renamed a job for a file that this node has not yet seen there.</summary>
    private void AcceptOtherNodesDecisions(Dictionary<string, FileStamp> files)
    {
        HashSet<string> keys = [.. files.Values.Select(stamp => stamp.Key)];
        foreach (string name in state.Folders.Ids)
        {
            string? key = state.Folders.Of(name).FileKey;
            if (key is not null && keys.Contains(key) && known.GetValueOrDefault(name).Key != key)
                known[name] = (key, null);
        }
    }

    /// <summary>Takes a name from its job, if it has one, and from whatever is stored under it.</summary>
    private async Task DepartAsync(string name, string? key)
    {
        Doubt(name);
        try
        {
            await jobs.TellAsync(name, JobEvent.FileLeft);
            string printable = Printable.Line(name);
            log.Left(printable);
        }
        catch (Refusal refusal) when (refusal.Status == StatusCodes.Status404NotFound)
        {
            // It was never listed, or has left at an earlier try.
        }
        state.Folders.Detach(name, key);
        known.Remove(name);
        if (key is not null) departedKeys.Add(key);
    }

    private async Task ArriveAsync(string name, FileStamp stamp)
    {
        bool hasJob = known.TryGetValue(name, out var job) || (options.Cluster is not null && state.IsShared(name));
        bool isOwnFile = job.Key == stamp.Key;
        JobFolder? former = isOwnFile ? null : state.Folders.FindByFile(stamp.Key, name);
        bool isOthersFile = former is not null || (!isOwnFile && departedKeys.Contains(stamp.Key));
        if (!hasJob && (!watched.IsGame(name) || SharesFolderWithAnother(name)))
        {
            noGames[name] = stamp;
            return;
        }
        if (!hasJob) state.Folders.Detach(name, key: null);
        else if (isOthersFile) await DepartAsync(name, job.Key);

        if (!isOthersFile && FindPutBack(name) is { } putBack)
        {
            await DepartAsync(name, key: null);
            former = putBack;
        }
        if (former is not null) Attach(former, name);
        state.Folders.Of(name).NoteFile(stamp.Key);
        departedKeys.Remove(stamp.Key);
        known[name] = (stamp.Key, null);
        await jobs.AddAsync(name);
        known[name] = (stamp.Key, stamp);
    }

    private void Attach(JobFolder former, string name)
    {
        string formerName = Printable.Line(JobFolders.FormerName(former));
        string printable = Printable.Line(name);
        state.Folders.Attach(former, name);
        log.Renamed(formerName, printable);
    }

    /// <summary>
    /// A job with no work of its own is asked again at each edit, since a file may be read while half copied.
    /// </summary>
    private JobFolder? FindPutBack(string name)
    {
        if (state.Folders.Of(name).HasWork || state.Folders.FindByName(name) is not [_, ..] candidates) return null;

        // A job whose own file is in the folder has been renamed, and is about to follow it.
        HashSet<string> keys = [.. watched.List()?.Values.Select(stamp => stamp.Key) ?? []];
        candidates.RemoveAll(folder => keys.Contains(JobFolders.KeyOf(folder)));
        try
        {
            Game game = GameFile.Load(options.PathOf(name));
            return candidates.Find(folder => folder.Knows(game));
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The state folder may ignore letter case where the watched one does not.</summary>
    private bool SharesFolderWithAnother(string name)
    {
        string folder = state.Folders.Of(name).Location;
        string? twin = Directory.Exists(folder)
            ? known.Keys.FirstOrDefault(other => FilePaths.AreOneFile(state.Folders.Of(other).Location, folder))
            : null;
        if (twin is null) return false;
        log.Warned(
            Printable.Line($"{name} is passed over, as the state folder cannot tell it from {twin}. Rename it."));
        return true;
    }

    private async Task<bool> TryAsync(string name, Func<Task> step)
    {
        try
        {
            await step();
            troubles.Remove(name);
            return true;
        }
        catch (Exception error) when (Refusal.For(error) is not null)
        {
            string trouble = Printable.Line($"The change to {name} will be tried again: {DiskError.Describe(error)}");
            if (troubles.GetValueOrDefault(name) != trouble) log.Warned(trouble);
            troubles[name] = trouble;
            return false;
        }
    }
}
