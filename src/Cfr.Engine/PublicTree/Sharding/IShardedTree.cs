using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree.Sharding;

/// <summary>What a <see cref="ShardServer"/> needs of the compiled public tree that holds its boards.</summary>
internal interface IShardedTree : ICompiledGame
{
    /// <summary>Which shard holds which board, or null if one process holds all.</summary>
    ShardMap? Shards { get; }

    /// <summary>Turns 16-bit tables into 32-bit ones with the same numbers. The leader has every shard do so.</summary>
    void Widen();

    /// <summary>
    /// Does this shard's part of a pass that the leader has brought to the divided deal, and gives a buffer for every
    /// chunk. <paramref name="writeReach"/> fills in the reach at that deal.
    /// </summary>
    IReadOnlyList<ChanceBuffer> VisitLocalChunks(TraversalPass pass, Action<ChanceBuffer> writeReach, WorkerPool pool);

    /// <summary>
    /// Fills [action][lane] rows, without padding, with numbers in proportion to the probabilities of the strategy that
    /// is scored.
    /// </summary>
    void GetWeights(int node, Board board, Span<float> weights);

    /// <summary>
    /// For each action of a node and each lane, the payoff of the strategies that are scored, summed over the
    /// opponent's hands with this reach.
    /// </summary>
    double[][] ActionValues(int node, Board board, int player, float[] opponentReach, WorkerPool pool);
}
