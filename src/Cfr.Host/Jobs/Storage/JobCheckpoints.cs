using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>
/// A job's two newest checkpoints of one game. A single worker locks the newest while the tables are loaded. In a
/// cluster they are drafted in the folder of the job's epoch, which fences them.
/// </summary>
internal sealed class JobCheckpoints(JobFolder folder, Game game, string? epochFolder, JobWarnings warnings)
{
    private readonly string fingerprint = game.Fingerprint;
    private readonly SaveWarning saveWarning = new(warnings);

    private SolvePosition? savedPosition;
    private DateTime lastSaved = DateTime.UtcNow;
    private OutputFile? lockedFile;

    public DateTime LastSaveAttempt { get; private set; } = DateTime.UtcNow;

    public bool CannotSave => saveWarning.IsShown;

    private string Newest => folder.NewestCheckpoint(fingerprint);

    private string Previous => folder.PreviousCheckpoint(fingerprint);

    /// <summary>The time of the last checkpoint, or null if that has all of the solver's iterations.</summary>
    public DateTime? UnsavedSince(Solver solver) => savedPosition?.Iterations == solver.Iterations ? null : lastSaved;

    /// <summary>
    /// Returns false if another solve has the lock. On a disk that takes no lock, the job goes on without it.
    /// </summary>
    public bool TryLock()
    {
        try
        {
            if (epochFolder is null) lockedFile ??= OutputFile.Lock(Newest, folder.Disk);
            return true;
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            return error is not FileInUseException;
        }
    }

    /// <summary>Must come before the job's folder is moved.</summary>
    public void Unlock()
    {
        lockedFile?.Dispose();
        lockedFile = null;
    }

    /// <summary>Reads the newest checkpoint, or the one before if that is damaged. Returns null without any.</summary>
    public T? Read<T>(Func<string, T> read)
        where T : class
    {
        // A crash between the two renames of a save leaves only the previous one.
        if (!File.Exists(Newest)) return File.Exists(Previous) ? read(Previous) : null;
        try
        {
            return read(Newest);
        }
        catch (InputException error) when (error.IsDamagedCheckpoint && File.Exists(Previous))
        {
            T previous = read(Previous);
            SetNewestAside();
            return previous;
        }
    }

    /// <summary>Returns null without a checkpoint.</summary>
    public Solver? Resume(Game currentGame, SolverOptions options)
    {
        Solver? solver = Read(path => Solver.Resume(currentGame, path, options));
        if (solver is not null && File.Exists(Newest)) savedPosition = SolvePosition.Of(solver);
        return solver;
    }

    /// <summary>Writes a checkpoint unless the newest is up to date. A failure warns once, and costs no work.</summary>
    public bool TrySave(Solver solver)
    {
        try
        {
            if (savedPosition != SolvePosition.Of(solver)) folder.WhileInPlace(() => Save(solver));
            saveWarning.Clear();
        }
        catch (Exception error) when (error is not ShardLostException)
        {
            saveWarning.Show(Newest, error);
        }
        LastSaveAttempt = DateTime.UtcNow;
        return !CannotSave;
    }

    private void SetNewestAside()
    {
        string aside = $"{Newest}.damaged-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}";
        File.Move(Newest, aside);
        warnings.Add(
            $"{aside}: warning: this, the newest checkpoint, is damaged. The job goes on from the previous one.");
    }

    private void Save(Solver solver)
    {
        // A node that has lost the job must not bring back a folder that has since been moved.
        if (epochFolder is not null && !Directory.Exists(epochFolder))
            throw new IOException("another node has taken the job.");
        folder.Create();
        if (lockedFile is not null)
        {
            lockedFile.Replace(solver.WriteCheckpoint, Previous);
        }
        else
        {
            using OutputFile file = epochFolder is null
                ? OutputFile.Lock(Newest, folder.Disk)
                : OutputFile.Fenced(Newest, epochFolder, folder.Disk);
            file.Replace(solver.WriteCheckpoint, Previous);
        }
        savedPosition = SolvePosition.Of(solver);
        lastSaved = DateTime.UtcNow;
    }

    /// <summary>How far a solve is. Its last measurement counts too, since that shows that a job is finished.</summary>
    private readonly record struct SolvePosition(long Iterations, long? LastMeasuredIteration)
    {
        public static SolvePosition Of(Solver solver) =>
            new(solver.Iterations, solver.History is [.., var last] ? last.Iteration : null);
    }
}
