using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Games.Studies;

namespace Cfr.Games;

/// <summary>
/// The folder that a study is solved into. It holds the study itself and a solution file for each finished flop, so it
/// needs nothing beside it. An instance keeps no file open, and threads may share it. It reads a file's header again
/// only when the file has changed, so keep one instance to follow a study's progress.
/// </summary>
public sealed class StudyFolder
{
    private readonly StudyManifest manifest;
    private readonly Dictionary<ulong, StoredFlop> storedByCards;

    private StudyFolder(string path, StudyManifest manifest, Study study)
    {
        this.manifest = manifest;
        Path = path;
        Study = study;
        Stored = [.. study.Flops.Select(flop => new StoredFlop(path, study, flop))];
        storedByCards = Stored.ToDictionary(stored => stored.Flop.Cards);
    }

    /// <summary>The folder's path, as it was given.</summary>
    public string Path { get; }

    /// <summary>The tree and the flops.</summary>
    public Study Study { get; }

    /// <summary>The flops, in the study's order.</summary>
    internal IReadOnlyList<StoredFlop> Stored { get; }

    /// <summary>Whether the path is a folder that <see cref="Create"/> has made.</summary>
    public static bool IsStudyFolder(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new StudyManifest(path).Exists;
    }

    /// <summary>Opens a study's folder, finished or not. It writes nothing.</summary>
    /// <exception cref="InputException">This is not a study's folder, or its study cannot be read.</exception>
    public static StudyFolder Open(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var manifest = new StudyManifest(path);
        return new StudyFolder(path, manifest, manifest.Read());
    }

    /// <summary>
    /// Makes a study's folder, or opens it again. If it was made for other flops or weights of the same tree, it takes
    /// the new list and keeps every file.
    /// </summary>
    /// <exception cref="InputException">
    /// The folder holds a study of another tree, or files and no study, or it cannot be written. It is left as it is.
    /// </exception>
    public static StudyFolder Create(string path, Study study)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(study);
        var manifest = new StudyManifest(path);
        manifest.Write(study);
        return new StudyFolder(path, manifest, study);
    }

    /// <summary>Where a flop's solution file is, or will be. Its name has the cards from high to low.</summary>
    /// <exception cref="ArgumentException">The flop is not one of the study's.</exception>
    public string SolutionPath(StudyFlop flop) => Find(flop).Files.Solution;

    /// <summary>Opens the solution of one flop.</summary>
    /// <exception cref="ArgumentException">The flop is not one of the study's.</exception>
    /// <exception cref="InputException">It is not solved yet, or its file is damaged or of another game.</exception>
    public Solution OpenSolution(StudyFlop flop, SolverOptions? options = null)
    {
        StoredFlop stored = Find(flop);
        if (!System.IO.Path.Exists(stored.Files.Solution))
            throw new InputException(Path, $"{flop.Name} is not solved yet", "Wait for it, or solve the study further");
        try
        {
            return Solution.OpenFileOf(stored.BuildGame(), stored.Files.Solution, options);
        }
        catch (InputException) when (stored.ReadSolution()?.Error is { } worded)
        {
            // For a file of another game, this one has the cure that suits a study.
            throw worded;
        }
    }

    /// <summary>How far the study has come, by the work of all processes.</summary>
    /// <param name="settings">
    /// The limits that a flop must meet to be done. Without them, every flop that has a solution file is done.
    /// </param>
    public StudyProgress Progress(StudySettings? settings = null)
    {
        FlopGoal? goal = settings is null ? null : new FlopGoal(new SolvePlan(Study.Game, settings.Options), settings);
        return new StudyProgress(Study, [.. Stored.Select(stored => stored.ReadProgress(goal))], goal);
    }

    /// <summary>Reports on a line over the flops that are solved and hold none of the line's cards.</summary>
    /// <param name="line">Actions and dealt cards, such as <c>x b120 c 7s</c>. The empty line is the start.</param>
    /// <param name="by">What the rows are.</param>
    /// <param name="options">Its threads each read one flop at a time.</param>
    /// <param name="cancellation">Ends the report after the current flops.</param>
    /// <exception cref="InputException">There is no such line, no flop is solved, or a file is damaged.</exception>
    public StudyAggregate Aggregate(
        string line, AggregateBy by, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(line);
        return new StudyAggregator(this, line, by, options ?? new SolverOptions()).Run(cancellation);
    }

    /// <summary>Lets the flops that have failed be tried again, by any solver.</summary>
    /// <exception cref="IOException">The disk refuses.</exception>
    public void ForgetFailures()
    {
        foreach (StoredFlop stored in Stored)
            stored.ForgetFailure();
    }

    /// <summary>A solver must not bring a deleted folder back, nor write to another study's in its place.</summary>
    internal void RequireInPlace()
    {
        if (!manifest.IsOfTree(Study)) throw new IOException($"{Path}: the study's folder was moved or deleted.");
    }

    private StoredFlop Find(StudyFlop flop)
    {
        ArgumentNullException.ThrowIfNull(flop);
        return storedByCards.GetValueOrDefault(flop.Cards)
            ?? throw new ArgumentException($"{flop.Name} is not a flop of this study.", nameof(flop));
    }
}
