using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Upi;

/// <summary>
/// A tree with its strategy and its locks. The strategy is in a solver, an editor, a file or a copy, and is moved only
/// when a command needs it elsewhere. A node is locked to the strategy that it has, so reading needs no move.
/// </summary>
internal sealed class WorkingTree : IDisposable
{
    private Solution? solution;
    private Solver? solver;
    private SolutionEditor? editor;

    // Clients ask several questions about one node, and reading it can take a pass through the tree.
    private PokerNode? lastNode;

    /// <summary>A tree that starts from the uniform strategy.</summary>
    public WorkingTree(Game spot, int threads)
    {
        Spot = spot;
        Threads = threads;
        Locks = new NodeLocks(spot);
    }

    /// <summary>A tree that starts from a solution, which it then owns.</summary>
    public WorkingTree(Solution loaded, int threads)
        : this(loaded.Game, threads) => solution = loaded;

    /// <summary>The game as it was built or loaded.</summary>
    public Game Spot { get; }

    public NodeLocks Locks { get; }

    public int Threads { get; set; }

    /// <summary>The strategy, in a game that may have earlier locks.</summary>
    public Solution Solution
    {
        get
        {
            if (solution is null) Hold(new Solver(Spot, Options));
            return solution!;
        }
    }

    private SolverOptions Options => new() { Threads = Threads };

    private bool HasCurrentLocks => Solution.Game.Fingerprint == Locks.Game.Fingerprint;

    /// <summary>Whether a comment has the form #Key#Value.</summary>
    public static bool IsInfoLine(string comment) =>
        comment is ['#', not (' ' or '#'), ..] && comment[1..].Contains('#');

    public PokerNode Read(PokerLine line)
    {
        string text = line.ToString();
        if (lastNode?.Line.ToString() != text) lastNode = Solution.Node(text);
        return lastNode;
    }

    /// <summary>The solver for the next iterations. After a change of strategy or locks it is a new one.</summary>
    public Solver SolverToAdvance()
    {
        if (!HasCurrentLocks || solver is null) Hold(Solution.Start(Locks.Game, Options));
        lastNode = null;
        solver!.Threads = Threads;
        return solver;
    }

    /// <summary>Scores the strategy, with best responses that the locks bind.</summary>
    public Report Measure()
    {
        if (!HasCurrentLocks) Hold(Solution.CopyFor(Locks.Game));
        return Solution.Report ?? Solution.Measure();
    }

    public void SetStrategy(PokerLine line, IReadOnlyDictionary<string, double[]> byHand)
    {
        Edit().SetStrategy(line.ToString(), byHand);
        if (Locks.Contains(line)) Locks.Lock(Read(line));
    }

    public void SolveBelow(PokerLine line, StopRule stop) => Edit().SolveBelow(line.ToString(), Locks.Game, stop);

    public void Save(string path, Street keep, IReadOnlyList<string> comments)
    {
        bool hasLoadedInfo = Spot.Comments().Where(IsInfoLine).SequenceEqual(comments);
        bool isFileAsLoaded = Solution.Report is not null && HasCurrentLocks && hasLoadedInfo;
        if (!isFileAsLoaded)
        {
            Game described = GameWithComments(path, comments);
            if (HasCurrentLocks && Solution.Report is null) Solution.Expand().Relabel(described);
            else Hold(Solution.CopyFor(described));
        }
        Solution.Save(path, keep);
    }

    public void Dispose() => Free();

    private Game GameWithComments(string path, IReadOnlyList<string> comments)
    {
        Game locked = Locks.Game;
        try
        {
            return locked.WithComments(comments);
        }
        catch (InputException error)
        {
            string problem = $"a file cannot hold this tree's locks ({error.Message})";
            throw new InputException(path, problem, "Unlock nodes, which keeps their strategy");
        }
    }

    private SolutionEditor Edit()
    {
        lastNode = null;
        if (editor is not null) return editor;
        var copy = new SolutionEditor(Solution);
        Hold(copy.Solution);
        editor = copy;
        return copy;
    }

    private void Hold(Solver next)
    {
        Hold(Solution.Of(next));
        solver = next;
    }

    /// <summary>Makes this the holder of the strategy, and frees the former one.</summary>
    private void Hold(Solution next)
    {
        Free();
        solution = next;
    }

    private void Free()
    {
        solution?.Dispose();
        solver?.Dispose();
        editor?.Dispose();
        solution = null;
        solver = null;
        editor = null;
        lastNode = null;
    }
}
