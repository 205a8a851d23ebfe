using System.Collections.Concurrent;
using System.Numerics;
using Cfr.Common;

namespace Cfr.Games.Families;

/// <summary>The actions of a player in <see cref="Battleship"/>: the cells that each covers, and its name.</summary>
internal sealed record BattleshipChoices(ulong[] Cells, string[] Names);

/// <summary>
/// The parameters of <see cref="Battleship"/>, and the moves that they allow. A set of cells is a <see cref="ulong"/>
/// in which a cell is bit row × width + column. On a board of width 3 the bits are:
/// <code>
///     a  b  c
/// 1   0  1  2
/// 2   3  4  5
/// </code>
/// </summary>
internal sealed class BattleshipRules
{
    // A column is named by a letter, and a cell needs a bit.
    private const int LongestSide = 26;
    private const int MostCells = 64;
    private const int MostShips = 6;
    private const int DefaultShipLength = 2;
    private const decimal LargestValue = 1_000_000_000;

    // Very many states have the same choices.
    private readonly ConcurrentDictionary<(int Ship, ulong Occupied), BattleshipChoices> placements = new();
    private readonly ConcurrentDictionary<ulong, BattleshipChoices> targets = new();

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
        CheckShipsFit(file);
    }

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
    public BattleshipChoices Placements(int ship, ulong occupied) => placements.GetOrAdd(
        (ship, occupied), static (key, rules) => rules.ListPlacements(key.Ship, key.Occupied), this);

    /// <summary>The cells that have not been shot at.</summary>
    public BattleshipChoices Targets(ulong shotCells) =>
        targets.GetOrAdd(shotCells, static (key, rules) => rules.ListTargets(key), this);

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
    private static ulong Line(int firstCell, int length, int step)
    {
        ulong cells = 0;
        for (int i = 0; i < length; i++)
            cells |= 1UL << (firstCell + (i * step));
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

    private BattleshipChoices ListPlacements(int ship, ulong occupied)
    {
        IEnumerable<ulong> lines = FreeLines(shipLengths[ship], occupied);
        return WithNames([.. lines.Where(line => ShipsFitFrom(ship + 1, occupied | line))]);
    }

    private BattleshipChoices ListTargets(ulong shotCells) => WithNames([.. FreeLines(length: 1, shotCells)]);

    /// <summary>Whether this ship and all after it can still be placed.</summary>
    private bool ShipsFitFrom(int ship, ulong occupied)
    {
        if (ship == Ships) return true;
        return FreeLines(shipLengths[ship], occupied).Any(line => ShipsFitFrom(ship + 1, occupied | line));
    }

    private IEnumerable<ulong> FreeLines(int length, ulong occupied) =>
        Lines(length).Where(line => (line & occupied) == 0);

    /// <summary>Every straight line of cells: first those along a row, and then those along a column.</summary>
    private IEnumerable<ulong> Lines(int length)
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

    private BattleshipChoices WithNames(ulong[] lines) => new(lines, Array.ConvertAll(lines, LineName));

    /// <summary>Such as b2 for one cell, or a1-c1 for several.</summary>
    private string LineName(ulong line)
    {
        int first = BitOperations.TrailingZeroCount(line);
        int last = BitOperations.Log2(line);
        return first == last ? CellName(first) : $"{CellName(first)}-{CellName(last)}";
    }

    private string CellName(int cell)
    {
        char column = (char)('a' + (cell % width));
        int row = (cell / width) + 1;
        return $"{column}{row}";
    }
}
