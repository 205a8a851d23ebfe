using Cfr.Engine;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Poker;

/// <summary>Questions to a poker game, which is a hold'em spot or an ACPC game, and to its solver.</summary>
public static class PokerExtensions
{
    /// <summary>The game's betting and cards, or null if it is not a hold'em spot or an ACPC game.</summary>
    /// <remarks>A study gives the betting of all its flops, with the whole ranges and no flop on the board.</remarks>
    public static PokerTree? AsPoker(this Game game)
    {
        ArgumentNullException.ThrowIfNull(game);
        if (game is StudyGame study) return new PokerTree(study.WithoutBoard);
        return game is PokerGame poker ? new PokerTree(poker) : null;
    }

    /// <summary>The study, if the game is a spot with <c>flops</c> in place of <c>board</c>, or else null.</summary>
    public static Study? AsStudy(this Game game)
    {
        ArgumentNullException.ThrowIfNull(game);
        return (game as StudyGame)?.Study;
    }

    /// <summary>Follows a line to a decision. It needs no solver, so it can check a line before a solve.</summary>
    /// <param name="game">A poker game.</param>
    /// <param name="line">Actions and dealt cards, such as <c>x b120 c 7s</c>. The empty line is the start.</param>
    /// <exception cref="InputException">
    /// The game is not poker, it has no such line, or nobody is to act at the end of the line.
    /// </exception>
    public static PokerLine FindDecision(this Game game, string line)
    {
        ArgumentNullException.ThrowIfNull(line);
        return game.RequirePoker().FindDecision(line);
    }

    /// <summary>Reads the ranges and the strategy at a node, and works out each hand's equity and values.</summary>
    /// <param name="solver">The solver of a poker game. It must not be running.</param>
    /// <param name="line">Actions and dealt cards, such as <c>x b120 c 7s</c>. The empty line is the start.</param>
    /// <exception cref="InputException">The game is not poker, or it has no such line.</exception>
    /// <exception cref="ObjectDisposedException">The solver has been disposed.</exception>
    public static PokerNode Node(this Solver solver, string line)
    {
        ArgumentNullException.ThrowIfNull(solver);
        solver.ThrowIfUnusable();
        PokerLine found = solver.Game.RequirePoker().FindLine(line);
        using var profile = new SolverProfile(solver);
        return NodeReader.Read(profile, found, solver.Iterations);
    }

    /// <summary>Reads the ranges and the strategy at a node, and works out each hand's equity and values.</summary>
    /// <param name="solver">The solver of a poker game. It must not be running.</param>
    /// <param name="line">A line of this game, or of another that has the same actions and cards.</param>
    /// <exception cref="InputException">The game is not poker, or it has no such line.</exception>
    /// <exception cref="ObjectDisposedException">The solver has been disposed.</exception>
    public static PokerNode Node(this Solver solver, PokerLine line)
    {
        ArgumentNullException.ThrowIfNull(line);
        return solver.Node(line.ToString());
    }

    /// <summary>The game's betting and cards, which can check a line before any solution is opened.</summary>
    /// <exception cref="InputException">The game is not poker.</exception>
    public static PokerTree RequirePoker(this Game game) => game.AsPoker()
        ?? throw new InputException(game.Source, "only poker games have lines", "Ask for the whole strategy");
}
