using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>Tic-tac-toe as a <see cref="PhantomGame"/>.</summary>
internal sealed class PhantomTicTacToe : IPhantomBoard
{
    // The rows, the columns and the diagonals. Each group of three bits is a row.
    private static readonly int[] Lines =
    [
        0b000_000_111, 0b000_111_000, 0b111_000_000,
        0b001_001_001, 0b010_010_010, 0b100_100_100,
        0b100_010_001, 0b001_010_100,
    ];

    public ActionNames Cells { get; } = ActionNames.OfCells(rows: 3, columns: 3);

    public static Game Read(SourceText source, TomlTable table) =>
        new FamilyFile(source, table).Define(
            "Phantom tic-tac-toe", players: 2, PhantomGame.Start(new PhantomTicTacToe()));

    public bool Wins(int player, UInt128 stones)
    {
        foreach (int line in Lines)
        {
            if (((int)stones & line) == line) return true;
        }
        return false;
    }
}
