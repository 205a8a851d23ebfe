using System.Globalization;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Poker;

/// <summary>
/// One hold'em tree on many flops, each a game of its own. It never changes, so threads may share it.
/// <see cref="PokerExtensions.AsStudy"/> gives the study of a file, and <see cref="Spot.ToStudy"/> makes one in code.
/// </summary>
public sealed class Study
{
    private readonly SpotGame withoutBoard;
    private readonly FlopList flops;
    private readonly Dictionary<ulong, StudyFlop> flopsByCards;

    /// <param name="withoutBoard">The spot with no card on the board yet, and so with the whole of both ranges.</param>
    /// <param name="flops">The flops.</param>
    /// <param name="symmetries">The swaps of suits that leave the ranges and the locks as they are.</param>
    internal Study(SpotGame withoutBoard, FlopList flops, SuitPermutation[] symmetries)
    {
        this.withoutBoard = withoutBoard;
        this.flops = flops;
        flopsByCards = flops.Flops.ToDictionary(flop => flop.Cards);

        UInt128 treeFingerprint = PokerFingerprint.Of(withoutBoard);
        TreeFingerprint = treeFingerprint.ToString("x32", CultureInfo.InvariantCulture);
        SpotGame largest = FlopBuilder.BuildLargest(withoutBoard, flops.Flops, symmetries);
        Game = new StudyGame(this, withoutBoard, largest, treeFingerprint);
    }

    /// <summary>
    /// The study as a game, with the size and the memory of its largest flop. No solver takes it: solve
    /// <see cref="GameOf"/> each flop.
    /// </summary>
    public Game Game { get; }

    /// <summary>The flops, in the order in which they were given. The ranges allow a deal on each.</summary>
    public IReadOnlyList<StudyFlop> Flops => flops.Flops;

    /// <summary>A hash of everything but the flops and their weights, in hexadecimal.</summary>
    public string TreeFingerprint { get; }

    /// <summary>
    /// Builds the spot on one flop, with the flop's name as its title. A lock that names a card of the flop is left
    /// out. The game is the same as that of a spot with this board, so each opens the other's checkpoints.
    /// </summary>
    /// <exception cref="ArgumentException">The flop is not one of <see cref="Flops"/>.</exception>
    /// <exception cref="InputException">The flop leaves two overlapping locks with equally many hands.</exception>
    public Game GameOf(StudyFlop flop)
    {
        ArgumentNullException.ThrowIfNull(flop);
        if (!flopsByCards.TryGetValue(flop.Cards, out StudyFlop? own))
            throw new ArgumentException($"{flop.Name} is not a flop of this study.", nameof(flop));
        return FlopBuilder.Build(withoutBoard, own);
    }

    /// <summary>The flop with these cards.</summary>
    /// <param name="cards">Three cards in any order, such as <c>As9s6h</c> or <c>6h 9s As</c>.</param>
    /// <exception cref="InputException">These are not three cards, or the study does not have that flop.</exception>
    public StudyFlop FindFlop(string cards)
    {
        ArgumentNullException.ThrowIfNull(cards);
        string place = $"flop {Printable.Quote(cards)}";
        InputException Refuse(int offset, string problem, string cure) => new(place, problem, cure);

        ulong[] board = BoardParser.ReadCards(Typography.Plain(cards), withoutBoard.Dealing.Rules, Refuse);
        if (board.Length != HoldemBoard.FlopCards)
            throw Refuse(0, $"this is {Printable.Count(board.Length, "card")}", $"Give 3, such as {Flops[0].Name}");

        ulong wanted = CardSet.Union(board);
        if (flopsByCards.TryGetValue(wanted, out StudyFlop? flop)) return flop;
        StudyFlop? isomorphic = SuitPermutation.InAllSuits(wanted)
            .Select(flopsByCards.GetValueOrDefault)
            .FirstOrDefault(found => found is not null);
        string cure = isomorphic is null
            ? $"Name one that it has, such as {Flops[0].Name}"
            : $"Ask for {isomorphic.Name}, which is the same flop in other suits";
        throw Refuse(0, "the study does not have this flop", cure);
    }

    /// <summary>A file that reads back as a study with the same fingerprint.</summary>
    internal string ToText() => SpotWriter.WriteStudy(withoutBoard.Definition, flops.Text);
}
