using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Finds the lock that holds for a hand, in a time that does not grow with the number of locks.</summary>
internal sealed class LockIndex
{
    private readonly Dictionary<BetNode, NodeLocks> locksByNode = [];
    private readonly ulong startingBoard;
    private readonly DeckRules rules;

    /// <param name="locks">Of those that cover a hand, the first holds.</param>
    /// <param name="startingBoard">The cards that the game starts with.</param>
    /// <param name="rules">What the classes of hands follow.</param>
    public LockIndex(IEnumerable<PokerLock> locks, ulong startingBoard, DeckRules rules)
    {
        this.startingBoard = startingBoard;
        this.rules = rules;
        IEnumerable<Entry> entries = locks.Select((each, order) => new Entry(order, each));
        foreach (IGrouping<BetNode, Entry> atNode in entries.GroupBy(entry => entry.Lock.Node))
        {
            BetNode node = atNode.Key;
            var groups = atNode
                .GroupBy(entry => NamedCards.Of(entry.Lock.Dealt, node.Round))
                .ToDictionary(group => group.Key, group => new Group([.. group]));
            NamedCards[] masks = [.. groups.Keys.Select(cards => cards.Mask).Distinct()];
            locksByNode[node] = new NodeLocks(groups, masks);
        }
    }

    /// <summary>The lock that binds a hand at a node after these deals, or null if the hand is free.</summary>
    public PokerLock? Find(BetNode node, ulong[] dealt, ulong hand)
    {
        if (!locksByNode.TryGetValue(node, out NodeLocks? locks)) return null;

        // A lock fits this board if each deal that it names is that of the board.
        var deals = NamedCards.Of(dealt, node.Round);
        ulong board = startingBoard | deals.First | deals.Second | deals.Third;
        Entry? first = null;
        foreach (NamedCards mask in locks.Masks)
        {
            if (!locks.Groups.TryGetValue(deals.Within(mask), out Group? group)) continue;
            if (group.Find(hand, board, rules) is not { } entry) continue;
            if (first is null || entry.Order < first.Order) first = entry;
        }
        return first?.Lock;
    }

    /// <summary>The cards of a spot's deals, with 0 for any cards or for a deal that has not come.</summary>
    private readonly record struct NamedCards(ulong First, ulong Second, ulong Third)
    {
        /// <summary>The whole deck for each deal that is named, and 0 for the others.</summary>
        public NamedCards Mask => new(MaskOf(First), MaskOf(Second), MaskOf(Third));

        public static NamedCards Of(ulong[] dealt, int round) =>
            new(First: round >= 1 ? dealt[1] : 0, Second: round >= 2 ? dealt[2] : 0, Third: round >= 3 ? dealt[3] : 0);

        public NamedCards Within(NamedCards mask) => new(First & mask.First, Second & mask.Second, Third & mask.Third);

        private static ulong MaskOf(ulong cards) => cards == 0 ? 0 : CardSet.FullDeck;
    }

    /// <summary>The locks of one node.</summary>
    /// <param name="Groups">By the cards that they name.</param>
    /// <param name="Masks">The different masks of those cards, of which three deals allow eight.</param>
    private sealed record NodeLocks(Dictionary<NamedCards, Group> Groups, NamedCards[] Masks);

    /// <summary>A lock and its place among all locks.</summary>
    private sealed record Entry(int Order, PokerLock Lock);

    /// <summary>The locks of one node that name the same cards, in order.</summary>
    private sealed class Group(Entry[] entries)
    {
        // A few locks are tried in turn, which spares a table with a row for each of their hands.
        private const int MostScanned = 4;

        private readonly Dictionary<ulong, Entry>? byHand = entries.Length > MostScanned ? IndexByHand(entries) : null;

        private readonly Entry[] withClasses = Array.FindAll(entries, entry => entry.Lock.Classes != 0);

        public Entry? Find(ulong hand, ulong board, DeckRules rules)
        {
            Entry? byName = FindByName(hand);
            if (withClasses.Length == 0) return byName;

            int classes = HandClassifier.ClassBits(hand, board, rules);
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
