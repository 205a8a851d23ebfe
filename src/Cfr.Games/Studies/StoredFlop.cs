using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Games.Solutions;

namespace Cfr.Games.Studies;

/// <summary>What a study's folder holds of one flop. Threads may share it.</summary>
internal sealed class StoredFlop
{
    private const int MostErrorBytes = 1 << 14;

    private readonly Study study;
    private readonly CachedFile<SolutionHeader> solution;
    private readonly CachedFile<SolveProgress> checkpoint;
    private readonly CachedFile<string> error;

    // A failure that the disk would not take.
    private volatile string? unwrittenError;

    public StoredFlop(string folder, Study study, StudyFlop flop)
    {
        this.study = study;
        Flop = flop;
        Files = new FlopFiles(folder, flop);
        solution = new(Files.Solution, ReadOwnHeader);
        checkpoint = new(Files.Checkpoint, path => CheckpointInfo.Read(BuildGame(), path).Progress);
        error = new(Files.Error, ReadText);
    }

    public StudyFlop Flop { get; }

    public FlopFiles Files { get; }

    /// <summary>Why the last try failed, or null if none has since failures were last forgotten.</summary>
    public string? Failure => unwrittenError ?? error.Read()?.Content;

    public Game BuildGame() => study.GameOf(Flop);

    /// <summary>The header of the solution file, or null if there is no such file.</summary>
    public FileReading<SolutionHeader>? ReadSolution() => solution.Read();

    public bool Meets(FlopGoal goal) => solution.Read()?.Content is { } header && goal.IsMetBy(header);

    /// <summary>
    /// Whether a crash has left a checkpoint of the solve that the solution file came from. The time of its first
    /// measurement tells that solve from a later one to a tighter target.
    /// </summary>
    public bool HasObsoleteCheckpoint() =>
        checkpoint.Read()?.Content is { History: [var savedFirst, ..] } saved
        && solution.Read()?.Content is { History: [var first, ..], Report: var report }
        && savedFirst.Seconds == first.Seconds
        && saved.Iterations <= report.Iterations;

    /// <summary>Writes the failure for all processes to see, or else keeps it for this one.</summary>
    public void RecordFailure(string message, FlopClaim? claim)
    {
        byte[] text = Encoding.UTF8.GetBytes($"{message}\n");
        bool isWritten = claim is not null && DiskError.Try(() => claim.Replace(Files.Error, file => file.Write(text)));
        if (!isWritten) unwrittenError = message;
    }

    public void ForgetFailure()
    {
        unwrittenError = null;
        if (File.Exists(Files.Error)) File.Delete(Files.Error);
    }

    /// <param name="goal">What a solution must meet to count as done, or null if any will do.</param>
    public FlopProgress ReadProgress(FlopGoal? goal)
    {
        FileReading<SolutionHeader>? stored = solution.Read();
        Report? report = stored?.Content?.Report;
        bool isDone = stored?.Content is { } header && (goal is null || goal.IsMetBy(header));
        if (isDone) return new FlopProgress(Flop, FlopState.Done, report);

        // A flop that has just failed still has its holder for a moment.
        string? failure = Failure;
        if (failure is null && ClaimHolder.Of(Files) is { } holder && holder.IsAlive())
            return FlopProgress.Running(Flop, report, Heartbeat.Read(holder.FolderIn(Files)));

        failure ??= stored?.Error?.Message;
        FlopState state = failure is null ? FlopState.Waiting : FlopState.Failed;
        var idle = new FlopProgress(Flop, state, report) { Error = failure };
        return checkpoint.Read()?.Content is { } saved ? idle.At(saved) : idle;
    }

    private static string ReadText(string path)
    {
        using FileStream file = InputFile.Open(path);
        return Encoding.UTF8.GetString(InputFile.ReadStart(file, MostErrorBytes)).TrimEnd();
    }

    private SolutionHeader ReadOwnHeader(string path)
    {
        SolutionHeader header = SolutionFile.ReadHeader(path);
        if (header.Fingerprint == BuildGame().Fingerprint) return header;
        throw new InputException(
            path,
            $"this is the solution of another game than this study on {Flop.Name}",
            "Move it out of the study's folder, and solve the study again");
    }
}
