using Cfr.Common;
using Cfr.Engine.Solving;

namespace Cfr.Engine;

/// <summary>What a checkpoint says of its solve, read without loading the tables.</summary>
public sealed class CheckpointInfo
{
    private CheckpointInfo(SolvePlan plan, SolveProgress progress)
    {
        Plan = plan;
        Progress = progress;
    }

    /// <summary>How the solve goes on if it is resumed.</summary>
    public SolvePlan Plan { get; }

    /// <summary>How far the solve had come.</summary>
    public SolveProgress Progress { get; }

    /// <summary>Whether a file starts as a checkpoint does.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static bool IsCheckpoint(string path)
    {
        using FileStream file = InputFile.Open(path);
        return CheckpointFile.HasSignature(file);
    }

    /// <summary>Reads the header, and checks it as <see cref="Solver.Resume"/> would.</summary>
    /// <remarks>The options may leave out parts of your own that the checkpoint was made with.</remarks>
    /// <param name="game">The game that was solved.</param>
    /// <param name="checkpoint">The file's path.</param>
    /// <param name="options">Those with which it would be resumed.</param>
    /// <param name="verifyTables">Whether to check every checksum too, which reads the whole file.</param>
    /// <exception cref="InputException">The file is damaged, or is for another game or other options.</exception>
    public static CheckpointInfo Read(
        Game game, string checkpoint, SolverOptions? options = null, bool verifyTables = false)
    {
        ArgumentNullException.ThrowIfNull(game);
        options ??= new SolverOptions();
        using var file = new CheckpointFile(checkpoint, game);
        if (verifyTables) file.Verify();
        SolvePlan plan = file.PlanWith(options, needsOwnCode: false);
        return new CheckpointInfo(plan, file.Header.ProgressOf(game, options.Current));
    }
}
