using System.Diagnostics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Solutions;

namespace Cfr.Games.Studies;

/// <summary>The solve of one claimed flop: its tables, its checkpoint, and at the end its solution file.</summary>
internal sealed class FlopSolve(StoredFlop stored, FlopClaim claim) : IDisposable
{
    private readonly Stopwatch sinceSaveAttempt = new();

    private long savedIterations;

    public StoredFlop Stored => stored;

    public FlopClaim Claim => claim;

    /// <summary>Null until the solve has been loaded.</summary>
    public Solver? Solver { get; private set; }

    public TimeSpan SinceSaveAttempt => sinceSaveAttempt.Elapsed;

    /// <summary>Goes on from the flop's checkpoint. Without one, it starts from an earlier answer if it can.</summary>
    /// <exception cref="InputException">A file is damaged or foreign, or the flop cannot be solved.</exception>
    public Solver Load(SolverOptions options, WarmStarts warmStarts)
    {
        Game game = stored.BuildGame();
        if (stored.ReadSolution()?.Error is { } unreadable)
        {
            // A sound file of another game or of a newer format stays where it is.
            string path = stored.Files.Solution;
            throw SolutionFile.HasDamagedHeader(path) ? SetAside(path, unreadable) : unreadable;
        }

        Solver = Resume(game, options) ?? warmStarts.Start(stored.Flop, game, options) ?? new Solver(game, options);
        savedIterations = Solver.Iterations;
        sinceSaveAttempt.Start();
        claim.SetProgress(Solver.Progress);
        return Solver;
    }

    public void SaveCheckpoint()
    {
        if (Solver is null || Solver.Iterations == savedIterations) return;
        try
        {
            claim.Replace(stored.Files.Checkpoint, Solver.WriteCheckpoint);
            savedIterations = Solver.Iterations;
        }
        finally
        {
            sinceSaveAttempt.Restart();
        }
    }

    /// <summary>Writes the solution file, which replaces an older one only when it is whole.</summary>
    public void Finish(Street? keep)
    {
        using (var solution = Solution.Of(Solver!))
            claim.Replace(stored.Files.Solution, stream => solution.Write(stream, keep));

        // The flop is done even if this fails, and the next solver that passes deletes what is left.
        DiskError.Try(() => claim.Delete(stored.Files.Checkpoint));
    }

    public void Dispose()
    {
        Solver?.Dispose();
        claim.Dispose();
    }

    private Solver? Resume(Game game, SolverOptions options)
    {
        string path = stored.Files.Checkpoint;
        try
        {
            return Path.Exists(path) ? Solver.Resume(game, path, options) : null;
        }
        catch (InputException error) when (error.IsDamagedCheckpoint)
        {
            throw SetAside(path, error);
        }
    }

    /// <summary>With a damaged file out of the way, the next try succeeds.</summary>
    private InputException SetAside(string path, Exception damage)
    {
        string aside = Path.GetFileName(claim.SetAside(path));
        return new InputException($"{damage.Message} The file is now named {aside}, so the next run does without it.");
    }
}
