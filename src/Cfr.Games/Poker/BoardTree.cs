using Cfr.Engine.PublicTree.Model;

namespace Cfr.Games.Poker;

/// <summary>A board of the public tree with all that can follow it. Subgames that start there share it.</summary>
internal sealed class BoardTree
{
    private readonly Dictionary<Board, ulong[]> childDeals;

    /// <param name="game">The game, which must have two players.</param>
    /// <param name="start">The runout with which the whole game starts.</param>
    /// <param name="first">That one, or a later one.</param>
    public BoardTree(PokerGame game, Runout start, Runout first)
    {
        Start = start;
        First = first;
        var builder = new BoardBuilder(game, first);
        FirstBoard = builder.Build();
        BlockerCount = builder.BlockerCount;
        childDeals = builder.ChildDeals;
    }

    public Runout Start { get; }

    public Runout First { get; }

    public Board FirstBoard { get; }

    /// <inheritdoc cref="BoardBuilder.BlockerCount"/>
    public int BlockerCount { get; }

    /// <summary>The board of a runout that is <see cref="First"/> or follows it.</summary>
    public Board Find(Runout runout)
    {
        Board board = FirstBoard;
        foreach (ulong cards in runout.Dealt.AsSpan(First.Dealt.Length))
            board = board.Children[Array.BinarySearch(childDeals[board], cards)];
        return board;
    }
}
