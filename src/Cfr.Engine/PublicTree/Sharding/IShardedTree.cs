using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree.Sharding;

/// <summary>What a <see cref="ShardServer"/> needs of the compiled public tree that holds its boards.</summary>
internal interface IShardedTree : IGameForm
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
    /// For each lane of a player, the payoff of the strategies that are scored, summed over the opponent's hands with
    /// this reach. There is a row for each action if the player acts at the node, and otherwise one for the node.
    /// </summary>
    double[][] NodeValues(int node, Board board, int player, float[] opponentReach, WorkerPool pool);

    /// <summary>Each player's values at the chance nodes of a board, from the reach there.</summary>
    /// <param name="board">A board that has children.</param>
    /// <param name="reach">By player, chance node and lane. Nodes that share a player's last action must agree.</param>
    /// <param name="pool">The threads.</param>
    DealValues[] ValuesOfDeals(Board board, float[][][] reach, WorkerPool pool);

    /// <summary>
    /// For each of the opponent's reaches and each lane, the share of a showdown that the lane wins after the remaining
    /// deals, summed over the opponent's hands with that reach.
    /// </summary>
    double[][] Equities(Board board, int player, float[][] opponentReaches, WorkerPool pool);
}
