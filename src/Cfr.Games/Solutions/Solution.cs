using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Solutions;

namespace Cfr.Games;

/// <summary>
/// A strategy for every player of a game, to read, measure, save and build on. It comes from a solution file, a
/// checkpoint, a strategy file or a solver. It holds its file or its tables until it is disposed, and serves one caller
/// at a time.
/// </summary>
public sealed partial class Solution : IDisposable
{
    private readonly SolverOptions options;
    private readonly SolutionFile? file;
    private readonly FileProfile? fileProfile;
    private readonly bool borrowsSolver;

    // For a solution file, this is null until the whole strategy is needed.
    private Solver? solver;
    private bool disposed;

    private Solution(Solver solver, SolverOptions options, bool borrowsSolver = false)
    {
        Game = solver.Game;
        this.solver = solver;
        this.options = options;
        this.borrowsSolver = borrowsSolver;
    }

    private Solution(SolutionFile file, Game game, SolverOptions options)
    {
        Game = game;
        this.file = file;
        this.options = options;
        if (file.Header.HasBoards) fileProfile = new FileProfile(file, (PokerGame)game, Threads);
    }

    /// <summary>The game that the strategies are for.</summary>
    public Game Game { get; }

    /// <summary>The last report of the solve that wrote the solution file, or null if this is not one.</summary>
    public Report? Report => file?.Header.Report;

    /// <summary>The convergence curve of the solve, as far as it is known.</summary>
    public IReadOnlyList<HistoryPoint> History => file?.Header.History ?? solver!.History;

    /// <summary>The last street that a solution file stores, or null if nothing was cut.</summary>
    public Street? CutAfter => file?.Header.CutAfter;

    /// <summary>An estimate of the memory that tables for the whole strategy take.</summary>
    public long MemoryBytes => long.CreateSaturating(Solver.PlanForHolding(Game, options, MergesSuits).MemoryBytes);

    private int Threads => Solver.CheckedThreads(options.Threads);

    /// <summary>Whether the strategy is as symmetric in suits as the game.</summary>
    private bool MergesSuits =>
        file?.Header.MergesSuits ?? (solver!.Plan.Form == GameForm.PublicTree && solver.Plan.Setup.MergesSuits);

