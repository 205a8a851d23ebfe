using Cfr.Engine.PublicTree.Sharding;

namespace Cfr.Engine.Forms;

/// <summary>One process's place in a public tree that is split over several. Shard 0 leads: it holds the play before the first deal, and drives the others.</summary>
/// <param name="Index">This shard's.</param>
/// <param name="Count">All shards.</param>
/// <param name="Folder">Where this process sees the folder that holds the checkpoints, and that all shards share.</param>
internal sealed record ShardAssignment(int Index, int Count, string Folder)
{
    // What every shard holds in full, and what parts of unequal size add to the largest share.
    private const double Overhead = 0.04;

    /// <summary>For the leader, the other shards in order.</summary>
    public IReadOnlyList<IShardLink> Links { get; init; } = [];

    /// <summary>An estimate of the largest shard's part of the memory.</summary>
    public double Share => Math.Min(1, (1.0 / Count) + Overhead);
}

/// <summary>The leader's way to a <see cref="ShardServer"/>. It carries one call at a time, and runs each exactly once or throws <see cref="ShardLostException"/>.</summary>
internal interface IShardLink
{
    Task<byte[]> CallAsync(byte[] request);
}

/// <summary>A shard is gone. The others may be in the middle of an iteration, so only a checkpoint is consistent.</summary>
internal sealed class ShardLostException(string message) : Exception(message);
