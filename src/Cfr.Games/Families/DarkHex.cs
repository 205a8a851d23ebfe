using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// Hex as a <see cref="PhantomGame"/>. The first player wins by joining the top row to the bottom one, and the second
/// by joining the left column to the right one. Each row lies half a cell to the right of the one above, so here b2
/// touches b1, c1, a2, c2, a3 and b3:
/// <code>
/// a1  b1  c1
///   a2  b2  c2
///     a3  b3  c3
/// </code>
/// </summary>
internal sealed class DarkHex : IPhantomBoard
{
    private const int ShortestSide = 2;

    // A column is named by a letter.
    private const int LongestSide = 26;

    private readonly int columns;
    private readonly UInt128 topRow;
    private readonly UInt128 bottomRow;
    private readonly UInt128 leftColumn;
    private readonly UInt128 rightColumn;

    public DarkHex(int rows, int columns)
    {
        this.columns = columns;
        Cells = ActionNames.OfCells(rows, columns);
        topRow = Bits.First(columns);
        bottomRow = topRow << ((rows - 1) * columns);
        for (int row = 0; row < rows; row++)
            leftColumn |= Bits.Of(row * columns);
        rightColumn = leftColumn << (columns - 1);
    }

    public ActionNames Cells { get; }

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "rows", "columns");
        int rows = file.Whole("rows", fallback: 3, ShortestSide, LongestSide);
        int columns = file.Whole("columns", fallback: 3, ShortestSide, LongestSide);
        int cells = rows * columns;
        if (cells > Bits.Capacity)
            throw file.Refuse(["rows", "columns"], $"the board has {cells} cells", $"Keep it to {Bits.Capacity}");

        string title = $"Dark Hex, {rows} rows, {columns} columns";
        return file.Define(title, players: 2, PhantomGame.Start(new DarkHex(rows, columns)));
    }

    public bool Wins(int player, UInt128 stones) =>
        player == 1 ? Joins(stones, topRow, bottomRow) : Joins(stones, leftColumn, rightColumn);

    private bool Joins(UInt128 stones, UInt128 edge, UInt128 oppositeEdge)
    {
        UInt128 reached = stones & edge;
        while ((reached & oppositeEdge) == 0)
        {
            UInt128 grown = reached | (Neighbours(reached) & stones);
            if (grown == reached) return false;
            reached = grown;
        }
        return true;
    }

    /// <summary>The cells that touch any of these. The result may also have bits below the bottom row.</summary>
    private UInt128 Neighbours(UInt128 cells)
    {
        UInt128 left = (cells & ~leftColumn) >> 1;
        UInt128 right = (cells & ~rightColumn) << 1;
        UInt128 above = (cells | right) >> columns;
        UInt128 below = (cells | left) << columns;
        return left | right | above | below;
    }
}
