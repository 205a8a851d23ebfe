using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;

namespace Cfr.Engine.PublicTree.Sharding;

/// <summary>
/// Which shard holds which board. Each gets consecutive <see cref="DealChunks"/> of those that threads share on one
/// machine. So the sums are the same, and a shard's tables are one stretch of a checkpoint. The leader, shard 0, also
/// holds the boards before the divided deal.
/// </summary>
internal sealed class ShardMap
{
    private readonly int[] shardOfBoard;
    private readonly int localShard;

    public ShardMap(Board firstBoard, ShardAssignment assignment)
    {
        localShard = assignment.Index;
        Boards = [.. firstBoard.SelfAndDescendants()];
        DividedBoard = Array.Find(Boards, DealChunks.CanDivide);

        Board[][] chunks = DividedBoard is null ? [] : DealChunks.Of(DividedBoard);
        ShardOfChunk = AssignChunks(Array.ConvertAll(chunks, DealChunks.Size), assignment.Count);
        shardOfBoard = new int[Boards.Length];
        for (int chunk = 0; chunk < chunks.Length; chunk++)
        {
            foreach (Board board in DealChunks.BoardsIn(chunks[chunk]))
                shardOfBoard[board.Index] = ShardOfChunk[chunk];
        }
    }

    /// <summary>All boards by their <see cref="Board.Index"/>, which is how shards name them to each other.</summary>
    public Board[] Boards { get; }

    /// <summary>The board whose children are divided, or null if no deal has more than one outcome.</summary>
    public Board? DividedBoard { get; }

    public int[] ShardOfChunk { get; }

    public int ShardOf(Board board) => shardOfBoard[board.Index];

    public bool IsLocal(Board board) => ShardOf(board) == localShard;

    /// <summary>
    /// Cuts the total size into equal stretches, and gives each chunk to the shard that has its middle.
    /// </summary>
    private static int[] AssignChunks(long[] sizes, int shardCount)
    {
        long total = Math.Max(1, sizes.Sum());
        int[] shards = new int[sizes.Length];
        long start = 0;
        for (int chunk = 0; chunk < sizes.Length; chunk++)
        {
            long middle = start + (sizes[chunk] / 2);
            shards[chunk] = (int)Math.Min(shardCount - 1, middle * shardCount / total);
            start += sizes[chunk];
        }
        return shards;
    }
}
