namespace Cfr.Engine.Forms;

/// <summary>
/// One process's place in a public tree that is split over several. Shard 0 leads: it holds the play before the first
/// deal, and calls the others.
/// </summary>
/// <param name="Index">This shard's.</param>
/// <param name="Count">All shards.</param>
/// <param name="Folder">Where this process sees the folder that holds the checkpoints, which all shards share.</param>
internal sealed record ShardAssignment(int Index, int Count, string Folder)
{
    /// <summary>For the leader, the other shards in order.</summary>
    public IReadOnlyList<IShardLink> Links { get; init; } = [];
}
