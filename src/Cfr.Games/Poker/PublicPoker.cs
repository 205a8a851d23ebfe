using System.Numerics;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree;
using Cfr.Engine.PublicTree.Model;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// A two-player poker game as a public tree. Suits are merged wherever the deck, the board, both ranges and all locks
/// treat them alike.
/// </summary>
internal sealed class PublicPoker : IPublicGame
{
    // Beyond this many lanes, counting them would take seconds, and the game is far too large anyway.
    private const double MostCountedLanes = 3e7;

    private readonly PokerGame game;
    private readonly Runout start;
    private readonly Dictionary<Board, ulong[]> childDeals;

    // Volatile, since a download locates information sets on a thread of its own.
    private volatile LocatedBoard? lastLocated;

    /// <param name="game">The game, which must have two players.</param>
    /// <param name="merges">Whether isomorphic boards and hands share their tables.</param>
    public PublicPoker(PokerGame game, bool merges)
    {
        this.game = game;
        start = StartOf(game, merges);
        Root = ToPublicNode(game, game.Tree.Root);

        var builder = new BoardBuilder(game);
        FirstBoard = builder.Build(start);
        BlockerCount = builder.BlockerCount;
        childDeals = builder.ChildDeals;

        int[][] lanes = [Find(0, start.Dealt).Lanes, Find(1, start.Dealt).Lanes];
        RangeWeights = [WeightsByLane(0, lanes[0]), WeightsByLane(1, lanes[1])];
        TotalPairWeight = SumPairWeights(lanes);
    }

    public PublicNode Root { get; }

    public int CardsPerHand => game.Dealing.HoleCards;

    public int BlockerCount { get; }

    public Board FirstBoard { get; }

    public float[][] RangeWeights { get; }

    public double TotalPairWeight { get; }

    /// <summary>Estimates the memory of a solve, without building the boards.</summary>
    public static BigInteger MemoryBytes(PokerGame game, Setup setup)
    {
        Runout start = StartOf(game, setup.MergesSuits);
        int symmetries = start.Symmetries.Length;
        if (game.Tree.ExceededLimit is not null)
        {
            // The betting tree is too large to build, so this counts only a regret and an average for each sequence.
            BigInteger bits = game.Facts.Sequences.Aggregate(BigInteger.Add) * 2 * setup.Precision;
            return bits / (8 * symmetries);
        }

        Dealing dealing = game.Dealing;
        double lastBoards = (double)dealing.BoardCount(dealing.BoardCards.Length - 1) / symmetries;
        bool isCountable = lastBoards * dealing.Ranges.Sum(range => range.Hands.Length) <= MostCountedLanes;
        IEnumerable<RangeSize> sizes = isCountable
            ? start.SelfAndDescendants().SelectMany(runout => RangeSizes(runout, boards: 1))
            : TypicalRangeSizes(game, symmetries);
        PublicNode root = ToPublicNode(game, game.Tree.Root);
        return new BigInteger(MemoryEstimate.Bytes(root, dealing.HoleCards, sizes, setup));
    }

    public (int Node, Board Board, int Lane) Locate(int player, long index)
    {
        (BetNode node, long boardRank, int hand) = game.Locate(player, index);

        // Information sets are mostly asked for in order, which runs through the hands of one board.
        LocatedBoard? located = lastLocated;
        if (located is null || located.Player != player || located.Round != node.Round || located.Rank != boardRank)
        {
            (Board board, int[] lanes) = Find(player, game.Dealing.Dealt(node.Round, boardRank));
            located = new LocatedBoard(player, node.Round, boardRank, board, lanes);
            lastLocated = located;
        }
        return (node.Id, located.Board, located.Lanes[hand]);
    }

