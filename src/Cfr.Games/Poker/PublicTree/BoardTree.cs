using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Sharding;

namespace Cfr.Games.Poker;

/// <summary>A board of the public tree with all that can follow it. Subgames that start there share it.</summary>
internal sealed class BoardTree
{
    private readonly Dictionary<Board, ulong[]> childDeals;

    /// <param name="game">The game, which must have two players.</param>
    /// <param name="start">The runout with which the whole game starts.</param>
    /// <param name="first">That one, or a later one.</param>
    /// <param name="isOutlined">As <see cref="BoardBuilder.IsOutlined"/>.</param>
    public BoardTree(PokerGame game, Runout start, Runout first, Predicate<int>? isOutlined = null)
    {
        Start = start;
        First = first;
        var builder = new BoardBuilder(game, first) { IsOutlined = isOutlined };
        FirstBoard = builder.Build();
        BlockerCount = builder.BlockerCount;
        childDeals = builder.ChildDeals;
    }

    public Runout Start { get; }

    public Runout First { get; }

    public Board FirstBoard { get; }

    /// <inheritdoc cref="BoardBuilder.BlockerCount"/>
    public int BlockerCount { get; }

    /// <summary>
    /// All boards of a game. Before the flop they take as much memory as a small tree's tables, so a shard has only an
    /// outline of the flops that it does not hold.
    /// </summary>
    public static BoardTree Of(PokerGame game, Setup setup)
    {
        Runout start = SuitIsomorphism.StartOf(game, setup.MergesSuits);
        if (game.Dealing.Flops is null || setup.Sharding is null) return new BoardTree(game, start, first: start);

        var outline = new BoardTree(game, start, first: start, isOutlined: _ => true);
        var shards = new ShardMap(outline.FirstBoard, setup.Sharding);
        bool IsHeldElsewhere(int flop) => !shards.Boards[flop].SelfAndDescendants().Any(shards.IsLocal);
        return new BoardTree(game, start, first: start, IsHeldElsewhere);
    }

    /// <summary>The board of a runout that is <see cref="First"/> or follows it.</summary>
    public Board Find(Runout runout)
    {
        Board board = FirstBoard;
        foreach (ulong cards in runout.Dealt.AsSpan(First.Dealt.Length))
            board = board.Children[Array.BinarySearch(childDeals[board], cards)];
        return board;
    }
}
