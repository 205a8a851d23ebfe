using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Finds the lock that holds for a hand, in a time that does not grow with the number of locks.</summary>
internal sealed class LockIndex
{
    // For each node, its locks grouped by the cards that they name.
    private readonly Dictionary<BetNode, Dictionary<NamedCards, Group>> groupsByNode = [];

    private readonly ulong startingBoard;

    /// <param name="locks">Of those that cover a hand, the first holds.</param>
    /// <param name="startingBoard">The cards that the game starts with.</param>
    public LockIndex(IEnumerable<PokerLock> locks, ulong startingBoard)
    {
        this.startingBoard = startingBoard;
        IEnumerable<Entry> entries = locks.Select((each, order) => new Entry(order, each));
        foreach (IGrouping<BetNode, Entry> atNode in entries.GroupBy(entry => entry.Lock.Node))
        {
            BetNode node = atNode.Key;
            groupsByNode[node] = atNode
                .GroupBy(entry => NamedCards.Of(entry.Lock.Dealt, node.Round))
                .ToDictionary(group => group.Key, group => new Group([.. group]));
        }
    }

    /// <summary>The lock that binds a hand at a node after these deals, or null if the hand is free.</summary>
    public PokerLock? Find(BetNode node, ulong[] dealt, ulong hand)
    {
        if (!groupsByNode.TryGetValue(node, out Dictionary<NamedCards, Group>? groups)) return null;

        // A lock fits this board if it names both of its cards, one of them, or none.
        var both = NamedCards.Of(dealt, node.Round);
        ReadOnlySpan<NamedCards> fitting = [both, both with { First = 0 }, both with { Second = 0 }, default];
        ulong board = startingBoard | both.First | both.Second;
        Entry? first = null;
        foreach (NamedCards cards in fitting)
        {
            if (groups.GetValueOrDefault(cards)?.Find(hand, board) is not { } entry) continue;
            if (first is null || entry.Order < first.Order) first = entry;
        }
        return first?.Lock;
    }

    /// <summary>The cards of a spot's two deals, with 0 for any card or for a deal that is still to come.</summary>
    private readonly record struct NamedCards(ulong First, ulong Second)
    {
        public static NamedCards Of(ulong[] dealt, int round) =>
            new(First: round >= 1 ? dealt[1] : 0, Second: round >= 2 ? dealt[2] : 0);
    }

    /// <summary>A lock and its place among all locks.</summary>
    private sealed record Entry(int Order, PokerLock Lock);

    /// <summary>The locks of one node that name the same cards, in order.</summary>
    private sealed class Group(Entry[] entries)
    {
        // A few locks are tried in turn, which spares a table with a row for each of their hands.
        private const int MostScanned = 4;

        private readonly Dictionary<ulong, Entry>? byHand = entries.Length > MostScanned ? IndexByHand(entries) : null;

        private readonly Entry[] withClasses = Array.FindAll(entries, entry => entry.Lock.Classes != 0);

        public Entry? Find(ulong hand, ulong board)
        {
            Entry? byName = FindByName(hand);
            if (withClasses.Length == 0) return byName;

            int classes = HandClassifier.ClassBits(hand, board);
            foreach (Entry entry in withClasses)
            {
                if (entry.Order > byName?.Order) break;
                if ((entry.Lock.Classes & classes) != 0) return entry;
            }
            return byName;
        }

        private Entry? FindByName(ulong hand)
        {
            if (byHand is not null) return byHand.GetValueOrDefault(hand);
            foreach (Entry entry in entries)
            {
                if (entry.Lock.Hands.Contains(hand)) return entry;
            }
            return null;
        }

        private static Dictionary<ulong, Entry> IndexByHand(Entry[] entries)
        {
            Dictionary<ulong, Entry> firstByHand = [];
            foreach (Entry entry in entries)
            {
                foreach (ulong hand in entry.Lock.Hands)
                    firstByHand.TryAdd(hand, entry);
            }
            return firstByHand;
        }
    }
}