    /// <summary>Checks all of a solution file. Otherwise each part is checked when it is first read.</summary>
    /// <exception cref="InputException">The file is damaged.</exception>
    public void Verify()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        file?.Blocks.Verify();
    }

    /// <summary>
    /// Scores the strategies against exact best responses. What a solution file has cut is solved again, a board at a
    /// time, which takes several times as long as the solve did.
    /// </summary>
    /// <exception cref="InputException">The file is damaged.</exception>
    public Report Measure(CancellationToken cancellation = default)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        bool lacksStreets = CutAfter is not null && solver is null;
        Report scores = lacksStreets ? MeasureBoardByBoard(cancellation) : Expand(cancellation).Measure();
        if (Report is { } stored)
        {
            return scores with
            {
                Algorithm = stored.Algorithm,
                Iterations = stored.Iterations,
                Seconds = stored.Seconds,
            };
        }

        // Tables that were only filled have been through no algorithm.
        return scores.Iterations > 0 ? scores : scores with { Algorithm = null };
    }

    /// <summary>Reads a node of a poker game. One below the streets that a file stores is solved again.</summary>
    /// <param name="line">Actions and dealt cards, such as <c>x b120 c 7s</c>. The empty line is the start.</param>
    /// <exception cref="InputException">The game is not poker, it has no such line, or the file is damaged.</exception>
    public PokerNode Node(string line)
    {
        PokerLine found = Game.RequirePoker().FindLine(line);
        long iterations = Report?.Iterations ?? solver!.Iterations;
        return WithProfile(profile => NodeReader.Read(profile, found, iterations));
    }

    /// <summary>
    /// Sums up a line of a two-player poker game. By flop, the report has one row, unless the line ends as the flop is
    /// about to be dealt.
    /// </summary>
    /// <exception cref="InputException">The game has no such line, or the line has no such rows.</exception>
    public AggregateReport Aggregate(string line, AggregateBy by)
    {
        PokerLine found = Game.RequirePoker().FindLine(line);
        Aggregator.RequireRows(found, by);
        ObjectDisposedException.ThrowIf(disposed, this);
        if (by == AggregateBy.Card && fileProfile?.Stored.TurnSummaries(found) is { } summaries)
            return Aggregator.OfTurns(summaries, found);
        return WithProfile(profile => Aggregator.Of(profile, found, by));
    }

    /// <summary>
    /// The text of a spot file that starts where a line ends, with both ranges as they are there and the same tree.
    /// </summary>
    /// <param name="line">
    /// A line to the first decision of a street, such as <c>x b120 c 7s</c>. One that ends as the flop is about to be
    /// dealt gives a study of all the game's flops.
    /// </param>
    /// <exception cref="InputException">
    /// The game is not a spot, or the line ends elsewhere or is never taken.
    /// </exception>
    public string Subgame(string line)
    {
        if (Game is not SpotGame spot)
            throw new InputException(Game.Source, "only a hold'em spot has subgames", "Name a spot's solution");
        LineEnd end = Game.RequirePoker().FindLine(line).End;
        return WithProfile(profile => SubgameWriter.Write(spot, end, profile.Reach(spot, end)));
    }

    /// <summary>
    /// A solver that holds the whole strategy, to look up information sets or write a strategy file. For a solution
    /// file, the first call solves again all that was cut. The solver is disposed with this solution.
    /// </summary>
    /// <exception cref="InputException">The file is damaged, or the tables do not fit in memory.</exception>
    public Solver Expand(CancellationToken cancellation = default)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        solver ??= Solver.Holding(Game, options, MergesSuits, holder => Load(holder, cancellation));
        return solver;
    }

    /// <summary>Writes a solution file. A crash at any moment leaves the file's old content or its new one.</summary>
    /// <param name="path">The file.</param>
    /// <param name="keep">
    /// The last street of a spot to store. By default it is the turn if play on a flop is solved, or else all.
    /// </param>
    /// <exception cref="InputException">The game has no such street.</exception>
    public void Save(string path, Street? keep = null) => OutputFile.Write(path, stream => Write(stream, keep));

    /// <summary>Writes what <see cref="Save"/> would to a stream, and leaves the stream open.</summary>
    /// <exception cref="InputException">The game has no such street. Nothing is written then.</exception>
    public void Write(Stream stream, Street? keep = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ObjectDisposedException.ThrowIf(disposed, this);
        Street? cutAfter = Streets.CutAfter(Game, keep);
        if (file is not null && (keep is null || cutAfter == CutAfter))
        {
            file.Blocks.Verify();
            file.Blocks.CopyTo(stream);
            return;
        }

        Solver whole = Expand();
        whole.RequireListed(
            "a solution file",
            "Use a checkpoint or a strategy file, which hold the information sets that sampling has met");

        // A street that is cut comes back as an equilibrium's play. A best response or a match is none, so by default
        // it is kept whole.
        if (keep is null && !whole.CanIterate) cutAfter = null;
        Report report = file is null ? whole.FinalReport() : Measure();
        SolutionWriter.Write(stream, whole, new SolutionHeader(Game.Fingerprint, report, History), cutAfter);
    }

    /// <summary>
    /// Refuses a street that <see cref="Save"/> would refuse, so that it can be checked before a solve.
    /// </summary>
    /// <exception cref="InputException">The game has no such street.</exception>
    public static void RequireStreet(Game game, Street? keep)
    {
        ArgumentNullException.ThrowIfNull(game);
        Streets.CutAfter(game, keep);
    }

    /// <summary>
    /// Closes the file and frees the tables. A solver that was given to <see cref="Of"/> stays usable.
    /// </summary>
    public void Dispose()
    {
        disposed = true;
        fileProfile?.Dispose();
        file?.Dispose();
        if (!borrowsSolver) solver?.Dispose();
    }

    private Report MeasureBoardByBoard(CancellationToken cancellation)
    {
        var rebuilt = new RebuiltScores((PokerGame)Game, fileProfile!.Stored, Threads, cancellation);
        return Report.Of(Game, rebuilt.Measure());
    }

    private T WithProfile<T>(Func<IPokerProfile, T> read)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        if (fileProfile is not null) return read(fileProfile);
        using var profile = new SolverProfile(Expand());
        return read(profile);
    }

    /// <summary>Fills a solver of this game from the solution file.</summary>
    private void Load(Solver holder, CancellationToken cancellation)
    {
        if (fileProfile is not null)
        {
            CopyTo(holder, player: null, cancellation);
            return;
        }
        foreach ((Infoset infoset, double[] probabilities) in InfosetPages.Read(file!.Blocks, Game))
            holder.Compiled.SetAverage(infoset.PlayerIndex, infoset.Index, probabilities);
    }
}
