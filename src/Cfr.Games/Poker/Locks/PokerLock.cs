namespace Cfr.Games.Poker;

/// <summary>How a lock chooses its hands. Of two locks that overlap, the one that is listed first here holds.</summary>
internal enum LockScope
{
    NamedHands,
    HandClasses,
    WholeRange,
}

/// <summary>A fixed strategy for some hands at a node. <see cref="PokerGame.LockAt"/> says which holds.</summary>
/// <param name="Node">The decision.</param>
/// <param name="Dealt">The cards that each round must have dealt, or 0 for any.</param>
/// <param name="Hands">The hands that it binds on any board.</param>
/// <param name="Play">A probability for each action.</param>
internal sealed record PokerLock(BetNode Node, ulong[] Dealt, HashSet<ulong> Hands, double[] Play)
{
    /// <summary>It also binds the hands of these classes, as <see cref="Cards.HandClassifier.ClassBits"/>.</summary>
    public int Classes { get; init; }

    public LockScope Scope { get; init; }

    public int Priority { get; init; }

    /// <summary>
    /// Sorts first the locks of higher priority, then those that name more cards, then by scope, and then those with
    /// fewer hands. The size of a class differs by board, so locks by class are left in the order given.
    /// </summary>
    public (int MinusPriority, int MinusNamedDeals, LockScope Scope, int Hands) Precedence =>
        (-Priority, -Dealt.Count(cards => cards != 0), Scope, Scope == LockScope.HandClasses ? 0 : Hands.Count);
}
