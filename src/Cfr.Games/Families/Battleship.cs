using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// The Battleship of Farina, Ling, Fang and Sandholm (2019). The players take turns to place each ship unseen, and then
/// to shoot, never twice at one cell. A shot is seen by both, and the shooter learns whether it missed, hit or sank.
/// The game ends when the shots run out or a player has lost every ship. Each player gets the value of the ships that
/// it sank, less a multiple of the value of those that it lost.
/// </summary>
/// <param name="Rules">The board, the ships and the number of shots.</param>
/// <param name="Mover">The player to move. The two sides change places after every move.</param>
/// <param name="Opponent">The other player.</param>
/// <param name="Moves">The number of placements and shots so far.</param>
internal sealed record Battleship(BattleshipRules Rules, Battleship.Side Mover, Battleship.Side Opponent, int Moves)
    : IGameState
{
    private const int Players = 2;

    public int Player => IsOver ? IGameState.End : Seat + 1;

    public IReadOnlyList<string> Actions => IsPlacing ? Placements.Names : Rules.Cells.Of(Targets);

    public string Infoset => Mover.History;

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            double moverLoss = ValueOfSunkShips(Mover.Ships, Opponent.ShotCells);
            double opponentLoss = ValueOfSunkShips(Opponent.Ships, Mover.ShotCells);
            double moverPayoff = opponentLoss - (Rules.LossMultiplier * moverLoss);
            double opponentPayoff = moverLoss - (Rules.LossMultiplier * opponentLoss);
            return Seat == 0 ? [moverPayoff, opponentPayoff] : [opponentPayoff, moverPayoff];
        }
    }

    /// <summary>The player to move, counted from 0.</summary>
    private int Seat => Moves % Players;

    private int MovesLeft => (Players * (Rules.Ships + Rules.Shots)) - Moves;

    private bool IsPlacing => Moves < Players * Rules.Ships;

    private bool IsOver => MovesLeft == 0 || (!IsPlacing && IsSunk(Mover.ShipCells, Opponent.ShotCells));

    private ShipPlacements Placements => Rules.Placements(Mover.Ships.Length, Mover.ShipCells);

    private UInt128 Targets => Rules.Cells.All & ~Mover.ShotCells;

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "width", "height", "ships", "values", "shots", "loss_multiplier");
        var rules = new BattleshipRules(file);
        return file.Define(rules.Title, Players, Start(rules));
    }

    public static Battleship Start(BattleshipRules rules)
    {
        var side = new Side(Ships: [], ShipCells: 0, ShotCells: 0, History: "start");
        return new Battleship(rules, side, side, Moves: 0);
    }

    public IGameState After(int action)
    {
        if (IsPlacing)
        {
            ShipPlacements placements = Placements;
            return AfterPlacement(placements.Cells[action], placements.Names[action]);
        }
        int cell = Bits.At(Targets, action);
        return AfterShot(Bits.Of(cell), Rules.Cells[cell]);
    }

    private static bool IsSunk(UInt128 shipCells, UInt128 shotCells) => (shipCells & ~shotCells) == 0;

    private Battleship AfterPlacement(UInt128 ship, string name)
    {
        string history = Mover.Ships.Length == 0 ? name : $"{Mover.History} {name}";
        var placer = new Side([.. Mover.Ships, ship], Mover.ShipCells | ship, ShotCells: 0, history);
        return new Battleship(Rules, Mover: Opponent, Opponent: placer, Moves + 1);
    }

    private Battleship AfterShot(UInt128 cell, string name)
    {
        // A history is written only for a player who will move again, which saves most of the text.
        bool targetMovesAgain = MovesLeft > 1;
        bool shooterMovesAgain = MovesLeft > 2;
        string targetHistory = targetMovesAgain ? $"{Opponent.History}, took {name}" : "";
        string shooterHistory = shooterMovesAgain ? $"{Mover.History}, {name} {ResultOfShot(cell)}" : "";

        Side target = Opponent with { History = targetHistory };
        Side shooter = Mover with { ShotCells = Mover.ShotCells | cell, History = shooterHistory };
        return new Battleship(Rules, Mover: target, Opponent: shooter, Moves + 1);
    }

    private string ResultOfShot(UInt128 cell)
    {
        foreach (UInt128 ship in Opponent.Ships)
        {
            if ((ship & cell) == 0) continue;
            return IsSunk(ship, Mover.ShotCells | cell) ? "sunk" : "hit";
        }
        return "miss";
    }

    private double ValueOfSunkShips(UInt128[] ships, UInt128 shotCells)
    {
        double value = 0;
        for (int ship = 0; ship < ships.Length; ship++)
        {
            if (IsSunk(ships[ship], shotCells))
                value += Rules.ShipValues[ship];
        }
        return value;
    }

    /// <summary>One player. <see cref="BattleshipRules"/> shows how a set of cells is stored.</summary>
    /// <param name="Ships">The cells of each ship that it has placed.</param>
    /// <param name="ShipCells">The cells of all those ships.</param>
    /// <param name="ShotCells">The cells of the opponent's board that it has shot at.</param>
    /// <param name="History">All that it knows, as in "a1-b1, b2 miss, took a1".</param>
    internal readonly record struct Side(UInt128[] Ships, UInt128 ShipCells, UInt128 ShotCells, string History);
}
