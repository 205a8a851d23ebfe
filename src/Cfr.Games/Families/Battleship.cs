using System.Collections.Concurrent;
using System.Numerics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// The Battleship of Farina, Ling, Fang and Sandholm (2019). The players take turns to place each ship unseen, and then to
/// shoot, never twice at one cell. A shot is seen by both, and the shooter learns whether it missed, hit or sank.
/// </summary>
internal sealed record Battleship(Battleship.Rules Sea, Battleship.Fleet Mover, Battleship.Fleet Other, int Moves) : IGameState
{
    public int Player => Moves == 2 * (Sea.Lengths.Length + Sea.Shots) || (!IsPlacing && (Mover.Cells & ~Other.Fired) == 0) ? IGameState.End : (Moves % 2) + 1;

    public IReadOnlyList<string> Actions => Options.Names;

    public string Infoset => Mover.Seen;

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            (double lost, double sunk) = (Damage(Mover, Other), Damage(Other, Mover));
            (double own, double other) = (sunk - (Sea.LossMultiplier * lost), lost - (Sea.LossMultiplier * sunk));
            return Moves % 2 == 0 ? [own, other] : [other, own];
        }
    }

    private bool IsPlacing => Moves < 2 * Sea.Lengths.Length;

    private (ulong[] Cells, string[] Names) Options => IsPlacing ? Sea.Options(Mover.Ships.Length, Mover.Cells) : Sea.Options(Rules.Shot, Mover.Fired);

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "width", "height", "ships", "values", "shots", "loss_multiplier");
        (int width, int height, int shots) = (file.Whole("width", 2, 1, 26), file.Whole("height", 2, 1, 26), file.Whole("shots", 3, 1, 64));
        int[] lengths = file["ships"] is { } ships ? [.. ships.AsList().Select(ship => ship.AsWhole(1, 26))] : [2];
        double[] values = file["values"] is { } given ? [.. given.AsList().Select(value => (double)value.AsNumber(0, 1_000_000_000))] : [.. lengths.Select(_ => 1.0)];
        if (width * height > 64) throw file.Refuse(["width"], $"the board has {width * height} cells", "Keep it to 64");
        if (lengths.Length is < 1 or > 6) throw file.Refuse(["ships"], $"there are {lengths.Length} ships", "Give the lengths of 1 to 6");
        if (values.Length != lengths.Length) throw file.Refuse(["values"], $"there are {Printable.Count(values.Length, "value")} for {Printable.Count(lengths.Length, "ship")}", "Give one for each");
        if (shots > width * height) throw file.Refuse(["shots", "width", "height"], $"{shots} shots cannot all go to different cells of {width * height}", "Give fewer shots");
        var sea = new Rules(width, height, lengths, values, shots, (double)(file["loss_multiplier"]?.AsNumber(0, 1_000_000_000) ?? 1));
        if (lengths.Sum() > width * height || lengths.Max() > Math.Max(width, height) || sea.Options(0, 0).Cells.Length == 0)
            throw file.Refuse(["ships", "width", "height"], "the ships do not fit on the board", "Give fewer or shorter ones, or a larger board");
        var empty = new Fleet([], 0, 0, "start");
        return file.Define($"Battleship {width}×{height}, ships {string.Join('+', lengths)}, {shots} shots", 2, new Battleship(sea, empty, empty, 0));
    }

    public IGameState After(int action)
    {
        (ulong cells, string name) = (Options.Cells[action], Options.Names[action]);
        if (IsPlacing) return new Battleship(Sea, Other, new Fleet([.. Mover.Ships, cells], Mover.Cells | cells, 0, Mover.Ships.Length == 0 ? name : $"{Mover.Seen} {name}"), Moves + 1);
        ulong fired = Mover.Fired | cells;
        // What will never be read is not written, which saves most of the text.
        int left = (2 * (Sea.Lengths.Length + Sea.Shots)) - Moves - 1;
        string result = (cells & Other.Cells) == 0 ? "miss" : Sinks(cells, fired) ? "sunk" : "hit";
        return new Battleship(Sea, left > 0 ? Other with { Seen = $"{Other.Seen}, took {name}" } : Other,
            Mover with { Fired = fired, Seen = left > 1 ? $"{Mover.Seen}, {name} {result}" : "" }, Moves + 1);
    }

    private bool Sinks(ulong cell, ulong fired) => Array.Exists(Other.Ships, ship => (ship & cell) != 0 && (ship & ~fired) == 0);

    private double Damage(Fleet owner, Fleet shooter)
    {
        double damage = 0;
        for (int ship = 0; ship < owner.Ships.Length; ship++) damage += (owner.Ships[ship] & ~shooter.Fired) == 0 ? Sea.Values[ship] : 0;
        return damage;
    }

    /// <summary>One player's ships and all their cells, the cells that it has fired at, and what it knows. Cells are bits, row by row.</summary>
    internal readonly record struct Fleet(ulong[] Ships, ulong Cells, ulong Fired, string Seen);

    internal sealed record Rules(int Width, int Height, int[] Lengths, double[] Values, int Shots, double LossMultiplier)
    {
        public const int Shot = -1;

        private readonly ConcurrentDictionary<(int, ulong), (ulong[], string[])> known = new();

        /// <summary>Where a shot can go, or where a ship can lie and leave room for those after it.</summary>
        public (ulong[] Cells, string[] Names) Options(int ship, ulong taken) => known.TryGetValue((ship, taken), out (ulong[], string[]) options) ? options : known[(ship, taken)] = List(ship, taken);

        private (ulong[], string[]) List(int ship, ulong taken)
        {
            ulong[] places = [.. ship == Shot ? Free(1, taken) : Free(Lengths[ship], taken).Where(place => HasRoom(ship + 1, taken | place))];
            string Cell(int bit) => $"{(char)('a' + (bit % Width))}{(bit / Width) + 1}";
            return (places, Array.ConvertAll(places, place => Cell(BitOperations.TrailingZeroCount(place)) + (ulong.IsPow2(place) ? "" : $"-{Cell(BitOperations.Log2(place))}")));
        }

        private bool HasRoom(int ship, ulong taken) => ship == Lengths.Length || Free(Lengths[ship], taken).Any(place => HasRoom(ship + 1, taken | place));

        private IEnumerable<ulong> Free(int length, ulong taken)
        {
            IEnumerable<ulong> Runs(int step, Func<int, bool> fits) => Enumerable.Range(0, Width * Height).Where(fits)
                .Select(first => Enumerable.Range(0, length).Aggregate(0UL, (cells, i) => cells | (1UL << (first + (i * step)))));
            return Runs(1, first => (first % Width) + length <= Width).Concat(Runs(Width, first => length > 1 && (first / Width) + length <= Height)).Where(place => (place & taken) == 0);
        }
    }
}
