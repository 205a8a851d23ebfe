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
internal sealed class Submissions(WorkerOptions options, StateFolder state, JobFileTracker files, IJobs jobs)
    : IDisposable
{
    public const int MostBytes = 500_000_000;

    private readonly SemaphoreSlim oneAtATime = new(initialCount: 1);

    /// <summary>
    /// Returns the job, and whether it is new. The same game under the same name keeps its work and takes the new
    /// settings.
    /// </summary>
    public Task<(JobView Job, bool IsNew)> AcceptAsync(string name, SolveSettings settings, HttpRequest request) =>
        WithUploadAsync(name, request, upload => files.ChangeAsync(name, () => AddAsync(name, upload, settings)));

    /// <summary>Checks a game as a submission would, and starts nothing.</summary>
    public Task<InfoBody> InspectAsync(string name, SolveSettings settings, HttpRequest request) =>
        WithUploadAsync(name, request, upload =>
        {
            SolvePlan plan = RequireSolvable(upload.Game, settings, options.Memory);
            return Task.FromResult(InfoBody.Of(upload.Game, plan));
        });

    public void Dispose() => oneAtATime.Dispose();

    private static bool HoldsGame(string path, Game game)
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

    /// <summary>Reading a large game takes long enough to starve the pool that answers requests.</summary>
    private static Task<T> RunOnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Uploads wait on disk, so that memory holds one at a time and a slow one holds up no other.</summary>
    private async Task<T> WithUploadAsync<T>(string name, HttpRequest request, Func<Upload, Task<T>> use)
    {
        JobName.Validate(name);
        if (request.ContentLength > MostBytes)
        {
            throw new RequestException(
                StatusCodes.Status413PayloadTooLarge,
                $"{name}: the file is larger than the limit of {Printable.Bytes(MostBytes)} for uploads. "
                + "Copy it into the worker's folder instead.");
        }
        await using FileStream buffer = state.CreateScratchFile();
        await request.Body.CopyToAsync(buffer, request.HttpContext.RequestAborted);
        await oneAtATime.WaitAsync(request.HttpContext.RequestAborted);
        try
        {
            byte[] bytes = new byte[buffer.Length];
            buffer.Position = 0;
            await buffer.ReadExactlyAsync(bytes);
            Game game = await RunOnOwnThread(() => GameFile.Decode(bytes, name));
            return await use(new Upload(game, bytes));
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    private async Task<(JobView Job, bool IsNew)> AddAsync(string name, Upload upload, SolveSettings settings)
    {
        string path = Path.Exists(options.GamePath(name)) ? options.GamePath(name) : options.PathOf(name);
        bool isNew = !Path.Exists(path);
        if (isNew) await CreateAsync(name, upload, settings);
        else await ResubmitAsync(path, upload.Game, settings);

        // Whoever sent the file should see its warnings at once, also if the job has not read it yet.
        JobView view = await jobs.FindAsync(name);
        if (!view.HasReadFile) view = view with { Job = view.Job with { Warnings = upload.Game.Warnings } };
        return (view, isNew);
    }

    private Task CreateAsync(string name, Upload upload, SolveSettings settings)
    {
        RequireSolvable(upload.Game, settings, budget: null);
        return files.CreateAsync(name, async () =>
        {
            // The record goes first, so that no crash leaves a job without its settings.
            var record = new JobRecord(settings, Paused: false);
            if (settings.Given.Count > 0) await state.UpdateRecordAsync(name, _ => record);
            OutputFile.Write(options.PathOf(name), file => file.Write(upload.Bytes));
        });
    }

    private async Task ResubmitAsync(string path, Game game, SolveSettings settings)
    {
        // A folder that ignores letter case finds a.toml when it is asked for A.toml.
        string name = Path.GetFileName(path);
        IEnumerable<string> entries = Directory.EnumerateFileSystemEntries(Path.GetDirectoryName(path)!);
        if (!entries.Select(Path.GetFileName).Contains(name))
        {
            throw RequestException.Conflict(
                $"{name}: the worker has a file whose name its disk takes for this one. Choose another.");
        }
        if (!await RunOnOwnThread(() => HoldsGame(path, game)))
        {
            throw RequestException.Conflict(
                $"{name}: the worker has another game of this name. Submit this one under another.");
        }
        await files.AddAsync(name);
        if (settings.Given.Count == 0) return;

        // The job first writes its checkpoint, which the new settings must suit.
        JobView saved = await jobs.NotifyAsync(name, JobEvent.FileChanged);
        if (saved.CannotSave) throw RequestException.CannotSave(name);
        await state.UpdateRecordAsync(name, record =>
        {
            SolveSettings merged = settings.Over(record.Settings);
            RequireSolvable(game, merged, budget: null);
            RequireResumable(name, game, merged.Options);
            return record with { Settings = merged };
        });
        await jobs.NotifyAsync(name, JobEvent.FileChanged);
    }

    /// <summary>In a cluster, a game that is too large for this node may fit on another.</summary>
    private SolvePlan RequireSolvable(Game game, SolveSettings settings, long? budget)
    {
        if (settings.Shards > 1 && options.Cluster is null)
        {
            throw new InputException(
                "shards",
                "this worker is not part of a cluster",
                "Leave out shards, or start the nodes with --cluster");
        }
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
        catch (InputException error) when (!error.IsDamagedCheckpoint)
        {
            throw RequestException.Conflict(
                $"{name}: the worker has solved this game with another algorithm or precision. "
                + "Submit it under another name.");
        }
        catch (InputException)
        {
            // The job itself reports the damage, and falls back to its previous checkpoint.
        }
    }

    private sealed record Upload(Game Game, byte[] Bytes);
}
