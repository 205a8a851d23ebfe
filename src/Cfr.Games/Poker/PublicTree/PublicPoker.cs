using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;

namespace Cfr.Games.Poker;

/// <summary>
/// A two-player poker game, or a subgame of it, as a public tree. Suits are merged wherever the deck, the board, both
/// ranges and all locks treat them alike.
/// </summary>
internal sealed class PublicPoker : IPublicGame
{
    private readonly PokerGame game;
    private readonly BetNode root;

    // Volatile, since a download locates information sets on a thread of its own.
    private volatile LocatedBoard? lastLocated;

    /// <param name="game">The game, which must have two players.</param>
    /// <param name="setup">Whether isomorphic boards and hands share their tables, and which shard this is.</param>
    public PublicPoker(PokerGame game, Setup setup)
        : this(game, BoardTree.Of(game, setup), game.Tree.Root, [.. game.Dealing.Ranges.Select(range => range.Weights)])
    {
    }

    /// <param name="game">The whole game.</param>
    /// <param name="boards">The boards from the subgame's first on.</param>
    /// <param name="root">Where the subgame starts.</param>
    /// <param name="reach">For each player and hand its reach there, not all 0.</param>
    public PublicPoker(PokerGame game, BoardTree boards, BetNode root, double[][] reach)
    {
        this.game = game;
        this.root = root;
        Boards = boards;
        Root = ToPublicNode(game, root);

        var lanes = new BoardLanes(boards.Start, boards.First.Dealt);
        RangeWeights = [.. reach.Select((byHand, player) => lanes.ReachByLane(player, HandRows.Scaled(byHand)))];
        TotalPairWeight = SumPairWeights(lanes);

        if (!game.Dealing.IsBeforeFlop(boards.First.Round)) return;
        AllInOutcomes = game.PreflopAllIns.ByLane(lanes);
        CheckDownCorrections = game.CheckDownCorrections?.ByLane(lanes);
    }

    /// <summary>The game of which this is the whole or a subgame.</summary>
    public PokerGame Whole => game;

    public BoardTree Boards { get; }

    public PublicNode Root { get; }

    public int CardsPerHand => game.Dealing.HoleCards;

    public int BlockerCount => Boards.BlockerCount;

    public Board FirstBoard => Boards.FirstBoard;

    public float[][] RangeWeights { get; }

    public double TotalPairWeight { get; }

    public double[] Baselines => [game.Baseline(0), game.Baseline(1)];

    public double ChipValue => game.ChipValue;

    public OutcomeMatrix[]? AllInOutcomes { get; }

    public OutcomeMatrix[]? CheckDownCorrections { get; }

    /// <summary>A node of the betting tree and all below it, as the engine takes them.</summary>
    public static PublicNode ToPublicNode(PokerGame game, BetNode node)
    {
        PublicNode[] children = Array.ConvertAll(node.Children, child => ToPublicNode(game, child));
        bool isBeforeFlop = game.Dealing.IsBeforeFlop(node.BoardRound);
        return node.Kind switch
        {
            NodeKind.Decision => new PublicNode.Decision(node.Id, node.Player, children),
            NodeKind.Deal when isBeforeFlop => new PublicNode.Chance(children[0]) { CheckDown = game.PayoffsAt(node) },
            NodeKind.Deal => new PublicNode.Chance(children[0]),
            NodeKind.Showdown when isBeforeFlop => new PublicNode.AllIn(game.PayoffsAt(node)),
            _ => game.PayoffsAt(node),
        };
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
        var lanes = new BoardLanes(Boards.Start, dealt);
        return (Boards.Find(lanes.Runout), lanes.Of(player));
    }

    /// <summary>
    /// The deals that open a round, in the order of the public tree's chance nodes. They are given by their ids, since
    /// a solver that has been relabelled has another copy of the betting tree than its tables were compiled from.
    /// </summary>
    public int[] DealsOf(int round)
    {
        bool OpensRound(BetNode node) => node.Kind == NodeKind.Deal && node.Round == round;
        return [.. root.SelfAndDescendants(round).Where(OpensRound).Select(deal => deal.Id)];
    }

    private double SumPairWeights(BoardLanes lanes)
    {
        double[] WeightsOf(int player) => lanes.ByHand(player, [.. RangeWeights[player].Select(Convert.ToDouble)]);

        HandRange[] ranges = game.Dealing.Ranges;
        double[] unblockedWeights = ranges[1].UnblockedReach(WeightsOf(1), ranges[0].Hands);
        return HandRows.Dot(unblockedWeights, WeightsOf(0));
    }

    /// <summary>What <see cref="Find"/> gave for a player on the real board with this round and rank.</summary>
    private sealed record LocatedBoard(int Player, int Round, long Rank, Board Board, int[] Lanes);
}
