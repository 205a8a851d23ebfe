using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>
/// A job's two newest checkpoints of one game. A single worker locks the newest while the tables are loaded. In a
/// cluster they are drafted in the folder of the job's epoch, which fences them.
/// </summary>
internal sealed class JobCheckpoints(JobFolder folder, Game game, string? epoch, Warnings warnings)
{
    private readonly string fingerprint = game.Fingerprint;

    // The iterations in the newest checkpoint, and the last point of its curve, which tells that a job is finished.
    private (long Iterations, long Measured)? saved;
    private DateTime lastSaved = DateTime.UtcNow;
    private string? saveFailure;
    private OutputFile? locked;

    public DateTime LastTried { get; private set; } = DateTime.UtcNow;

    public bool CannotSave => saveFailure is not null;

    private string Newest => folder.NewestCheckpoint(fingerprint);

    private string Previous => folder.PreviousCheckpoint(fingerprint);

    public DateTime? UnsavedSince(Solver solver) => saved?.Iterations == solver.Iterations ? null : lastSaved;

    /// <summary>
    /// Gives false if another solve has the lock. On a disk that takes no lock, the job goes on without it.
    /// </summary>
    public bool TryLock()
    {
        try
        {
            if (epoch is null) locked ??= OutputFile.Lock(Newest, folder.Disk);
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
        locked?.Dispose();
        locked = null;
    }

    /// <summary>Reads the newest checkpoint, or if that is damaged the one before, or gives null if there is none.</summary>
    public T? Open<T>(Func<string, T> read)
        where T : class
    {
        // A crash between the two renames of a save leaves only the previous one.
        if (!File.Exists(Newest)) return File.Exists(Previous) ? read(Previous) : null;
        try
        {
            return read(Newest);
        }
        catch (InputException damage) when (damage.IsDamage && File.Exists(Previous))
        {
            T earlier = read(Previous);
            string aside = $"{Newest}.damaged-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}";
            File.Move(Newest, aside);
            warnings.Add($"{aside}: warning: this, the newest checkpoint, is damaged. The job goes on from the previous one.");
            return earlier;
        }
    }

    public Solver? Resume(Game same, SolverOptions options)
    {
        Solver? solver = Open(path => Solver.Resume(same, path, options));
        if (solver is not null && File.Exists(Newest)) saved = Mark(solver);
        return solver;
    }

    /// <summary>Writes a checkpoint unless the newest is up to date. A failure is told once, and costs no work.</summary>
    public bool TrySave(Solver solver)
    {
        try
        {
            if (saved != Mark(solver)) folder.WhileInPlace(() => Save(solver));
            if (saveFailure is not null) warnings.Remove(saveFailure);
            saveFailure = null;
        }
        catch (Exception error) when (error is not ShardLostException)
        {
            saveFailure = warnings.Add(saveFailure
                ?? $"{Newest}: warning: the checkpoint cannot be written, and will be tried again: {error.Message}");
        }
        LastTried = DateTime.UtcNow;
        return saveFailure is null;
    }

    private static (long Iterations, long Measured) Mark(Solver solver) =>
        (solver.Iterations, solver.History is [.., var last] ? last.Iteration : -1);

    private void Save(Solver solver)
    {
        // A node that has lost the job must not bring back a folder that has since been moved.
        if (epoch is not null && !Directory.Exists(epoch)) throw new IOException("another node has taken the job.");
        folder.Create();
        using OutputFile? forNow = locked is not null ? null
            : epoch is null ? OutputFile.Lock(Newest, folder.Disk)
            : OutputFile.Fenced(Newest, epoch, folder.Disk);
        (locked ?? forNow!).Replace(solver.WriteCheckpoint, Previous);
        saved = Mark(solver);
        lastSaved = DateTime.UtcNow;
    }
}
