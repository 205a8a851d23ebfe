using Cfr.Engine;

namespace Cfr.Host.Worker;

/// <summary>A job's two newest checkpoints. In a cluster they are drafted in the folder of the job's epoch, which fences them.</summary>
internal sealed class JobCheckpoints((string Newest, string Previous) paths, string? epoch, Warnings warnings)
{
    // The iterations in the newest checkpoint, and the last point of its curve, which tells that a job is finished.
    private (long Iterations, long Measured)? saved;
    private DateTime lastSaved = DateTime.UtcNow;
    private string? saveFailure;

    public DateTime LastTried { get; private set; } = DateTime.UtcNow;

    public bool CannotSave => saveFailure is not null;

    public DateTime? UnsavedSince(Solver solver) => saved?.Iterations == solver.Iterations ? null : lastSaved;

    /// <summary>Reads the newest checkpoint, or if that is damaged the one before, or gives null if there is none.</summary>
    public T? Open<T>(Func<string, T> read)
        where T : class
    {
        // A crash between the two renames of a save leaves only the previous one.
        if (!File.Exists(paths.Newest)) return File.Exists(paths.Previous) ? read(paths.Previous) : null;
        try
        {
            return read(paths.Newest);
        }
        catch (InputException damage) when (damage.IsDamage && File.Exists(paths.Previous))
        {
            T earlier = read(paths.Previous);
            string aside = $"{paths.Newest}.damaged-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}";
            File.Move(paths.Newest, aside);
            warnings.Add($"{aside}: warning: this, the newest checkpoint, is damaged. The job goes on from the previous one.");
            return earlier;
        }
    }

    public Solver? Resume(Game game, SolverOptions options)
    {
        Solver? solver = Open(path => Solver.Resume(game, path, options));
        if (solver is not null && File.Exists(paths.Newest)) saved = Mark(solver);
        return solver;
    }

    /// <summary>Writes a checkpoint unless the newest is up to date. A failure is told once, and costs no work.</summary>
    public bool TrySave(Solver solver)
    {
        try
        {
            if (saved != Mark(solver))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(paths.Newest)!);
                Files.Replace(paths.Newest, solver.WriteCheckpoint, paths.Previous, epoch is null ? null : Path.Combine(epoch, $"{Guid.NewGuid():N}.draft"));
                lastSaved = DateTime.UtcNow;
            }
            if (saveFailure is not null) warnings.Remove(saveFailure);
            (saved, saveFailure) = (Mark(solver), null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            saveFailure ??= warnings.Add($"{paths.Newest}: warning: the checkpoint cannot be written, and will be tried again: {error.Message}");
        }
        LastTried = DateTime.UtcNow;
        return saveFailure is null;
    }

    private static (long Iterations, long Measured) Mark(Solver solver) => (solver.Iterations, solver.History is [.., var last] ? last.Iteration : -1);
}
