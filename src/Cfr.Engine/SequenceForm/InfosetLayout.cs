using Cfr.Engine.Trees;
using LaneKey = (ulong Shape, int ParentShapeRun, int ParentAction, int EarlierSiblings, int ParentRank);

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// Places one player's information sets in blocks. Sets of the same height and action count form a group, and share
/// blocks. Within a group, sets whose subtrees have the same shape lie side by side in their parents' order. That puts
/// sets that differ only in private information into one vector, where they read the same or neighbouring operands.
/// </summary>
internal sealed class InfosetLayout
{
    // This is not a power of two, so that the rows of a block do not all fall into the same cache sets. It is
    // within OwnBlock.BatchLanes, so that a user's minimizer is handed whole blocks.
    private const int MostLanes = 120;

    // This keeps a block's rows in the first-level cache when its sets have many actions.
    private const int MostCells = 1024;

    /// <param name="infosets">The player's sets, parents before children.</param>
    /// <param name="infosetOfSequence">For each of the player's sequences, the set that it ends at.</param>
    public InfosetLayout(List<SequenceInfoset> infosets, int[] infosetOfSequence)
    {
        Positions = new InfosetPosition[infosets.Count];
        var sorter = new Sorter(infosets, infosetOfSequence);
        int levelHeight = -1;
        foreach (ArraySegment<int> group in sorter.SortedGroups())
        {
            int height = sorter.HeightOf(group[0]);
            if (height != levelHeight) LevelStarts.Add(Blocks.Count);
            levelHeight = height;
            AddBlocks(group, infosets[group[0]].Actions);
        }
        LevelStarts.Add(Blocks.Count);
    }

    /// <summary>The blocks by falling height, so that parents come before their children.</summary>
    public List<Block> Blocks { get; } = [];

    /// <summary>The first block of each height, and then the number of blocks.</summary>
    public List<int> LevelStarts { get; } = [];

    /// <summary>Where each set lies.</summary>
    public InfosetPosition[] Positions { get; }

    /// <summary>The cells of all blocks, padding included.</summary>
    public int CellCount { get; private set; }

    /// <summary>The lanes of all blocks, padding included.</summary>
    public int LaneCount { get; private set; }

    private void AddBlocks(ReadOnlySpan<int> group, int actions)
    {
        int capacity = Math.Clamp(Padding.RoundDown(MostCells / actions), Padding.Width, MostLanes);
        for (int first = 0; first < group.Length; first += capacity)
        {
            int count = Math.Min(capacity, group.Length - first);
            int lanes = Padding.RoundUp(count);
            for (int lane = 0; lane < count; lane++)
                Positions[group[first + lane]] = new InfosetPosition(Blocks.Count, lane);

            Blocks.Add(new Block(Blocks.Count, actions, count, lanes, CellCount, LaneCount));
            CellCount = checked(CellCount + (actions * lanes));
            LaneCount += lanes;
        }
    }

    /// <summary>Puts the sets in the order of their lanes.</summary>
    private sealed class Sorter
    {
        private readonly List<SequenceInfoset> infosets;
        private readonly int[] infosetOfSequence;

        // A set's height is the most moves that the player can still make after it, and its shape is a hash of the
        // player's subtree below it.
        private readonly int[] heights;
        private readonly ulong[] shapes;

        // For each set, how many earlier ones have the same parent sequence and the same shape.
        private readonly int[] earlierSiblings;

        // For each set that has been sorted, its place in the whole order, and the number of its run of equal shapes.
        private readonly int[] ranks;
        private readonly int[] shapeRuns;
        private int shapeRunCount;

        public Sorter(List<SequenceInfoset> infosets, int[] infosetOfSequence)
        {
            this.infosets = infosets;
            this.infosetOfSequence = infosetOfSequence;
            heights = new int[infosets.Count];
            shapes = new ulong[infosets.Count];
            earlierSiblings = new int[infosets.Count];
            ranks = new int[infosets.Count];
            shapeRuns = new int[infosets.Count];
            ComputeHeightsAndShapes();
            CountEarlierSiblings();
        }

        public int HeightOf(int infoset) => heights[infoset];

        /// <summary>The groups by falling height and rising action count, each with its sets in lane order.</summary>
        public IEnumerable<ArraySegment<int>> SortedGroups()
        {
            int[] order = [.. Enumerable.Range(0, infosets.Count)];
            long[] groupKeys = Array.ConvertAll(order, GroupKeyOf);
            Array.Sort(groupKeys, order);

            var laneKeys = new LaneKey[order.Length];
            int first = 0;
            while (first < order.Length)
            {
                int end = first + 1;
                while (end < order.Length && groupKeys[end] == groupKeys[first])
                    end++;
                SortGroup(order, laneKeys, first, end);
                yield return new ArraySegment<int>(order, first, end - first);
                first = end;
            }
        }

        private static ulong Hash(ulong value)
        {
            value = (value ^ (value >> 31)) * 0x9E3779B97F4A7C15;
            return value ^ (value >> 29);
        }

        private void ComputeHeightsAndShapes()
        {
            // Children come after their parents, so a set is complete when this loop reaches it.
            for (int infoset = infosets.Count - 1; infoset >= 0; infoset--)
            {
                shapes[infoset] = Hash(shapes[infoset] + (ulong)infosets[infoset].Actions);
                int parentSequence = infosets[infoset].ParentSequence;
                if (parentSequence == PathVisitor.EmptySequence) continue;

                int parent = infosetOfSequence[parentSequence];
                int parentAction = parentSequence - infosets[parent].FirstSequence;
                heights[parent] = Math.Max(heights[parent], heights[infoset] + 1);
                shapes[parent] += Hash(shapes[infoset] + (ulong)parentAction);
            }
        }

        private void CountEarlierSiblings()
        {
            var counts = new Dictionary<ulong, int>();
            for (int infoset = 0; infoset < infosets.Count; infoset++)
            {
                ulong parentAndShape = shapes[infoset] + (ulong)infosets[infoset].ParentSequence;
                earlierSiblings[infoset] = counts.GetValueOrDefault(parentAndShape);
                counts[parentAndShape] = earlierSiblings[infoset] + 1;
            }
        }

        private long GroupKeyOf(int infoset) => ((long)-heights[infoset] << 32) + infosets[infoset].Actions;

        /// <summary>The parent is higher, so its group has been sorted already.</summary>
        private LaneKey LaneKeyOf(int infoset)
        {
            LaneKey key = default;
            key.Shape = shapes[infoset];
            key.EarlierSiblings = earlierSiblings[infoset];

            int parentSequence = infosets[infoset].ParentSequence;
            if (parentSequence == PathVisitor.EmptySequence) return key;

            int parent = infosetOfSequence[parentSequence];
            key.ParentShapeRun = shapeRuns[parent];
            key.ParentAction = parentSequence - infosets[parent].FirstSequence;
            key.ParentRank = ranks[parent];
            return key;
        }

        private void SortGroup(int[] order, LaneKey[] keys, int first, int end)
        {
            for (int rank = first; rank < end; rank++)
                keys[rank] = LaneKeyOf(order[rank]);
            Array.Sort(keys, order, first, end - first);

            for (int rank = first; rank < end; rank++)
            {
                if (rank == first || keys[rank].Shape != keys[rank - 1].Shape) shapeRunCount++;
                ranks[order[rank]] = rank;
                shapeRuns[order[rank]] = shapeRunCount;
            }
        }
    }
}
