using Cfr.Engine;

namespace Cfr.Games.Families;

/// <summary>The board of a <see cref="PhantomGame"/>.</summary>
internal interface IPhantomBoard
{
    ActionNames Cells { get; }

    /// <summary>Whether a player, counted from 1, wins with stones on these cells.</summary>
    bool Wins(int player, UInt128 stones);
}

/// <summary>
/// A game in which two players take turns to place a stone, and neither sees the other's. A player who tries a cell
/// that is taken learns that, and tries again. The opponent learns nothing, not even how many tries there were. The
/// loser pays 1, and a full board with no winner is a draw.
/// </summary>
/// <param name="Board">Its cells, and what wins.</param>
/// <param name="Player">The player to move, who is never chance.</param>
/// <param name="Mover">That player's side. The two sides change places whenever a stone is placed.</param>
/// <param name="Opponent">The other side.</param>
internal sealed record PhantomGame(IPhantomBoard Board, int Player, PhantomGame.Side Mover, PhantomGame.Side Opponent)
    : IGameState
{
    public IReadOnlyList<string> Actions => Board.Cells.Of(Mover.Untried);

    public string Infoset => Mover.History;

    public IReadOnlyList<double> Payoffs => WinOrLoss.Payoffs(Result);

    /// <summary>1 once the first player has won, -1 once the second has, and otherwise 0.</summary>
    private int Result { get; init; }

    public static PhantomGame Start(IPhantomBoard board)
    {
        var side = new Side(Stones: 0, Untried: board.Cells.All, History: "start");
        return new PhantomGame(board, Player: 1, side, side);
    }

    public IGameState After(int action)
    {
        int cell = Bits.At(Mover.Untried, action);
        UInt128 stone = Bits.Of(cell);
        UInt128 untried = Mover.Untried & ~stone;
        string name = Board.Cells[cell];

        bool isTaken = (Opponent.Stones & stone) != 0;
        if (isTaken) return this with { Mover = new Side(Mover.Stones, untried, $"{Mover.History} ({name})") };

        UInt128 stones = Mover.Stones | stone;
        if (Board.Wins(Player, stones)) return this with { Player = IGameState.End, Result = Player == 1 ? 1 : -1 };
        if ((stones | Opponent.Stones) == Board.Cells.All) return this with { Player = IGameState.End };

        var placer = new Side(stones, untried, $"{Mover.History} {name}");
        return new PhantomGame(Board, Player: Player == 1 ? 2 : 1, Mover: Opponent, Opponent: placer);
    }

    /// <param name="Stones">The cells that a player holds.</param>
    /// <param name="Untried">The cells that it has not tried.</param>
    /// <param name="History">Its tries, with those that failed in brackets, as in "start b2 (a1) c3".</param>
    internal readonly record struct Side(UInt128 Stones, UInt128 Untried, string History);
}
