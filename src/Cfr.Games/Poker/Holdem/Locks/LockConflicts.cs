namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// Finds locks that give one hand two strategies on one board. Only locks of equal
/// <see cref="PokerLock.Precedence"/> can. Two locks by class conflict only if they name the same class or the same
/// hand: classes such as top pair and flush draw overlap by their nature, and there the earlier lock holds.
/// </summary>
internal sealed class LockConflicts
{
    // By node and precedence.
    private readonly Dictionary<(BetNode, (int, int, LockScope, int)), List<PokerLock>> earlierLocks = [];

    /// <summary>Adds a lock, or gives false if it conflicts with an earlier one.</summary>
    public bool TryAdd(PokerLock next)
    {
        if (!earlierLocks.TryGetValue((next.Node, next.Precedence), out List<PokerLock>? ofEqualPrecedence))
        {
            ofEqualPrecedence = [];
            earlierLocks.Add((next.Node, next.Precedence), ofEqualPrecedence);
        }
        foreach (PokerLock earlier in ofEqualPrecedence)
        {
            if (Conflict(earlier, next)) return false;
        }
        ofEqualPrecedence.Add(next);
        return true;
    }

    private static bool Conflict(PokerLock first, PokerLock second) =>
        ShareBoard(first.Dealt, second.Dealt)
        && !first.Play.AsSpan().SequenceEqual(second.Play)
        && ((first.Classes & second.Classes) != 0 || ShareHand(first.Hands, second.Hands));

    private static bool ShareBoard(ulong[] first, ulong[] second)
    {
        for (int round = 0; round < first.Length; round++)
        {
            bool bothNameCards = first[round] != 0 && second[round] != 0;
            if (bothNameCards && first[round] != second[round]) return false;
        }
        return true;
    }

    // HashSet.Overlaps would allocate an enumerator for each of the many pairs of locks.
    private static bool ShareHand(HashSet<ulong> first, HashSet<ulong> second)
    {
        foreach (ulong hand in first)
        {
            if (second.Contains(hand)) return true;
        }
        return false;
    }
}
