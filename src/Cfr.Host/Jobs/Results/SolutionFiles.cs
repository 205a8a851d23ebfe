using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Settings;

namespace Cfr.Host.Jobs;

/// <summary>
/// Finds the solution file of a job of any kind: its own file, one of its flops', or one that it writes from its
/// tables. Every node of a cluster can read each of them.
/// </summary>
internal sealed class SolutionFiles(WorkerOptions options, StateFolder state, IJobs jobs)
{
    private const int MostOpenStudies = 8;

    // Opening a study's folder reads its spot, and the folder then remembers its files' headers.
    private readonly OrderedDictionary<(string Path, string Fingerprint), StudyFolder> openStudies = [];

    /// <summary>Waits until a new job's file has been read, since only that tells its kind.</summary>
    public async Task<Selection> SelectAsync(string id, string? flop)
    {
        JobView view = await jobs.FindAsync(id);
        if (view is { HasReadFile: false, IsSolving: true, CannotSave: false })
            view = await jobs.NotifyAsync(id, JobEvent.RecordChanged);

        // A failed game refuses its queries itself, and a failed study may still have solved flops.
        bool isUnreadable = view.Job.Kind != JobKind.Game && view.Study is null;
        if (view.Job.State == JobState.Failed && (isUnreadable || !view.HasReadFile))
            throw RequestException.Failed(view.Job.Error);
        if (string.IsNullOrEmpty(flop)) return new Selection(view, Flop: null);
        if (view.Job.Kind == JobKind.Study) return new Selection(view, flop);
        throw new InputException("flop", $"{Printable.Quote(id)} is not a study", "Leave out flop");
    }

    /// <summary>For a game, this writes the strategy of the present iteration, down to the street to keep.</summary>
    public async Task<SolutionFile> GetAsync(Selection job, Street? keep, CancellationToken cancellation)
    {
        if (job.Kind != JobKind.Game) return Stored(job);
        FileStream scratch = state.Scratch.Create();
        try
        {
            var query = new Query(QueryKind.Solution, Path.GetFileName(scratch.Name)) { Keep = keep };
            await jobs.QueryAsync(job.Id, query, cancellation);
            return new SolutionFile(scratch.Name, job.Id, scratch);
        }
        catch
        {
            await scratch.DisposeAsync();
            throw;
        }
    }

    /// <summary>As <see cref="GetAsync"/>, and nothing of a game's strategy is cut.</summary>
    public Task<SolutionFile> GetUncutAsync(Selection job, CancellationToken cancellation) =>
        GetAsync(job, keep: Street.River, cancellation);

    /// <summary>The file of a solution job, or of the chosen flop of a study.</summary>
    public SolutionFile Stored(Selection job)
    {
        if (job.Kind == JobKind.Solution) return new SolutionFile(options.GamePath(job.Id), job.Id);
        StudyFolder folder = FolderOf(job);
        if (job.Flop is null)
        {
            throw new InputException(
                job.Id,
                "this is a study, and not one game",
                $"Choose a flop, as in flop={folder.Study.Flops[0].Name}");
        }
        StudyFlop flop = folder.Study.FindFlop(job.Flop);
        string path = folder.SolutionPath(flop);
        if (File.Exists(path)) return new SolutionFile(path, $"{job.Id}, flop {flop.Name}");
        throw RequestException.Conflict(
            $"The flop {flop.Name} has no solution yet. The job's route flops tells which are done.");
    }

    public StudyFolder FolderOf(Selection study)
    {
        StudyPlan plan = study.View.Study ?? throw RequestException.Changed();
        (string Path, string) key = (state.Folders.Of(study.Id).StudyOf(plan.Tree), plan.Fingerprint);
        lock (openStudies)
        {
            if (openStudies.TryGetValue(key, out StudyFolder? known)) return known;
        }
        var folder = StudyFolder.Open(key.Path);
        lock (openStudies)
        {
            if (openStudies.Count >= MostOpenStudies) openStudies.RemoveAt(0);
            openStudies[key] = folder;
        }
        return folder;
    }
}
