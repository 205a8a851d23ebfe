using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>All that a job's own code knows of a cluster. A single worker has none.</summary>
internal interface ICluster
{
    /// <summary>This node's URL, or null while it starts.</summary>
    string? OwnUrl { get; }

    /// <summary>The memory budget of each node that is up.</summary>
    IReadOnlyList<long> Budgets();

    /// <summary>Where a job's checkpoints are drafted. It is gone once another node has taken the job.</summary>
    string EpochFolder(string id);

    /// <summary>Opens the job's other shards, or returns null if too few nodes have so many bytes free.</summary>
    OpenShards? TryOpenShards(string id, int count, long bytesEach);

    /// <summary>Asks the other nodes to solve flops of this node's study, in place of any earlier request.</summary>
    void AskForHelp(string id, StudyPlan plan);

    /// <summary>Does nothing if no help has been asked for.</summary>
    void WithdrawHelp(string id);
}

/// <summary>A job's shards on other nodes.</summary>
/// <param name="Urls">The nodes that hold the shards, with this one, the leader, first.</param>
/// <param name="Group">The solver's links to them.</param>
/// <param name="Close">Frees them.</param>
internal sealed record OpenShards(IReadOnlyList<string> Urls, ShardGroup Group, Action Close);
