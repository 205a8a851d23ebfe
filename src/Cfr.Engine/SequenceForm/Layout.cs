using Cfr.Engine.Trees;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// Places one player's information sets in blocks of [action][lane]. Sets of the same height and action count share
/// blocks. Among them, those whose subtrees have the same shape lie side by side in their parents' order, which puts
/// sets that differ only in private information into one vector, where they read the same or neighbouring numbers.
/// </summary>
internal sealed class Layout
{
    /// <summary>Rows are padded to this many lanes whatever the processor, so every vector width sums in the same order.</summary>
    public const int Padding = 8;

    // Not a power of two, so that the rows of a block do not all fall into the same cache sets.
    private const int MostLanes = 120;

    // Keeps a block's rows in the first-level cache when sets have many actions.
    private const int MostCells = 1024;

    private readonly List<SequenceTree.Set> sets;

    public Layout(List<SequenceTree.Set> sets, int[] ownerOf)
    {
        this.sets = sets;
        Places = new (int, int)[sets.Count];
        for (int set = 0; set < sets.Count; set++) Array.Fill(ownerOf, set, sets[set].First, sets[set].Actions);
        (int[] height, ulong[] shape) = Measure(ownerOf);
        int[] sibling = CountSiblings(shape);

        int[] order = [.. Enumerable.Range(0, sets.Count)];
        long[] groups = [.. order.Select(set => ((long)-height[set] << 32) + sets[set].Actions)];
        Array.Sort(groups, order);
        var keys = new (ulong Shape, int ParentRun, int Action, int Sibling, int ParentRank)[sets.Count];
        int[] rank = new int[sets.Count], run = new int[sets.Count];
        for (int first = 0, end = 0, runs = 0; first < order.Length; first = end)
        {
            for (; end < order.Length && groups[end] == groups[first]; end++)
            {
                int set = order[end], parent = sets[set].Parent, owner = parent == PathVisitor.Empty ? -1 : ownerOf[parent];
                keys[end] = owner < 0 ? (shape[set], 0, 0, sibling[set], 0) : (shape[set], run[owner], parent - sets[owner].First, sibling[set], rank[owner]);
            }
            Array.Sort(keys, order, first, end - first);
            for (int i = first; i < end; i++)
            {
                if (i == first || keys[i].Shape != keys[i - 1].Shape) runs++;
                (rank[order[i]], run[order[i]]) = (i, runs);
            }
            if (first == 0 || height[order[first]] != height[order[first - 1]]) Levels.Add(Blocks.Count);
            Fill(order.AsSpan(first..end));
        }
        Levels.Add(Blocks.Count);
    }

    /// <summary>Highest first, so parents come before their children.</summary>
    public List<Block> Blocks { get; } = [];

    /// <summary>Where each run of blocks of one height starts, and then the end. Such blocks do not depend on each other.</summary>
    public List<int> Levels { get; } = [];

    public (int Block, int Lane)[] Places { get; }

    /// <summary>The entries of all blocks, padding included.</summary>
    public int Cells { get; private set; }

    /// <summary>The lanes of all blocks, padding included.</summary>
    public int Lanes { get; private set; }

    public static int Pad(int count) => (count + Padding - 1) / Padding * Padding;

    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 31)) * 0x9E3779B97F4A7C15;
        return value ^ (value >> 29);
    }

    private (int[] Height, ulong[] Shape) Measure(int[] ownerOf)
    {
        int[] height = new int[sets.Count];
        ulong[] shape = new ulong[sets.Count];
        for (int set = sets.Count - 1; set >= 0; set--)
        {
            shape[set] = Mix(shape[set] + (ulong)sets[set].Actions);
            if (sets[set].Parent == PathVisitor.Empty) continue;
            int owner = ownerOf[sets[set].Parent];
            height[owner] = Math.Max(height[owner], height[set] + 1);
            shape[owner] += Mix(shape[set] + (ulong)(sets[set].Parent - sets[owner].First));
        }
        return (height, shape);
    }

    /// <summary>For each set, how many earlier ones have the same parent and shape.</summary>
    private int[] CountSiblings(ulong[] shape)
    {
        var seen = new Dictionary<ulong, int>();
        int[] sibling = new int[sets.Count];
        for (int set = 0; set < sets.Count; set++)
        {
            ulong family = shape[set] + (ulong)sets[set].Parent;
            seen[family] = (sibling[set] = seen.GetValueOrDefault(family)) + 1;
        }
        return sibling;
    }

    private void Fill(ReadOnlySpan<int> group)
    {
        int actions = sets[group[0]].Actions, most = Math.Clamp(MostCells / actions / Padding * Padding, Padding, MostLanes);
        for (int first = 0; first < group.Length; first += most)
        {
            int count = Math.Min(most, group.Length - first), lanes = Pad(count);
            for (int lane = 0; lane < count; lane++) Places[group[first + lane]] = (Blocks.Count, lane);
            Blocks.Add(new Block(actions, count, lanes, Cells, Lanes));
            Cells = checked(Cells + (actions * lanes));
            Lanes += lanes;
        }
    }
}

/// <summary><c>Count</c> information sets, padded to <c>Lanes</c>, and where their entries and lanes start among the player's.</summary>
internal readonly record struct Block(int Actions, int Count, int Lanes, int FirstCell, int FirstLane)
{
    /// <summary>
    /// Whether the block is mostly padding, as in a table game. Its values are then computed without the padding,
    /// so that vectors run across actions.
    /// </summary>
    public bool IsThin => Count <= 2 && Actions >= Layout.Padding;

    public int ValueRows => IsThin ? Layout.Pad(Actions * Count) : Actions * Lanes;

    public int ValueRow(int action, int lane) => (action * (IsThin ? Count : Lanes)) + lane;
}
