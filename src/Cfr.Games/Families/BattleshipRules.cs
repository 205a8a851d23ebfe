using System.Collections.Concurrent;
using Cfr.Common;

namespace Cfr.Games.Families;

/// <summary>The places for a ship in <see cref="Battleship"/>: the cells that each covers, and its name.</summary>
internal sealed record ShipPlacements(UInt128[] Cells, string[] Names);

/// <summary>
/// The parameters of <see cref="Battleship"/>, and the moves that they allow. In a set of cells, a cell is
/// bit row × width + column. On a board of width 3 the bits are:
/// <code>
///     a  b  c
/// 1   0  1  2
/// 2   3  4  5
/// </code>
/// </summary>
internal sealed class BattleshipRules
{
    // A column is named by a letter.
    private const int LongestSide = 26;
    private const int MostCells = 100;
    private const int MostShips = 6;
    private const int DefaultShipLength = 2;
    private const decimal LargestValue = 1_000_000_000;

    // Very many states have the same placements, but a sampled solve of a large board meets new ones without end.
    private const int MostStoredPlacements = 2000;

    private readonly ConcurrentDictionary<(int Ship, UInt128 Occupied), ShipPlacements> placements = new();
    private readonly ShipPlacements[] placementsOnEmptyBoard;

    private readonly int width;
    private readonly int height;
    private readonly int[] shipLengths;

    public BattleshipRules(FamilyFile file)
    {
        width = file.Whole("width", fallback: 2, least: 1, most: LongestSide);
        height = file.Whole("height", fallback: 2, least: 1, most: LongestSide);
        Shots = file.Whole("shots", fallback: 3, least: 1, most: MostCells);
        shipLengths = ReadShipLengths(file);
        ShipValues = ReadShipValues(file, Ships);
        CheckCounts(file);
        LossMultiplier = (double)(file["loss_multiplier"]?.AsNumber(least: 0, LargestValue) ?? 1);
        Cells = ActionNames.OfCells(rows: height, columns: width);
        placementsOnEmptyBoard = Array.ConvertAll(shipLengths, length => WithNames([.. Lines(length)]));
        CheckShipsFit(file);
    }

    public ActionNames Cells { get; }

    /// <summary>The number of ships of each player.</summary>
    public int Ships => shipLengths.Length;

    public double[] ShipValues { get; }

    /// <summary>The number of shots of each player.</summary>
    public int Shots { get; }

    /// <summary>What losing a ship costs, as a multiple of its value.</summary>
    public double LossMultiplier { get; }

    public string Title => $"Battleship {width}×{height}, ships {string.Join('+', shipLengths)}, {Shots} shots";

    private int CellCount => width * height;

    /// <summary>Where a ship can lie beside the earlier ones, and leave room for those after it.</summary>
    public ShipPlacements Placements(int ship, UInt128 occupied)
    {
        if (placements.TryGetValue((ship, occupied), out ShipPlacements? stored)) return stored;
        if (placements.Count >= MostStoredPlacements) placements.Clear();
        return placements[(ship, occupied)] = ListPlacements(ship, occupied);
    }

    private static int[] ReadShipLengths(FamilyFile file)
    {
        if (file["ships"] is not { } ships) return [DefaultShipLength];
        return [.. ships.AsList().Select(ship => ship.AsWhole(least: 1, LongestSide))];
    }

    private static double[] ReadShipValues(FamilyFile file, int ships)
    {
        if (file["values"] is not { } values) return [.. Enumerable.Repeat(1.0, ships)];
        return [.. values.AsList().Select(value => (double)value.AsNumber(least: 0, LargestValue))];
    }

    /// <summary>The step from cell to cell is 1 along a row, and the width along a column.</summary>
    private static UInt128 Line(int firstCell, int length, int step)
    {
        UInt128 cells = 0;
        for (int i = 0; i < length; i++)
            cells |= Bits.Of(firstCell + (i * step));
        return cells;
    }

    private void CheckCounts(FamilyFile file)
    {
        if (CellCount > MostCells)
            throw file.Refuse(["width"], $"the board has {CellCount} cells", $"Keep it to {MostCells}");
        if (Ships is < 1 or > MostShips)
            throw file.Refuse(["ships"], $"there are {Ships} ships", $"Give the lengths of 1 to {MostShips}");
        if (ShipValues.Length != Ships)
        {
            throw file.Refuse(
                ["values"],
                $"there are {Printable.Count(ShipValues.Length, "value")} for {Printable.Count(Ships, "ship")}",
                "Give one for each");
        }
        if (Shots > CellCount)
        {
            throw file.Refuse(
                ["shots", "width", "height"],
                $"{Shots} shots cannot all go to different cells of {CellCount}",
                "Give fewer shots");
        }
    }

    private void CheckShipsFit(FamilyFile file)
    {
        // These two bounds spare a long search that would fail.
        bool mayFit = shipLengths.Sum() <= CellCount && shipLengths.Max() <= Math.Max(width, height);
        if (mayFit && Placements(ship: 0, occupied: 0).Cells.Length > 0) return;
        throw file.Refuse(
            ["ships", "width", "height"],
            "the ships do not fit on the board",
            "Give fewer or shorter ones, or a larger board");
    }

    private ShipPlacements ListPlacements(int ship, UInt128 occupied)
    {
        ShipPlacements all = placementsOnEmptyBoard[ship];
        bool IsAllowed(UInt128 line) => (line & occupied) == 0 && ShipsFitFrom(ship + 1, occupied | line, firstLine: 0);
        int[] allowed = [.. Enumerable.Range(0, all.Cells.Length).Where(index => IsAllowed(all.Cells[index]))];
        return new ShipPlacements(
            Array.ConvertAll(allowed, index => all.Cells[index]), Array.ConvertAll(allowed, index => all.Names[index]));
    }

    /// <summary>Whether this ship, on one of its lines from an index on, and all after it can be placed.</summary>
    private bool ShipsFitFrom(int ship, UInt128 occupied, int firstLine)
    {
        if (ship == Ships) return true;

        // Two ships of one length could change places, so only one of their orders is tried.
        bool nextIsAlike = ship + 1 < Ships && shipLengths[ship + 1] == shipLengths[ship];
        UInt128[] lines = placementsOnEmptyBoard[ship].Cells;
        for (int index = firstLine; index < lines.Length; index++)
        {
            if ((lines[index] & occupied) != 0) continue;
            if (ShipsFitFrom(ship + 1, occupied | lines[index], firstLine: nextIsAlike ? index + 1 : 0)) return true;
        }
        return false;
    }

    /// <summary>Every straight line of cells: first those along a row, and then those along a column.</summary>
    private IEnumerable<UInt128> Lines(int length)
    {
        for (int cell = 0; cell < CellCount; cell++)
        {
            int column = cell % width;
            if (column + length <= width)
                yield return Line(cell, length, step: 1);
        }

        // A single cell has been listed already.
        if (length == 1) yield break;
        for (int cell = 0; cell < CellCount; cell++)
        {
            int row = cell / width;
            if (row + length <= height)
                yield return Line(cell, length, step: width);
        }
    }

    private ShipPlacements WithNames(UInt128[] lines) => new(lines, Array.ConvertAll(lines, LineName));

    /// <summary>Such as b2 for one cell, or a1-c1 for several.</summary>
    private string LineName(UInt128 line)
    {
        int first = Bits.Lowest(line);
        int last = Bits.Highest(line);
        return first == last ? Cells[first] : $"{Cells[first]}-{Cells[last]}";
    }
}