    /// <summary>
    /// The board that stands for these real deals, and the lane there of each of a player's hands, which is negative
    /// for a hand that the board blocks.
    /// </summary>
    public (Board Board, int[] Lanes) Find(int player, ulong[] dealt)
    {
        // Each deal adds the swap of suits that makes it canonical and keeps the deals before it.
        List<SuitPermutation> swaps = [];
        ulong Swapped(ulong cards)
        {
            foreach (SuitPermutation swap in swaps)
                cards = swap.Apply(cards);
            return cards;
        }

        Runout runout = start;
        Board board = FirstBoard;
        foreach (ulong realDeal in dealt.Skip(start.Dealt.Length))
        {
            ulong cards = Swapped(realDeal);
            swaps.Add(runout.Symmetries.MinBy(swap => swap.Apply(cards)));
            ulong canonicalDeal = Swapped(realDeal);
            runout = runout.After(canonicalDeal);
            board = board.Children[Array.BinarySearch(childDeals[board], canonicalDeal)];
        }

        ulong[] hands = game.Dealing.Ranges[player].Hands;
        var classes = new HandClasses(hands);
        classes.Arrange(runout);
        return (board, Array.ConvertAll(hands, hand => classes.LaneOf[hands.AsSpan().BinarySearch(Swapped(hand))]));
    }

    private static Runout StartOf(PokerGame game, bool merges)
    {
        SuitPermutation identity = SuitPermutation.All[0];
        return Runout.Start(game.Dealing, merges ? SuitIsomorphism.SymmetriesOf(game) : [identity]);
    }

    private static IEnumerable<RangeSize> RangeSizes(Runout runout, double boards) => runout.Dealing.Ranges.Select(
        (range, player) => new RangeSize(runout.Street, player, HandClasses.CountOn(range.Hands, runout), boards));

    /// <summary>
    /// Lets one board of each street, with no hands merged, stand for all boards that merging leaves.
    /// </summary>
    private static List<RangeSize> TypicalRangeSizes(PokerGame game, int symmetries)
    {
        List<RangeSize> sizes = [];
        Runout runout = StartOf(game, merges: false);
        while (true)
        {
            sizes.AddRange(RangeSizes(runout, (double)game.Dealing.BoardCount(runout.Round) / symmetries));
            if (runout.IsComplete) return sizes;
            ulong firstDeal = CardSet.Subset(runout.RemainingDeck, runout.NextDealSize, 0);
            runout = runout.After(firstDeal);
        }
    }

    private static PublicNode ToPublicNode(PokerGame game, BetNode node)
    {
        PublicNode[] children = Array.ConvertAll(node.Children, child => ToPublicNode(game, child));
        return node.Kind switch
        {
            NodeKind.Decision => new PublicNode.Decision(node.Id, node.Player, children),
            NodeKind.Deal => new PublicNode.Chance(children[0]),
            _ => ToTerminal(game, node),
        };
    }

    private static PublicNode.Terminal ToTerminal(PokerGame game, BetNode node)
    {
        // Both players' payoffs if the first has the stronger hand, and if the second has.
        Span<double> firstWins = stackalloc double[2];
        Span<double> secondWins = stackalloc double[2];
        game.Settle(node, [1, 0], firstWins);
        game.Settle(node, [0, 1], secondWins);
        return new PublicNode.Terminal(
            Payoff.Of(win: firstWins[0], loss: secondWins[0]),
            Payoff.Of(win: secondWins[1], loss: firstWins[1]));
    }

    /// <summary>A player's weights on the first board, scaled so that the largest is 1.</summary>
    private float[] WeightsByLane(int player, int[] lanes)
    {
        double[] byHand = game.Dealing.Ranges[player].Weights;
        double largest = byHand.Max();
        float[] byLane = new float[FirstBoard.Ranges[player].Count];
        for (int hand = 0; hand < lanes.Length; hand++)
            byLane[lanes[hand]] = (float)(byHand[hand] / largest);
        return byLane;
    }

    private double SumPairWeights(int[][] lanes)
    {
        HandRange[] ranges = game.Dealing.Ranges;
        double[] secondWeights = Array.ConvertAll(lanes[1], lane => (double)RangeWeights[1][lane]);
        double[] unblockedWeights = ranges[1].UnblockedReach(secondWeights, ranges[0].Hands);
        double total = 0;
        for (int hand = 0; hand < unblockedWeights.Length; hand++)
            total += unblockedWeights[hand] * RangeWeights[0][lanes[0][hand]];
        return total;
    }

    /// <summary>What <see cref="Find"/> gave for a player on the real board with this round and rank.</summary>
    private sealed record LocatedBoard(int Player, int Round, long Rank, Board Board, int[] Lanes);
}
