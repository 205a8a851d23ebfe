using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Output;
using Cfr.Host.Settings;
using Microsoft.AspNetCore.Http;

namespace Cfr.Host.Jobs;

/// <summary>
/// Puts uploaded games and solutions in the folder, where they are jobs like any other. It never overwrites a file.
/// </summary>
internal sealed class Submissions(
    WorkerOptions options, StateFolder state, JobFileTracker files, IJobs jobs, Uploads uploads, WarmStarts warmStarts)
{
    private readonly SubmissionChecks checks = new(options, state);

    /// <summary>
    /// Returns the job, and whether it is new. The same game under the same name keeps its work and takes the new
    /// settings.
    /// </summary>
    /// <param name="name">The job's id.</param>
    /// <param name="flops">The flops of a study to make of the file, if any.</param>
    /// <param name="settings">Its own solve options.</param>
    /// <param name="start">The job whose strategy it starts from, if any.</param>
    /// <param name="request">Its body is the file.</param>
    public async Task<(JobView Job, bool IsNew)> AcceptAsync(
        string name, string? flops, SolveSettings settings, Selection? start, HttpRequest request)
    {
        JobName.Validate(name);
        using Upload upload = await uploads.ReceiveAsync(name, request, flops);
        SubmissionChecks.RequireSuitable(name, upload, settings, hasStart: start is not null);
        if (start is null) return await files.ChangeAsync(name, () => AddAsync(name, upload, settings, start: null));

        // The copy is made first, since it may take long and nobody can add a job during a change.
        string copy = state.Scratch.NewPath();
        try
        {
            await warmStarts.CopyAsync(start, upload.Game, copy, request.HttpContext.RequestAborted);
            return await files.ChangeAsync(name, () => AddAsync(name, upload, settings, copy));
        }
        finally
        {
            ScratchFiles.Delete(copy);
        }
    }

    /// <summary>Checks a game as a submission would, and starts nothing.</summary>
    public async Task<InfoBody> InspectAsync(string name, string? flops, SolveSettings settings, HttpRequest request)
    {
        JobName.Validate(name);
        using Upload upload = await uploads.ReceiveAsync(name, request, flops);
        return InfoBody.Of(upload.Game, checks.RequireSolvableInBudget(upload.Game, settings));
    }

    /// <summary>Whether a file has the uploaded game, in any wording, or the very bytes of the solution.</summary>
    private static bool Holds(string path, Upload upload)
    {
        try
        {
            if (upload.IsSolution) return FileContent.AreEqual(path, upload.Content.Name);
            return !Solution.IsSolutionFile(path) && GameFile.Load(path).Fingerprint == upload.Game.Fingerprint;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private async Task<(JobView Job, bool IsNew)> AddAsync(
        string name, Upload upload, SolveSettings settings, string? start)
    {
        string path = Path.Exists(options.GamePath(name)) ? options.GamePath(name) : options.PathOf(name);
        bool isNew = !Path.Exists(path);
        if (!isNew && start is not null && !Path.Exists(state.Folders.Of(name).StartOf(upload.Game)))
        {
            throw RequestException.Conflict(
                $"{name}: the worker has a job of this name, which has had another start. Submit it under another.");
        }
        if (isNew) await CreateAsync(name, upload, settings, start);
        else await ResubmitAsync(path, upload, settings);

        JobView view = await jobs.FindAsync(name);
        if (view.HasReadFile) return (view, isNew);
        if (upload.IsSolution) return (await jobs.NotifyAsync(name, JobEvent.RecordChanged), isNew);

        // Whoever sent the file should see its warnings at once, also if the job has not read it yet.
        JobKind kind = upload.Game.AsStudy() is null ? JobKind.Game : JobKind.Study;
        return (view with { Job = view.Job with { Kind = kind, Warnings = upload.Game.Warnings } }, isNew);
    }

    private Task CreateAsync(string name, Upload upload, SolveSettings settings, string? start)
    {
        if (!upload.IsSolution) checks.RequireSolvable(upload.Game, settings);
        return files.CreateAsync(name, async () =>
        {
            // These go first, so that no crash leaves a job without its settings or its start.
            var record = new JobRecord(settings, Paused: false);
            if (settings.Given.Count > 0) await state.UpdateRecordAsync(name, _ => record);
            if (start is not null) warmStarts.MoveInto(name, upload.Game, start);
            OutputFile.Write(options.PathOf(name), upload.CopyTo);
        });
    }

    private async Task ResubmitAsync(string path, Upload upload, SolveSettings settings)
    {
        // A folder that ignores letter case finds a.toml when it is asked for A.toml.
        string name = Path.GetFileName(path);
        IEnumerable<string> entries = Directory.EnumerateFileSystemEntries(Path.GetDirectoryName(path)!);
        if (!entries.Select(Path.GetFileName).Contains(name))
        {
            throw RequestException.Conflict(
                $"{name}: the worker has a file whose name its disk takes for this one. Choose another.");
        }
        if (!await Uploads.RunOnOwnThread(() => Holds(path, upload)))
        {
            throw RequestException.Conflict(
                $"{name}: the worker has another game or solution of this name. Submit this one under another.");
        }
        await files.AddAsync(name);
        if (settings.Given.Count == 0) return;

        // The job first writes its checkpoint, which the new settings must suit.
        JobView saved = await jobs.NotifyAsync(name, JobEvent.FileChanged);
        if (saved.CannotSave) throw RequestException.CannotSave(name);
        await state.UpdateRecordAsync(name, record =>
        {
            SolveSettings merged = settings.Over(record.Settings);
            checks.RequireSolvable(upload.Game, merged);
            checks.RequireResumable(name, upload.Game, merged.Options);
            return record with { Settings = merged };
        });
        await jobs.NotifyAsync(name, JobEvent.FileChanged);
    }
}
