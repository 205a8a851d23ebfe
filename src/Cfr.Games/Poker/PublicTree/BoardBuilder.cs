using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Simd;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// Describes every board of a two-player game to the public tree, which knows lanes, strengths and blockers, but no
/// deck, ranks or suits.
/// </summary>
internal sealed class BoardBuilder
{
    private readonly PokerGame game;
    private readonly Dealing dealing;
    private readonly Runout first;
    private readonly int deckSize;
    private readonly SweepPlanBuilder plans;

    // By street and player, for the board that is being built and for its ancestors.
    private readonly RangeLanes[][] classes;

    // For each player and hand, the opponent's hand with the same cards, or a negative number.
    private readonly int[][] sameHands;

    // These two describe the board that is being built. The first is by player, and the second by card.
    private readonly SortedRange[] sortedRanges;
    private readonly Blocker[] cardBlockers = new Blocker[CardSet.DeckSize];

    private int boardCount;

    public BoardBuilder(PokerGame game, Runout first)
    {
        this.game = game;
        this.first = first;
        dealing = game.Dealing;
        deckSize = CardSet.Count(dealing.Deck);

        HandRange[] ranges = dealing.Ranges;
        classes = new RangeLanes[dealing.BoardCards.Length + 1][];
        for (int street = 0; street < classes.Length; street++)
            classes[street] = Array.ConvertAll(ranges, range => new RangeLanes(range.Hands));
        sameHands = [ranges[0].IndicesIn(ranges[1]), ranges[1].IndicesIn(ranges[0])];
        sortedRanges = Array.ConvertAll(ranges, range => new SortedRange(range.Hands.Length, dealing.HoleCards));

        int pairCount = dealing.HoleCards == 3 ? (int)CardSet.Choose(deckSize, 2) : 0;
        BlockerCount = deckSize + pairCount;
        plans = new SweepPlanBuilder(dealing.HoleCards, BlockerCount, ranges.Max(range => range.Hands.Length));
    }

    /// <summary>The ids of blockers number the cards of the deck, and then for hands of three its pairs.</summary>
    public int BlockerCount { get; }

    /// <summary>For each board that has children, the deals that lead to them.</summary>
    public Dictionary<Board, ulong[]> ChildDeals { get; } = [];

    /// <summary>
    /// Says, from its index, whether a board after the first deal and all below it need only their counts of lanes.
    /// </summary>
    public Predicate<int>? IsOutlined { get; init; }

    /// <summary>Builds the first board, with all that can follow it.</summary>
    public Board Build() => Build(first, parent: first, dealProbability: 1, isOutlined: false);

    private Board Build(Runout runout, Runout parent, float dealProbability, bool isOutlined)
    {
        var board = new Board
        {
            Index = boardCount,
            Street = runout.Street - first.Street,
            DealProbability = dealProbability,
            Ranges = isOutlined ? OutlineRanges(runout) : MakeRanges(runout, parent),
            Locks = !isOutlined && game.Locks.Count > 0 ? FindLocks(runout) : null,
        };
        boardCount++;
        if (runout.IsComplete) return board;

        Board BuildChild(ulong cards)
        {
            float probability = (float)runout.ProbabilityOf(cards);
            bool startsOutline = runout == first && IsOutlined is not null && IsOutlined(boardCount);
            return Build(runout.After(cards), runout, probability, isOutlined || startsOutline);
        }

        ulong[] deals = runout.NextDeals();
        ChildDeals[board] = deals;
        board.Children = Array.ConvertAll(deals, BuildChild);
        return board;
    }

    private BoardRange[] OutlineRanges(Runout runout) =>
        Array.ConvertAll(dealing.Ranges, range => BoardRange.Outline(RangeLanes.CountOn(range.Hands, runout)));

    /// <summary>Sorts both players' hands into the board's lanes, which <see cref="FindLocks"/> then reads.</summary>
    private BoardRange[] MakeRanges(Runout runout, Runout parent)
    {
        foreach (RangeLanes range in classes[runout.Street])
            range.Arrange(runout);
        FindCardBlockers(runout);
        FillSortedRange(0, runout);
        FillSortedRange(1, runout);
        return [MakeRange(0, runout, parent), MakeRange(1, runout, parent)];
    }

