using System.Text;
using Cfr.Engine;
using Cfr.Engine.Checkpoints;
using Cfr.Engine.Shards;
using Cfr.Engine.Solving;
using Cfr.Games;
using Cfr.Games.Text;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Worker;

/// <summary>Puts uploaded games in the folder, where they are jobs like any other, and takes deleted ones out. It never overwrites or destroys a file.</summary>
internal sealed class Submissions(WorkerOptions options, StateFolder state, IJobs jobs, ILogger log) : IDisposable
{
    public const int MostBytes = 500_000_000;

    // Leaves room within a file system's 255 bytes for the name of a draft.
    private const int LongestName = 200;

    private readonly SemaphoreSlim oneAtATime = new(1);

    /// <summary>Gives the job, and whether it is new. The same game under the same name keeps its work and takes the new settings.</summary>
    public Task<(JobView Job, bool IsNew)> AcceptAsync(string name, SolveSettings settings, HttpRequest request) => WithUploadAsync(name, request, async (game, upload) =>
    {
        string path = Path.Exists(options.GamePath(name)) ? options.GamePath(name) : options.PathOf(name);
        bool isNew = !Path.Exists(path), changes = isNew || settings.Given.Count > 0;
        if (!isNew)
        {
            if (!await OffThePool(() => Holds(path, game))) throw Refusal.Conflict($"{name}: the worker has another game of this name. Submit this one under another.");
            await jobs.AddAsync(name);
            // Has the job write its checkpoint, which the new settings must suit.
            if (changes) await jobs.ChangeAsync(name, Change.Game);
            settings = settings.Over(state.Read(name).Settings);
        }
        RequireSolvable(game, settings, budget: null);
        RequireResumable(name, game, settings.Options);
        state.Update(name, record => new JobRecord(settings, record.Paused && !isNew));
        if (isNew) Files.Replace(path, file => file.Write(upload));
        await jobs.AddAsync(name);
        return (changes && !isNew ? await jobs.ChangeAsync(name, Change.Game) : await jobs.FindAsync(name), isNew);
    });

    /// <summary>Checks a game as a submission would, and starts nothing.</summary>
    public Task<InfoBody> InspectAsync(string name, SolveSettings settings, HttpRequest request) => WithUploadAsync(name, request, (game, _) =>
        Task.FromResult(InfoBody.Of(game, RequireSolvable(game, settings, options.Memory))));

    public async Task DeleteAsync(string id)
    {
        await oneAtATime.WaitAsync();
        try
        {
            await jobs.FindAsync(id);
            // The file goes first: after a crash in between, the job is gone and its checkpoints are still in place.
            string bin = state.SetAsideFile(id), name = Printable.Line(id);
            await jobs.ChangeAsync(id, Change.Leave);
            state.SetAsideState(id, bin);
            log.Deleted(name, bin);
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    public void Dispose() => oneAtATime.Dispose();

    private static void RequirePlainName(string name)
    {
        if (name.Length == 0) throw new InputException("name", "the job has no name", "Add ?name=FILE to the address");
        if (name.Any(c => c is '/' or '\\' or ':') || name.IndexOfAny(Path.GetInvalidFileNameChars()) >= 0 || Printable.Line(name) != name || name != name.Trim())
            throw Quantities.Refuse("name", name, "Give a file's name, without a path or control characters");
        if (FolderWatcher.Ignores(name)) throw Quantities.Refuse("name", name, "Give a name that is not that of a hidden, backup or temporary file");
        if (Encoding.UTF8.GetByteCount(name) > LongestName) throw Quantities.Refuse("name", name, $"Give a name of at most {LongestName} bytes");
    }

    private static bool Holds(string path, Game game)
    {
        try
        {
            return GameFile.Load(path).Facts.Fingerprint == game.Facts.Fingerprint;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static Task<T> OffThePool<T>(Func<T> work) => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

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
            return await use(await OffThePool(() => GameFile.Read(SourceText.Decode(name, upload))), upload);
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    /// <summary>In a cluster, a game that is too large for this node may fit on another.</summary>
    private Setup RequireSolvable(Game game, SolveSettings settings, long? budget)
    {
        if (settings.Shards > 1 && options.Cluster is null) throw new InputException("shards", "this worker is not part of a cluster", "Leave out shards, or start the nodes with --cluster");
        Setup setup = settings.Over(options.Defaults).Options.SetupFor(game).Split(game, settings.Shards > 1 ? new Sharding(0, settings.Shards, state.Root) : null);
        MemoryLimit.Require(game, setup, options.Cluster is null ? budget : long.MaxValue);
        return setup;
    }

    private void RequireResumable(string name, Game game, SolverOptions wanted)
    {
        string newest = state.Checkpoints(name, game).Newest;
        if (!File.Exists(newest)) return;
        try
        {
            using var checkpoint = new CheckpointFile(newest, game);
            checkpoint.SetupFor(game, wanted);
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
