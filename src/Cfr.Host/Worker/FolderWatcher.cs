using Cfr.Engine;
using Cfr.Games;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Worker;

/// <summary>What tells one version of a file from the next.</summary>
internal readonly record struct FileStamp(long Length, DateTime Written)
{
    public static FileStamp? Of(string path)
    {
        try
        {
            return new FileInfo(Files.Target(path)) is { Exists: true } file ? new FileStamp(file.Length, file.LastWriteTimeUtc) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

/// <summary>
/// Tells the board of each game file once it has stopped changing. It polls, because change notifications get lost on
/// network and container mounts.
/// </summary>
internal sealed class FolderWatcher(WorkerOptions options, IJobs jobs, StateFolder state, ILogger log) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);
    private static readonly string[] PassingEndings = ["~", ".bak", ".orig", ".tmp", ".swp", ".part", ".crdownload"];

    private readonly Dictionary<string, (FileStamp Stamp, bool Settled)> seen = [];
    private bool unreadable;

    /// <summary>Whether a name is of the kind that editors and downloads give their own files.</summary>
    public static bool Ignores(string name) =>
        name is ['.' or '#', ..] || PassingEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Finds the files that are already there before the worker answers anyone.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await ScanAsync();
        if (seen.Values.Any(file => (DateTime.UtcNow - file.Stamp.Written).Duration() < Interval)) await Task.Delay(Interval, cancellationToken);
        await ScanAsync();
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            await Task.Delay(Interval, stoppingToken);
            await ScanAsync();
        }
    }

    private static bool IsGame(string path)
    {
        try
        {
            return GameFile.HasGameExtension(path) || GameFile.StartsLikeGame(path);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private async Task ScanAsync()
    {
        if (List() is not { } names) return;
        HashSet<string> listed = [.. jobs.Filed];
        // Those that are gone come first, so that a renamed job has been saved by the time its new name is read.
        foreach (string name in listed.Union(seen.Keys).Except(names).Concat(names).ToList())
        {
            string path = options.PathOf(name);
            bool known = seen.TryGetValue(name, out (FileStamp Stamp, bool Settled) last);
            if (FileStamp.Of(path) is not { } stamp)
            {
                // An editor that saves by renaming leaves a gap, so a job goes only when its file is missed twice.
                if (!seen.Remove(name) && listed.Contains(name)) await TellAsync(() => RemoveAsync(name));
            }
            else if (!known || stamp != last.Stamp)
            {
                seen[name] = (stamp, false);
            }
            else if (!last.Settled)
            {
                if (listed.Contains(name) || IsGame(path)) await TellAsync(() => jobs.AddAsync(name));
                seen[name] = (stamp, true);
            }
        }
    }

    private async Task TellAsync(Func<Task> news)
    {
        try
        {
            await news();
        }
        catch (Refusal)
        {
            // The job was deleted meanwhile, or the worker is stopping.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            log.Warned(Printable.Line($"A change in the folder is passed over until the file changes again: {error.Message}"));
        }
    }

    private async Task RemoveAsync(string id)
    {
        await jobs.ChangeAsync(id, Change.Leave);
        state.Orphan(id);
        string name = Printable.Line(id);
        log.Left(name);
    }

    private string[]? List()
    {
        try
        {
            string[] names = [.. Directory.EnumerateFiles(options.Folder).Select(path => Path.GetFileName(path)).Where(name => !Ignores(name)).Order(StringComparer.Ordinal)];
            unreadable = false;
            return names;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!unreadable) log.Warned(Printable.Line($"The folder cannot be read, and the jobs go on as they are: {error.Message}"));
            unreadable = true;
            return null;
        }
    }
}
