using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Http;

namespace Cfr.Host.Jobs;

/// <summary>
/// Puts uploaded games in the folder, where they are jobs like any other. It never overwrites a file.
/// </summary>
internal sealed class Submissions(WorkerOptions options, StateFolder state, JobNames names, IJobs jobs) : IDisposable
{
    public const int MostBytes = 500_000_000;

    // Leaves room within a file system's 255 bytes for the name of a draft.
    private const int LongestName = 200;

    private readonly SemaphoreSlim oneAtATime = new(1);

    /// <summary>Gives the job, and whether it is new. The same game under the same name keeps its work and takes the new settings.</summary>
    public Task<(JobView Job, bool IsNew)> AcceptAsync(string name, SolveSettings settings, HttpRequest request) =>
        WithUploadAsync(name, request, (game, upload) => names.ChangeAsync(name, async () =>
        {
            string path = Path.Exists(options.GamePath(name)) ? options.GamePath(name) : options.PathOf(name);
            bool isNew = !Path.Exists(path);
            if (isNew) await CreateAsync(name, game, settings, upload);
            else await RenewAsync(path, game, settings);
            JobView view = await jobs.FindAsync(name);

            // The job may not have read its file yet, and whoever sent it should hear of its slips at once.
            bool isUnread = view.Job.Limits is null;
            return (isUnread ? view with { Job = view.Job with { Warnings = game.Warnings } } : view, isNew);
        }));

    /// <summary>Checks a game as a submission would, and starts nothing.</summary>
    public Task<InfoBody> InspectAsync(string name, SolveSettings settings, HttpRequest request) => WithUploadAsync(name, request, (game, _) =>
        Task.FromResult(InfoBody.Of(game, RequireSolvable(game, settings, options.Memory))));

    public void Dispose() => oneAtATime.Dispose();

    private static void RequirePlainName(string name)
    {
        if (name.Length == 0) throw new InputException("name", "the job has no name", "Add ?name=FILE to the address");
        if (name.Any(c => c is '/' or '\\' or ':') || name.IndexOfAny(Path.GetInvalidFileNameChars()) >= 0 || Printable.Line(name) != name || name != name.Trim())
            throw Quantities.Refuse("name", name, "Give a file's name, without a path or control characters");
        if (OperatingSystem.IsWindows() && FilePaths.IsReservedOnWindows(name))
        {
            throw Quantities.Refuse(
                "name", name, "Give a name that Windows allows: not that of a device, and with no point last");
        }
        if (WatchedFolder.Ignores(name))
            throw Quantities.Refuse("name", name, "Give a name that is not that of a hidden, backup or temporary file");
        if (Encoding.UTF8.GetByteCount(name) > LongestName) throw Quantities.Refuse("name", name, $"Give a name of at most {LongestName} bytes");
    }

    private static bool Holds(string path, Game game)
    {
        try
        {
            return GameFile.Load(path).Fingerprint == game.Fingerprint;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static Task<T> OffThePool<T>(Func<T> work) => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private Task CreateAsync(string name, Game game, SolveSettings settings, byte[] upload)
    {
        RequireSolvable(game, settings, budget: null);
        return names.CreateAsync(name, async () =>
        {
            // The record goes first, so that no crash leaves a job without its settings.
            if (settings.Given.Count > 0) await state.UpdateAsync(name, _ => new JobRecord(settings, Paused: false));
            OutputFile.Write(options.PathOf(name), file => file.Write(upload));
        });
    }

    private async Task RenewAsync(string path, Game game, SolveSettings settings)
    {
        // A folder that ignores letter case finds a.toml when it is asked for A.toml.
        string name = Path.GetFileName(path);
        if (!Directory.EnumerateFileSystemEntries(Path.GetDirectoryName(path)!).Select(Path.GetFileName).Contains(name))
        {
            throw Refusal.Conflict(
                $"{name}: the worker has a file whose name its disk takes for this one. Choose another.");
        }
        if (!await OffThePool(() => Holds(path, game)))
            throw Refusal.Conflict($"{name}: the worker has another game of this name. Submit this one under another.");
        await names.AddAsync(name);
        if (settings.Given.Count == 0) return;

        // The job first writes its checkpoint, which the new settings must suit.
        if ((await jobs.TellAsync(name, JobEvent.FileChanged)).CannotSave) throw Refusal.CannotSave(name);
        await state.UpdateAsync(name, record =>
        {
            SolveSettings merged = settings.Over(record.Settings);
            RequireSolvable(game, merged, budget: null);
            RequireResumable(name, game, merged.Options);
            return record with { Settings = merged };
        });
        await jobs.TellAsync(name, JobEvent.FileChanged);
    }

    /// <summary>Uploads wait on disk, so that memory holds one at a time and a slow one holds up no other.</summary>
    private async Task<T> WithUploadAsync<T>(string name, HttpRequest request, Func<Game, byte[], Task<T>> use)
    {
        RequirePlainName(name);
        if (request.ContentLength > MostBytes)
        {
            throw new Refusal(StatusCodes.Status413PayloadTooLarge,
                $"{name}: the file is larger than the limit of {Printable.Bytes(MostBytes)} for uploads. Copy it into the worker's folder instead.");
        }
        await using FileStream waiting = state.CreateScratchFile();
        await request.Body.CopyToAsync(waiting, request.HttpContext.RequestAborted);
        await oneAtATime.WaitAsync(request.HttpContext.RequestAborted);
        try
        {
            byte[] upload = new byte[waiting.Length];
            waiting.Position = 0;
            await waiting.ReadExactlyAsync(upload);
            return await use(await OffThePool(() => GameFile.Decode(upload, name)), upload);
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    /// <summary>In a cluster, a game that is too large for this node may fit on another.</summary>
    private SolvePlan RequireSolvable(Game game, SolveSettings settings, long? budget)
    {
        if (settings.Shards > 1 && options.Cluster is null) throw new InputException("shards", "this worker is not part of a cluster", "Leave out shards, or start the nodes with --cluster");
        var plan = new SolvePlan(game, settings.Over(options.Defaults).Options);
        MemoryBudget.RequireFit(game, plan, settings.Shards, options.Cluster is null ? budget : long.MaxValue);
        return plan;
    }

    private void RequireResumable(string name, Game game, SolverOptions wanted)
    {
        string newest = state.Folders.Of(name).NewestCheckpoint(game.Fingerprint);
        if (!File.Exists(newest)) return;
        try
        {
            CheckpointInfo.Read(game, newest, wanted);
        }
        catch (InputException error) when (!error.IsDamage)
        {
            throw Refusal.Conflict($"{name}: the worker has solved this game with another algorithm or precision. Submit it under another name.");
        }
        catch (InputException)
        {
            // The job itself reports the damage, and falls back to its previous checkpoint.
        }
    }
}
