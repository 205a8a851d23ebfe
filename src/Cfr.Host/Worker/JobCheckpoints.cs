using System.Collections.Immutable;
using System.Diagnostics;
using Cfr.Engine;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Worker;

/// <summary>A job's solver in memory, and its two checkpoints on disk.</summary>
internal sealed class JobTables : IDisposable
{
    private readonly (string Newest, string Previous) paths;
    private readonly ILogger log;
    private readonly Stopwatch sinceSaved = Stopwatch.StartNew();
    private long savedIterations = -1;
    private string? saveFailure;

    /// <summary>Resumes if there is a checkpoint. Only the job's own options must match it: the worker's defaults are for new solves.</summary>
    public JobTables(Game game, (string Newest, string Previous) paths, SolverOptions own, SolverOptions withDefaults, ILogger log)
    {
        (this.paths, this.log) = (paths, log);
        foreach (string warning in game.Warnings) Warn(warning);
        Solver = Resume(game, own with { Current = withDefaults.Current }) ?? new Solver(game, withDefaults);
        foreach (string caveat in Solver.Setup.Caveats()) Warn($"{game.Source}: warning: {caveat}");
        if (Solver.Iterations > 0 && withDefaults.Algorithm is { } wanted && wanted.ToString() != Solver.AlgorithmName)
            Warn($"{game.Source}: warning: the job goes on with its checkpoint's {Solver.AlgorithmName}, not {wanted}. Copy the file to a new name to solve it afresh.");
    }

    public Solver Solver { get; }

    public ImmutableList<string> Warnings { get; private set; } = [];

    public TimeSpan SinceSaved => sinceSaved.Elapsed;

    /// <summary>Writes a checkpoint unless the newest is up to date. A failure is told once, and costs no work.</summary>
    public bool TrySave()
    {
        try
        {
            if (savedIterations != Solver.Iterations) Files.Replace(paths.Newest, Solver.WriteCheckpoint, paths.Previous);
            (savedIterations, Warnings, saveFailure) = (Solver.Iterations, Warnings.Remove(saveFailure ?? ""), null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            saveFailure ??= Warn($"{paths.Newest}: warning: the checkpoint cannot be written, and will be tried again: {error.Message}");
        }
        sinceSaved.Restart();
        return saveFailure is null;
    }

    public void Dispose() => Solver.Dispose();

    private Solver? Resume(Game game, SolverOptions options)
    {
        // A crash between the two renames of a save leaves only the previous one.
        if (!File.Exists(paths.Newest)) return File.Exists(paths.Previous) ? Solver.Resume(game, paths.Previous, options) : null;
        try
        {
            var solver = Solver.Resume(game, paths.Newest, options);
            savedIterations = solver.Iterations;
            return solver;
        }
        catch (InputException damage) when (damage.IsDamage && File.Exists(paths.Previous))
        {
            var solver = Solver.Resume(game, paths.Previous, options);
            string aside = $"{paths.Newest}.damaged-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}";
            File.Move(paths.Newest, aside);
            Warn($"{game.Source}: warning: the newest checkpoint is damaged, and is kept as {aside}. The job goes on from the previous one, at iteration {solver.Iterations}.");
            return solver;
        }
    }

    private string Warn(string warning)
    {
        warning = Printable.Line(warning);
        Warnings = Warnings.Add(warning);
        log.Warned(warning);
        return warning;
    }
}
