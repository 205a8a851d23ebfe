namespace Cfr.Games.Poker;

/// <summary>
/// Numbers each player's information sets: by decision in the tree's order, then by the board's rank, then by hand.
/// An index is unused where its hand and its board share a card, or a lock leaves no choice.
/// </summary>
internal sealed class InfosetNumbering
{
    private readonly Dealing dealing;
    private readonly List<BetNode>[] decisions;
    private readonly long[] limits;

    /// <summary>Sets the <see cref="BetNode.FirstIndex"/> of each decision of the tree.</summary>
    public InfosetNumbering(BettingTree tree, Dealing dealing)
    {
        this.dealing = dealing;
        decisions = [.. dealing.Ranges.Select(_ => new List<BetNode>())];
        limits = new long[dealing.Ranges.Length];
        long[] boards = [.. dealing.BoardCards.Select((_, round) => long.CreateSaturating(dealing.BoardCount(round)))];
        foreach (BetNode node in tree.Nodes.Where(node => node.Kind == NodeKind.Decision))
        {
            decisions[node.Player].Add(node);
            node.FirstIndex = limits[node.Player];
            // A game that saturates this is far too large to solve, and its later sets have no index.
            Int128 indices = (Int128)boards[node.Round] * HandCount(node.Player);
            limits[node.Player] = long.CreateSaturating(node.FirstIndex + indices);
        }
    }

    /// <summary>The nodes at which a player acts, in the tree's order.</summary>
    public IReadOnlyList<BetNode> Decisions(int player) => decisions[player];

    /// <summary>A bound on a player's indices.</summary>
    public long Limit(int player) => limits[player];

    /// <summary>The index of a set. In a game that saturates the limit, it is negative for a set past that.</summary>
    public long IndexAt(BetNode node, long boardRank, int hand) =>
        node.FirstIndex + (boardRank * HandCount(node.Player)) + hand;

    /// <summary>The reverse of <see cref="IndexAt"/>.</summary>
    public (BetNode Node, long Board, int Hand) Locate(int player, long index)
    {
        BetNode node = DecisionAt(player, index);
        (long boardRank, long hand) = Math.DivRem(index - node.FirstIndex, HandCount(player));
        return (node, boardRank, (int)hand);
    }

    /// <summary>A binary search for the last decision whose sets start at or before the index.</summary>
    private BetNode DecisionAt(int player, long index)
    {
        List<BetNode> nodes = decisions[player];
        int low = 0;
        int high = nodes.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (nodes[middle].FirstIndex <= index)
                low = middle;
            else
                high = middle - 1;
        }
        return nodes[low];
    }

    private int HandCount(int player) => dealing.Ranges[player].Hands.Length;
}
