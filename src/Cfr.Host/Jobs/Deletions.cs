using Cfr.Common;
using Cfr.Host.Settings;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>
/// Moves a deleted job's file and state to a new folder under deleted/, which can be served as it is.
/// </summary>
internal sealed class Deletions(WorkerOptions options, StateFolder state, JobNames names, IJobs jobs, ILogger log)
{
    public async Task DeleteAsync(string id)
    {
        await jobs.FindAsync(id);
        string bin = await names.ChangeAsync(id, () => SetAsideAsync(id));
        string name = Printable.Line(id);
        log.Deleted(name, bin);
    }

    private async Task<string> SetAsideAsync(string id)
    {
        string binName = $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString()[..8]}";
        string bin = Directory.CreateDirectory(Path.Combine(state.Root, "deleted", binName)).FullName;
        string watched = options.PathOf(id);
        string kept = Path.Combine(bin, id);

        // A link would lead nowhere from its new place, and a cluster's job may have no file in this node's folder.
        bool needsCopy = new FileInfo(watched) is not { Exists: true, LinkTarget: null };
        try
        {
            await jobs.FindAsync(id);
            if (needsCopy) Copy(options.GamePath(id), kept);
            await jobs.TellAsync(id, JobEvent.AskedToYield);
        }
        catch
        {
            DiskError.Try(() => Directory.Delete(bin, recursive: true));
            throw;
        }

        // If the file cannot be moved, the next scan makes it a job again. After a crash, the state is still in place.
        names.Doubt(id);
        if (needsCopy) File.Delete(watched);
        else File.Move(watched, kept);
        state.Folders.MoveOut(id, Path.Combine(bin, ".cfr", "jobs", id));
        names.Forget(id);
        return bin;
    }

    private static void Copy(string from, string to)
    {
        using FileStream source = InputFile.Open(from);
        OutputFile.Write(to, source.CopyTo);
    }
}
