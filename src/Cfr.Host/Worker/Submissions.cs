using System.Text;
using Cfr.Engine;
using Cfr.Engine.Checkpoints;
using Cfr.Engine.Solving;
using Cfr.Games;
using Cfr.Games.Text;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Http;

namespace Cfr.Host.Worker;

/// <summary>Checks an uploaded game and puts it in the folder, where it is a job like any other. It never overwrites a file.</summary>
internal sealed class Submissions(WorkerOptions options, StateFolder state, JobBoard board) : IDisposable
{
    public const int MostBytes = 500_000_000;

    // Leaves room within a file system's 255 bytes for the name of a draft.
    private const int LongestName = 200;

    private readonly SemaphoreSlim oneAtATime = new(1);

    /// <summary>Gives the job, and whether it is new. The same game under the same name keeps its work and takes the new settings.</summary>
    public async Task<(JobView Job, bool IsNew)> AcceptAsync(string name, SolveSettings settings, Stream body, long? length, CancellationToken cancellation)
    {
        RequirePlainName(name);
        if (length > MostBytes)
        {
            throw new Refusal(StatusCodes.Status413PayloadTooLarge,
                $"{name}: the file is larger than the limit of {Printable.Bytes(MostBytes)} for uploads. Copy it into the worker's folder instead.");
        }
        using var upload = new MemoryStream();
        await body.CopyToAsync(upload, cancellation);
        await oneAtATime.WaitAsync(cancellation);
        try
        {
            string path = Path.Combine(options.Folder, name);
            bool isNew = await Task.Factory.StartNew(() => Store(name, path, settings, upload), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            return (await board.UpdateAsync(name, FileStamp.Of(path) ?? default, force: isNew || settings.Given.Count > 0), isNew);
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

    private bool Store(string name, string path, SolveSettings settings, MemoryStream upload)
    {
        Game game = GameFile.Read(SourceText.Decode(name, upload.GetBuffer().AsSpan(0, (int)upload.Length)));
        bool isNew = !Path.Exists(path);
        if (!isNew && !Holds(path, game))
            throw new Refusal(StatusCodes.Status409Conflict, $"{name}: the worker has another game of this name. Submit this one under another.");
        if (!isNew) settings = settings.Over(state.ReadSettings(name));
        MemoryLimit.Require(game, settings.Over(options.Defaults).Options.SetupFor(game));
        RequireResumable(name, game, settings.Options);
        state.WriteSettings(name, settings);
        if (isNew) Files.Replace(path, upload.WriteTo);
        return isNew;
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
            throw new Refusal(StatusCodes.Status409Conflict, $"{name}: the worker has solved this game with another algorithm or precision. Submit it under another name.");
        }
        catch (InputException)
        {
            // The job itself reports the damage, and falls back to its previous checkpoint.
        }
    }
}
