namespace Cfr.Games.Poker;

/// <summary>A fixed strategy for some hands at a node.</summary>
/// <param name="Node">The decision.</param>
/// <param name="Dealt">The cards that each round must have dealt, or 0 for any.</param>
/// <param name="Hands">The hands that it binds.</param>
/// <param name="Play">A probability for each action.</param>
internal sealed record PokerLock(BetNode Node, ulong[] Dealt, HashSet<ulong> Hands, double[] Play)
{
    /// <summary>Sorts first the locks that name more cards, and then those with fewer hands.</summary>
    public (int MinusNamedDeals, int Hands) Breadth { get; } = (-Dealt.Count(cards => cards != 0), Hands.Count);
}
