namespace Cfr.Engine.SequenceForm;

/// <summary>The blocks of one height. They do not depend on each other, so threads may run them in any order.</summary>
/// <param name="FirstBlock">The first block.</param>
/// <param name="EndBlock">The block after the last.</param>
/// <param name="IsParallel">Whether the level has enough work to gain from more threads.</param>
internal readonly record struct Level(int FirstBlock, int EndBlock, bool IsParallel)
{
    // With fewer operations in a level, or in the whole pass, the work is done before a second thread has fetched its
    // part into its cache.
    private const int LeastParallelLevelWork = 4000;
    private const int LeastParallelPassWork = 40_000;

    /// <summary>The levels of a layout, from the root down.</summary>
    public static Level[] Of(InfosetLayout layout, SparseProduct actionValues)
    {
        List<int> starts = layout.LevelStarts;
        long[] work = new long[starts.Count - 1];
        for (int level = 0; level < work.Length; level++)
        {
            for (int block = starts[level]; block < starts[level + 1]; block++)
                work[level] += actionValues.OperationCount(block) + layout.Blocks[block].Cells;
        }

        bool passIsLarge = work.Sum() >= LeastParallelPassWork;
        var levels = new Level[work.Length];
        for (int level = 0; level < levels.Length; level++)
        {
            bool isParallel = passIsLarge && work[level] >= LeastParallelLevelWork;
            levels[level] = new Level(starts[level], starts[level + 1], isParallel);
        }
        return levels;
    }
}
