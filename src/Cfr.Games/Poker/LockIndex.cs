namespace Cfr.Games.Poker;

/// <summary>Finds the lock that holds for a hand, in a time that does not grow with the number of locks.</summary>
internal sealed class LockIndex
{
    // For each node, its locks grouped by the cards that they name.
    private readonly Dictionary<BetNode, Dictionary<Cards, Group>> groups = [];

    /// <param name="locks">Of those that cover a hand, the first holds.</param>
    public LockIndex(IEnumerable<PokerLock> locks)
    {
        foreach (IGrouping<BetNode, (int Index, PokerLock Item)> atNode in locks.Index().GroupBy(fix => fix.Item.Node))
        {
            groups[atNode.Key] = atNode
                .GroupBy(fix => Cards.Of(fix.Item.Dealt, atNode.Key.Round))
                .ToDictionary(alike => alike.Key, alike => new Group([.. alike]));
        }
    }

    public PokerLock? Find(BetNode node, ulong[] dealt, ulong hand)
    {
        if (!groups.TryGetValue(node, out Dictionary<Cards, Group>? atNode)) return null;
        Cards real = Cards.Of(dealt, node.Round);
        (int Place, PokerLock Lock)? first = null;
        foreach (Cards named in (ReadOnlySpan<Cards>)[real, real with { First = 0 }, real with { Second = 0 }, default])
        {
            if (atNode.GetValueOrDefault(named)?.Find(hand) is { } found && !(first?.Place < found.Place))
                first = found;
        }
        return first?.Lock;
    }

    /// <summary>The cards of a spot's two deals, with 0 for any card or for a deal that is still to come.</summary>
    private readonly record struct Cards(ulong First, ulong Second)
    {
        public static Cards Of(ulong[] dealt, int round) => new(round >= 1 ? dealt[1] : 0, round >= 2 ? dealt[2] : 0);
    }

    private sealed class Group((int Place, PokerLock Lock)[] locks)
    {
        private const int MostScanned = 4;

        private readonly Dictionary<ulong, (int, PokerLock)>? byHand = locks.Length <= MostScanned
            ? null
            : locks.SelectMany(fix => fix.Lock.Hands, (fix, hand) => (Hand: hand, First: fix))
                .DistinctBy(entry => entry.Hand)
                .ToDictionary(entry => entry.Hand, entry => entry.First);

        public (int Place, PokerLock Lock)? Find(ulong hand)
        {
            if (byHand is not null) return byHand.TryGetValue(hand, out (int, PokerLock) first) ? first : null;
            foreach ((int Place, PokerLock Lock) fix in locks)
            {
                if (fix.Lock.Hands.Contains(hand)) return fix;
            }
            return null;
        }
    }
}
