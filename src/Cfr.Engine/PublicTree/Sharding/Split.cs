using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;

namespace Cfr.Engine.PublicTree.Sharding;

/// <summary>
/// Which shard holds which board. Each gets a run of the <see cref="Parts"/> that threads share on one machine, so the
/// sums are the same, and so its tables are one stretch of a checkpoint.
/// </summary>
internal sealed class Split
{
    private readonly Dictionary<Board, (int Number, int Shard)> places = [];
    private readonly int own;

    public Split(Board first, ShardAssignment sharding)
    {
        (Boards, own) = ([.. first.Family()], sharding.Index);
        for (int number = 0; number < Boards.Length; number++) places[Boards[number]] = (number, 0);
        Fork = Boards.FirstOrDefault(Parts.Divides);
        Board[][] parts = Fork is null ? [] : Parts.Of(Fork);
        long[] sizes = [.. parts.Select(Parts.Size)];
        long total = Math.Max(1, sizes.Sum()), before = 0;
        ShardOfPart = new int[parts.Length];
        for (int part = 0; part < parts.Length; before += sizes[part++])
        {
            // A part goes to the shard in whose stretch its middle lies.
            int shard = ShardOfPart[part] = (int)Math.Min(sharding.Count - 1, (before + (sizes[part] / 2)) * sharding.Count / total);
            foreach (Board board in parts[part].SelectMany(child => child.Family())) places[board] = (places[board].Number, shard);
        }
    }

    /// <summary>Parents first. Shards name a board to each other by its place here.</summary>
    public Board[] Boards { get; }

    /// <summary>The board whose deal is divided, or null if the game has no real deal.</summary>
    public Board? Fork { get; }

    public int[] ShardOfPart { get; }

    public int NumberOf(Board board) => places[board].Number;

    public int ShardOf(Board board) => places[board].Shard;

    public bool Holds(Board board) => ShardOf(board) == own;
}
