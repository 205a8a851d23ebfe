namespace Cfr.Games.Poker;

/// <summary>A fixed strategy for some hands at a node.</summary>
/// <param name="Node">The decision.</param>
/// <param name="Dealt">The cards that each round must have dealt, or 0 for any.</param>
/// <param name="Hands">The hands that it binds.</param>
/// <param name="Play">A probability for each action.</param>
internal sealed record PokerLock(BetNode Node, ulong[] Dealt, HashSet<ulong> Hands, double[] Play)
{
    public bool Covers(ReadOnlySpan<ulong> dealt)
    {
        for (int round = 0; round < Dealt.Length; round++)
        {
            if (Dealt[round] != 0 && Dealt[round] != dealt[round]) return false;
        }
        return true;
    }
}