    /// <summary>
    /// Gives each card the id of the least card that is isomorphic to it, and the weight for one hand.
    /// </summary>
    private void FindCardBlockers(Runout runout)
    {
        for (ulong rest = dealing.Deck; rest != 0; rest &= rest - 1)
        {
            (ulong least, int classSize) = SuitPermutation.Orbit(runout.Symmetries, CardSet.Lowest(rest));
            int id = CardSet.Count(dealing.Deck & (least - 1));
            int weight = Blocker.WeightUnit / classSize;
            cardBlockers[BitOperations.TrailingZeroCount(rest)] = new Blocker((ushort)id, (ushort)weight);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void FillSortedRange(int player, Runout runout)
    {
        RangeLanes own = classes[runout.Street][player];
        RangeLanes opponent = classes[runout.Street][1 - player];
        ulong[] hands = dealing.Ranges[player].Hands;
        SortedRange sorted = sortedRanges[player];
        int blockersPerHand = Blocker.PerHand(sorted.CardsPerHand);
        sorted.Count = own.Count;
        sorted.MergesSuits = runout.Symmetries.Length > 1;
        for (int lane = 0; lane < own.Count; lane++)
        {
            int hand = own.LeastHandOf(lane);
            int sameHand = sameHands[player][hand];
            sorted.HandCounts[lane] = own.ClassSizeOf[hand];
            sorted.Strengths[lane] = own.StrengthOf(lane);
            sorted.SameHandLanes[lane] = sameHand >= 0 ? opponent.LaneOf[sameHand] : opponent.Count;

            Span<Blocker> blockers = sorted.Blockers.AsSpan(lane * blockersPerHand, blockersPerHand);
            WriteBlockers(hands[hand], own.ClassSizeOf[hand], runout, blockers);
        }
    }

    /// <summary>Writes a lane's blockers: each card of its least hand and, if there are three, each pair.</summary>
    [MethodImpl(Jit.Inline)]
    private void WriteBlockers(ulong cards, int handsInLane, Runout runout, Span<Blocker> blockers)
    {
        int cardCount = CardSet.Count(cards);
        ulong rest = cards;
        for (int i = 0; i < cardCount; i++)
        {
            Blocker card = cardBlockers[BitOperations.TrailingZeroCount(rest)];
            blockers[i] = new Blocker(card.Id, (ushort)(card.Weight * handsInLane));
            if (cardCount == 3)
                blockers[cardCount + i] = PairBlocker(cards ^ CardSet.Lowest(rest), handsInLane, runout);
            rest &= rest - 1;
        }
    }

    [MethodImpl(Jit.Hot)]
    private Blocker PairBlocker(ulong pair, int handsInLane, Runout runout)
    {
        (ulong least, int classSize) = SuitPermutation.Orbit(runout.Symmetries, pair);
        long id = deckSize + CardSet.RankOf(least, dealing.Deck);
        return new Blocker((ushort)id, (ushort)(Blocker.WeightUnit / classSize * handsInLane));
    }

    [MethodImpl(Jit.Hot)]
    private BoardRange MakeRange(int player, Runout runout, Runout parent)
    {
        RangeLanes own = classes[runout.Street][player];
        RangeLanes onParent = classes[parent.Street][player];
        SweepPlan plan = plans.Build(sortedRanges[player], sortedRanges[1 - player]);
        var range = new BoardRange(own.Count, plan);

        // On each real deal that the board stands for, a lane takes so many of its parent lane's hands, and by symmetry
        // each of those hands is taken equally often.
        int realDeals = parent.Symmetries.Length / runout.Symmetries.Length;
        for (int lane = 0; lane < own.Count; lane++)
        {
            int hand = own.LeastHandOf(lane);
            range.ParentLanes[lane] = (ushort)onParent.LaneOf[hand];
            range.HandCounts[lane] = own.ClassSizeOf[hand];
            range.DealCounts[lane] = (byte)(realDeals * own.ClassSizeOf[hand] / onParent.ClassSizeOf[hand]);
        }
        return range;
    }

    /// <summary>For each decision node of the board's round, the lanes that each lock binds.</summary>
    private ILookup<int, LockedHands> FindLocks(Runout runout)
    {
        List<(int Node, LockedHands Hands)> found = [];
        foreach (BetNode node in game.Locks.Select(locks => locks.Key).Where(node => node.Round == runout.Round))
        {
            RangeLanes own = classes[runout.Street][node.Player];
            ulong[] hands = dealing.Ranges[node.Player].Hands;
            PokerLock? LockOf(int lane) => game.LockAt(node, runout.Dealt, hands[own.LeastHandOf(lane)]);

            foreach (IGrouping<PokerLock?, int> lanes in Enumerable.Range(0, own.Count).GroupBy(LockOf))
            {
                if (lanes.Key is null) continue;
                float[] probabilities = Array.ConvertAll(lanes.Key.Play, probability => (float)probability);
                found.Add((node.Id, new LockedHands([.. lanes], probabilities)));
            }
        }
        return found.ToLookup(entry => entry.Node, entry => entry.Hands);
    }
}
