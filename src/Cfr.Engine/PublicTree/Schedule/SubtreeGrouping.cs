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
        Size[] sizes = [.. roots.Select(SizeOf)];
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
    private static List<int> TakeGroup(List<int> smallestFirst, Size[] sizes, int width)
    {
        int sweepLimit = Math.Max(LeastSweepLimit, sizes[smallestFirst[^1]].Sweeps(width));
        List<int> group = [];
        Size groupSize = default;
        int skipped = 0;
        for (int i = smallestFirst.Count - 1; i >= 0 && skipped < MostSkipped; i--)
        {
            Size grown = groupSize + sizes[smallestFirst[i]];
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

    private static Size SizeOf(PublicNode node)
    {
        if (node is PublicNode.Chance) return new Size { ChanceNodes = 1 };
        if (node is not PublicNode.Decision decision) return new Size { Columns = 1 };

        Size size = default;
        if (PairedFold.IsPossibleAt(decision))
        {
            // The fold shares its showdown's column.
            size = decision.Player == 0
                ? new Size { Columns = -1, FirstPlayerFolds = 1 }
                : new Size { Columns = -1, SecondPlayerFolds = 1 };
        }
        foreach (PublicNode child in decision.Children)
            size += SizeOf(child);
        return size;
    }

    /// <summary>
    /// The columns of sweeps that subtrees need, and how many of those hold each player's paired folds.
    /// </summary>
    private readonly record struct Size(int Columns, int FirstPlayerFolds, int SecondPlayerFolds, int ChanceNodes)
    {
        public static Size operator +(Size left, Size right) => new(
            left.Columns + right.Columns,
            left.FirstPlayerFolds + right.FirstPlayerFolds,
            left.SecondPlayerFolds + right.SecondPlayerFolds,
            left.ChanceNodes + right.ChanceNodes);

        /// <summary>The sweeps needed, given that none holds paired folds of both players.</summary>
        public int Sweeps(int width)
        {
            int SweepsFor(int columns) => (columns + width - 1) / width;
            return Math.Max(SweepsFor(Columns), SweepsFor(FirstPlayerFolds) + SweepsFor(SecondPlayerFolds));
        }
    }
}
