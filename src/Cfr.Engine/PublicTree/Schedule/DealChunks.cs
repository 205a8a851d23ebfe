using Cfr.Engine.PublicTree.Model;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>
/// Cuts the boards that can follow a board into chunks, which are the units of work for threads and shards. The cuts
/// depend on the game alone.
/// </summary>
internal static class DealChunks
{
    public const int MostChunks = 64;

    private const int LeastBoardsPerChunk = 3;

    public static bool CanDivide(Board board) => board.Children.Length > 1;

    /// <summary>The board's children, in runs of nearly equal length.</summary>
    public static Board[][] Of(Board board)
    {
        Board[] children = board.Children;
        int allBoards = board.SelfAndDescendants().Count();
        int count = Math.Clamp(allBoards / LeastBoardsPerChunk, 1, Math.Min(MostChunks, children.Length));

        int StartOf(int chunk) => (int)((long)children.Length * chunk / count);
        var chunks = new Board[count][];
        for (int chunk = 0; chunk < count; chunk++)
            chunks[chunk] = children[StartOf(chunk)..StartOf(chunk + 1)];
        return chunks;
    }

    /// <summary>A chunk's boards and all below them.</summary>
    public static IEnumerable<Board> BoardsIn(Board[] chunk) => chunk.SelectMany(child => child.SelfAndDescendants());

    /// <summary>The lanes on all boards in a chunk, to which both its time and its memory are proportional.</summary>
    public static long Size(Board[] chunk) =>
        BoardsIn(chunk).Sum(board => (long)board.Ranges[0].Count + board.Ranges[1].Count);
}
