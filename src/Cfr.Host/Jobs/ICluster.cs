using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>All that a job's own code knows of a cluster. A single worker has none.</summary>
internal interface ICluster
{
    /// <summary>This node's, or null while it starts.</summary>
    string? OwnUrl { get; }

    /// <summary>The memory budget of each node that is up.</summary>
    IReadOnlyList<long> Budgets();

    /// <summary>Where a job's checkpoints are drafted. It is gone once another node has taken the job.</summary>
    string EpochFolder(string id);

    /// <summary>Opens the job's other shards, or gives null if too few nodes have these bytes free.</summary>
    ShardSet? Recruit(string id, int count, long bytes);
}

/// <summary>The nodes that hold a job's shards, the leader first.</summary>
internal sealed record ShardSet(IReadOnlyList<string> Urls, ShardGroup Group, Action Dismiss);
