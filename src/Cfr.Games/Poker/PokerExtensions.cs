using Cfr.Engine;

namespace Cfr.Games.Poker;

/// <summary>Questions to a poker game, which is a hold'em spot or an ACPC game, and to its solver.</summary>
public static class PokerExtensions
{
    /// <summary>The game's betting and cards, or null if it is not a hold'em spot or an ACPC game.</summary>
    public static PokerTree? AsPoker(this Game game)
    {
        ArgumentNullException.ThrowIfNull(game);
        return game is PokerGame poker ? new PokerTree(poker) : null;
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
        PokerTree tree = game.AsPoker()
            ?? throw new InputException(game.Source, "only poker games have lines", "Ask for the whole strategy");
        return tree.FindDecision(line);
    }

    /// <summary>Reads the strategy at a decision, and works out each hand's equity and values there.</summary>
    /// <param name="solver">The solver of a poker game. It must not be running.</param>
    /// <param name="line">Actions and dealt cards, such as <c>x b120 c 7s</c>. The empty line is the start.</param>
    /// <exception cref="InputException">
    /// The game is not poker, it has no such line, or nobody is to act at the end of the line.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The solver has been disposed.</exception>
    public static PokerNode Node(this Solver solver, string line)
    {
        ArgumentNullException.ThrowIfNull(solver);
        solver.ThrowIfUnusable();
        PokerLine decision = solver.Game.FindDecision(line);
        return new NodeReader(solver, decision).Read();
    }

    /// <summary>Reads the strategy at a decision, and works out each hand's equity and values there.</summary>
    /// <param name="solver">The solver of a poker game. It must not be running.</param>
    /// <param name="line">A line of this game, or of another that has the same actions and cards.</param>
    /// <exception cref="InputException">
    /// The game is not poker, it has no such line, or nobody is to act at the end of the line.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The solver has been disposed.</exception>
    public static PokerNode Node(this Solver solver, PokerLine line)
    {
        ArgumentNullException.ThrowIfNull(line);
        return solver.Node(line.ToString());
    }
}
