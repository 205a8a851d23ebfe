namespace Cfr.Engine.PublicTree.Model;

/// <summary>The reverse of <see cref="IPublicGame.Locate"/>, by a search of one player's indices.</summary>
internal sealed class InfosetSearch(Game game, IPublicGame tree, int player)
{
    /// <summary>For each lane that has a choice at a node, the first information set that it stands for.</summary>
    public Dictionary<int, Infoset> SetsByLane(int node, Board board)
    {
        // Each real board has an index for every one of these hands, so steps of this length miss no board.
        int step = Math.Max(1, tree.FirstBoard.Ranges[player].HandCounts.Sum(count => count));
        long start = FirstIndexFrom(node);
        long end = FirstIndexFrom(node + 1);

        Dictionary<int, Infoset> sets = [];
        for (long sample = start; sample < end; sample += step)
        {
            if (tree.Locate(player, sample).Board != board) continue;
            for (long index = Math.Max(start, sample - step); index < Math.Min(end, sample + step); index++)
            {
                (_, Board located, int lane) = tree.Locate(player, index);
                if (located != board || sets.ContainsKey(lane)) continue;
                if (game.Describe(player, index) is { } infoset) sets[lane] = infoset;
            }
        }
        return sets;
    }

    /// <summary>The first index that belongs to this node or a later one.</summary>
    private long FirstIndexFrom(int node)
    {
        long low = 0;
        long high = game.IndexLimit(player);
        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            if (tree.Locate(player, middle).Node < node)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
