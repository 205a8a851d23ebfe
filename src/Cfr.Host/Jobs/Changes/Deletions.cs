using Cfr.Common;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>
/// Moves a deleted job's file and state to a new folder under deleted/, which can be served as it is.
/// </summary>
internal sealed class Deletions(
    WorkerOptions options, StateFolder state, JobFileTracker files, IJobs jobs, ILogger log)
{
    public async Task DeleteAsync(string id)
    {
        // This refuses an unknown id before any path is made of it.
        await jobs.FindAsync(id);
        string archive = await files.ChangeAsync(id, () => SetAsideAsync(id));
        string name = Printable.Line(id);
        log.Deleted(name, archive);
    }

    private async Task<string> SetAsideAsync(string id)
    {
        string archiveName = $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString()[..8]}";
        string archive = Directory.CreateDirectory(Path.Combine(state.Root, "deleted", archiveName)).FullName;
        string watchedGame = options.PathOf(id);
        string archivedGame = Path.Combine(archive, id);

        // A link would lead nowhere from its new place, and a cluster's job may have no file in this node's folder.
        bool needsCopy = new FileInfo(watchedGame) is not { Exists: true, LinkTarget: null };
        try
        {
            // The job may have gone while this request waited for its turn.
            await jobs.FindAsync(id);
            if (needsCopy) FileContent.Copy(options.GamePath(id), archivedGame);
            await jobs.NotifyAsync(id, JobEvent.ReleaseRequested);
        }
        catch
        {
            DiskError.Try(() => Directory.Delete(archive, recursive: true));
            throw;
        }

        // If the file cannot be moved, the next scan makes it a job again. After a crash, the state is still in place.
        files.Invalidate(id);
        if (needsCopy) File.Delete(watchedGame);
        else File.Move(watchedGame, archivedGame);
        state.Folders.MoveOut(id, Path.Combine(archive, ".cfr", "jobs", id));
        files.Forget(id);
        return archive;
    }
}
