using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Games.Studies;

/// <summary>Records what goes wrong for one solver of a study, and tells the user.</summary>
/// <param name="folder">The study's folder.</param>
/// <param name="warn">As <see cref="StudySettings.Warn"/>.</param>
internal sealed class FlopFailures(StudyFolder folder, Action<string>? warn)
{
    private const int MostDiskFailuresInRow = 3;

    private int diskFailuresInRow;

    /// <summary>Marks a flop as failed, for all solvers if there is a claim to write that with.</summary>
    /// <exception cref="IOException">The folder is gone, or the disk has failed too often in a row.</exception>
    public void Record(StoredFlop stored, FlopClaim? claim, Exception error)
    {
        folder.RequireInPlace();
        string message = Describe(error);
        stored.RecordFailure(message, claim);
        Warn($"{stored.Flop.Name} failed: {message}");
        if (!DiskError.Is(error)) return;

        diskFailuresInRow++;
        if (diskFailuresInRow < MostDiskFailuresInRow) return;

        diskFailuresInRow = 0;
        string problem = $"the study has stopped, since the disk failed for {MostDiskFailuresInRow} flops in a row";
        throw new IOException($"{folder.Path}: {problem}: {message}", error);
    }

    /// <summary>A solution file has been written, so the disk works.</summary>
    public void ResetDiskFailures() => diskFailuresInRow = 0;

    /// <exception cref="IOException">The claim is lost because the folder is gone.</exception>
    public void WarnOfLostClaim(StoredFlop stored)
    {
        folder.RequireInPlace();
        Warn($"{stored.Flop.Name}: warning: another solver has taken this flop over while this one stalled.");
    }

    public void WarnOfUnwrittenCheckpoint(StoredFlop stored, Exception error)
    {
        const string Problem = "the checkpoint was not written, and the solve goes on";
        Warn($"{stored.Files.Checkpoint}: warning: {Problem}: {DiskError.Describe(error)}");
    }

    private static string Describe(Exception error) => error switch
    {
        InputException => error.Message,
        OutOfMemoryException => "the memory ran out. Close other programs, or use a smaller tree.",
        _ when DiskError.Is(error) => DiskError.Describe(error),
        _ => $"this is a fault in Cfr. Please report it with these lines: {error}",
    };

    private void Warn(string line) => warn?.Invoke(Printable.Line(line));
}
