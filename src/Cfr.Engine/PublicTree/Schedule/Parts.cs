using Cfr.Engine.PublicTree.Model;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>Cuts a deal into runs of boards that depend on the game alone. They are the units that threads and shards take.</summary>
internal static class Parts
{
    private const int MostParts = 64, LeastBoardsInPart = 3;

    public static bool Divides(Board board) => board.Children.Length > 1;

    public static Board[][] Of(Board board)
    {
        Board[] children = board.Children;
        int count = Math.Clamp(board.Family().Count() / LeastBoardsInPart, 1, Math.Min(MostParts, children.Length));
        return [.. Enumerable.Range(0, count).Select(i => children[(int)((long)children.Length * i / count)..(int)((long)children.Length * (i + 1) / count)])];
    }

    /// <summary>The lanes on a part's boards and all below them, which both time and memory follow.</summary>
    public static long Size(Board[] part) => part.SelectMany(child => child.Family()).Sum(below => (long)below.Sides[0].Count + below.Sides[1].Count);
}
