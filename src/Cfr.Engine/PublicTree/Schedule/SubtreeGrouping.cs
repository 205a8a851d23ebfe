using Cfr.Engine.PublicTree.Model;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>
/// Chooses which subtrees of a street share a <see cref="SubtreeBatch"/>, so that sweeps are nearly full.
/// </summary>
internal static class SubtreeGrouping
{
    // A group may always take this many sweeps, however small its largest subtree is.
    private const int LeastSweepLimit = 2;

    // A group is closed once so many subtrees have not fitted, which keeps the search from being quadratic.
    private const int MostSkipped = 200;

    /// <summary>Gives the groups, as indices into <paramref name="roots"/>.</summary>
    public static List<List<int>> Group(List<PublicNode> roots, int width)
    {
        SweepLoad[] sizes = [.. roots.Select(SweepLoad.Of)];
        IEnumerable<int> all = Enumerable.Range(0, roots.Count);

        // The next street needs the reach at all chance nodes at once.
        if (sizes.Any(size => size.ChanceNodes > 0)) return [[.. all]];

        List<int> smallestFirst = [.. all.OrderBy(root => sizes[root].Columns)];
        List<List<int>> groups = [];
        while (smallestFirst.Count > 0)
            groups.Add(TakeGroup(smallestFirst, sizes, width));
        return groups;
    }

    /// <summary>
    /// Takes the largest subtree left, and then others for as long as they fit in the sweeps it needs.
    /// </summary>
    private static List<int> TakeGroup(List<int> smallestFirst, SweepLoad[] sizes, int width)
    {
        int sweepLimit = Math.Max(LeastSweepLimit, sizes[smallestFirst[^1]].Sweeps(width));
        List<int> group = [];
        SweepLoad groupSize = default;
        int skipped = 0;
        for (int i = smallestFirst.Count - 1; i >= 0 && skipped < MostSkipped; i--)
        {
            SweepLoad grown = groupSize + sizes[smallestFirst[i]];
            if (grown.Sweeps(width) > sweepLimit)
            {
                skipped++;
                continue;
            }
            groupSize = grown;
            group.Add(smallestFirst[i]);
            smallestFirst.RemoveAt(i);
        }
        group.Reverse();
        return group;
    }
}
