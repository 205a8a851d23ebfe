using System.Numerics;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree;
using Cfr.Engine.PublicTree.Model;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>A two-player poker game as a public tree. Suits are merged wherever the deck, the board, both ranges and all locks treat them alike.</summary>
internal sealed class PublicPoker : IPublicGame
{
    // Beyond this many lanes, counting them would take seconds, and the game is far too large anyway.
    private const double MostCounted = 3e7;

    private readonly PokerGame game;
    private readonly Runout start;
    private readonly Dictionary<Board, ulong[]> deals;

    // A download reads it on a thread of its own.
    private volatile Located? last;

    public PublicPoker(PokerGame game, bool merges)
    {
        (this.game, start, Root) = (game, Start(game, merges), Convert(game, game.Tree.Root));
        var builder = new BoardBuilder(game);
        (FirstBoard, deals, Slots) = (builder.Build(start), builder.Deals, builder.Slots);
        HandRange[] ranges = game.Dealing.Ranges;
        Weights = [.. FirstBoard.Sides.Select(side => new float[side.Count])];
        int[][] lanes = [Find(0, start.Dealt).Lanes, Find(1, start.Dealt).Lanes];
        for (int player = 0; player < 2; player++)
        {
            double most = ranges[player].Weights.Max();
            for (int hand = 0; hand < lanes[player].Length; hand++) Weights[player][lanes[player][hand]] = (float)(ranges[player].Weights[hand] / most);
        }
        double[] meeting = ranges[1].Meeting(Array.ConvertAll(lanes[1], lane => (double)Weights[1][lane]), ranges[0].Hands);
        Pairs = meeting.Select((reach, hand) => reach * Weights[0][lanes[0][hand]]).Sum();
    }

    public PublicNode Root { get; }

    public int HandSize => game.Dealing.HoleCards;

    public int Slots { get; }

    public Board FirstBoard { get; }

    public float[][] Weights { get; }

    public double Pairs { get; }

    public static BigInteger MemoryBytes(PokerGame game, Setup setup)
    {
        Runout start = Start(game, setup.Merges);
        Dealing dealing = game.Dealing;
        if (game.Tree.PastLimit is not null) return game.Facts.Sequences.Aggregate(BigInteger.Add) * setup.Precision / (4 * start.Group.Length);
        IEnumerable<(int Stage, int Player, int Lanes, double Boards)> Sides(Runout runout, double boards) =>
            dealing.Ranges.Select((range, player) => (runout.Stage, player, HandClasses.CountOn(range.Hands, runout.Cards, runout.Group), boards));
        // One board of each stage, unmerged, stands for its share of all.
        IEnumerable<(int, int, int, double)> Typical(Runout runout) => Sides(runout, (double)dealing.Boards(runout.Dealt.Length - 1) / start.Group.Length)
            .Concat(runout.IsFull ? [] : Typical(runout.After(CardSet.Subset(dealing.Deck & ~runout.Cards, dealing.BoardCards[runout.Dealt.Length], 0))));
        bool countable = (double)dealing.Boards(dealing.BoardCards.Length - 1) / start.Group.Length * dealing.Ranges.Sum(range => range.Hands.Length) <= MostCounted;
        return new BigInteger(MemoryEstimate.Bytes(Convert(game, game.Tree.Root), dealing.HoleCards,
            countable ? start.Family().SelectMany(runout => Sides(runout, 1)) : Typical(Start(game, merges: false)), setup));
    }

    public (int Node, Board Board, int Lane) Locate(int player, long index)
    {
        (BetNode node, long rank, int hand) = game.Locate(player, index);
        // Sets are mostly asked for in order, which runs through the hands of one board.
        if (last is not { } known || (known.Player, known.Round, known.Rank) != (player, node.Round, rank))
        {
            (Board board, int[] lanes) = Find(player, game.Dealing.Dealt(node.Round, rank));
            last = known = new Located(player, node.Round, rank, board, lanes);
        }
        return (node.Id, known.Board, known.Lanes[hand]);
    }

    /// <summary>The board that stands for these real deals, and the lane there of each of a player's hands, or -1.</summary>
    public (Board Board, int[] Lanes) Find(int player, ulong[] dealt)
    {
        (Runout runout, Board board, ulong[] hands) = (start, FirstBoard, game.Dealing.Ranges[player].Hands);
        List<SuitSwap> swaps = [];
        ulong Renamed(ulong cards)
        {
            foreach (SuitSwap swap in swaps) cards = swap.Apply(cards);
            return cards;
        }
        foreach (ulong real in dealt.Skip(start.Dealt.Length))
        {
            ulong cards = Renamed(real);
            swaps.Add(runout.Group.MinBy(swap => swap.Apply(cards)));
            (runout, board) = (runout.After(Renamed(real)), board.Children[Array.BinarySearch(deals[board], Renamed(real))]);
        }
        var classes = new HandClasses(hands);
        classes.Arrange(runout.Cards, runout.Group, runout.IsFull);
        return (board, Array.ConvertAll(hands, hand => classes.LaneOf[hands.AsSpan().BinarySearch(Renamed(hand))]));
    }

    private static Runout Start(PokerGame game, bool merges)
    {
        Dealing dealing = game.Dealing;
        bool KeepsRange(SuitSwap swap, HandRange range) =>
            range.Hands.Select((hand, i) => Array.BinarySearch(range.Hands, swap.Apply(hand)) is >= 0 and int image && range.Weights[image] == range.Weights[i]).All(kept => kept);
        bool KeepsLock(SuitSwap swap, PokerLock fix) => fix.Dealt.All(cards => swap.Apply(cards) == cards) && fix.Hands.All(hand => fix.Hands.Contains(swap.Apply(hand)));
        return Runout.Start(dealing, [.. SuitSwap.Keeping(SuitSwap.Keeping(SuitSwap.All, dealing.Deck), dealing.Board).Take(merges ? SuitSwap.All.Length : 1)
            .Where(swap => dealing.Ranges.All(range => KeepsRange(swap, range)) && game.Locks.SelectMany(locks => locks).All(fix => KeepsLock(swap, fix)))]);
    }

    private static PublicNode Convert(PokerGame game, BetNode node)
    {
        if (node.Kind == NodeKind.Decision) return new PublicNode.Decision(node.Id, node.Player, Array.ConvertAll(node.Children, child => Convert(game, child)));
        if (node.Kind == NodeKind.Deal) return new PublicNode.Deal(Convert(game, node.Children[0]));
        Span<double> firstWins = stackalloc double[2], secondWins = stackalloc double[2];
        game.Settle(node, [1, 0], firstWins);
        game.Settle(node, [0, 1], secondWins);
        static Stake Between(double win, double loss) => new((win + loss) / 2, (win - loss) / 2);
        return new PublicNode.End(Between(firstWins[0], secondWins[0]), Between(secondWins[1], firstWins[1]));
    }

    private sealed record Located(int Player, int Round, long Rank, Board Board, int[] Lanes);
}
