using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Sharding;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree;

/// <summary>Is told a player's counterfactual values at the root, by lane, after that player's learning pass.</summary>
internal delegate void RootObserver(int player, double[] values);

/// <summary>
/// The form for two-player poker, in floats: a vector of hands at each public node. An iteration costs
/// O(nodes × boards × hands). This class hides the vector width of <see cref="CompiledPublicTree{TLanes}"/>.
/// </summary>
internal abstract class CompiledPublicTree(IPublicGame game, ShardAssignment? sharding) : IShardedTree
{
    public IPublicGame Game => game;

    public ShardMap? Shards { get; } = sharding is null ? null : new ShardMap(game.FirstBoard, sharding);

    /// <summary>
    /// For each player and lane, the reach with which a pass starts. It is the range, unless a re-solve changes it.
    /// </summary>
    public float[][] RootReach { get; } = [[.. game.RangeWeights[0]], [.. game.RangeWeights[1]]];

    public static CompiledPublicTree Compile(IPublicGame game, Setup setup, double payoffRange) =>
        setup.VectorBits switch
        {
            512 => new CompiledPublicTree<Lanes512<float>>(game, setup, payoffRange),
            256 => new CompiledPublicTree<Lanes256<float>>(game, setup, payoffRange),
            _ => new CompiledPublicTree<Lanes128<float>>(game, setup, payoffRange),
        };

    public void Iterate(long t, WorkerPool pool) => Iterate(t, pool, afterPass: null);

    /// <summary>Does an iteration, and can report on each pass of a rule with alternating updates.</summary>
    public abstract void Iterate(long t, WorkerPool pool, RootObserver? afterPass);

    public abstract void RestartFromAverage(long t, WorkerPool pool);

    public abstract void BestRespond(int player, WorkerPool pool);

    public abstract void Widen();

    public abstract Scores Evaluate(WorkerPool pool);

    public abstract IInfosetReader OpenReader(Game game);

    public abstract double[][] NodeValues(int node, Board board, int player, float[] opponentReach, WorkerPool pool);

    public abstract DealValues[] ValuesOfDeals(Board board, float[][][] reach, WorkerPool pool);

    public abstract double[][] Equities(Board board, int player, float[][] opponentReaches, WorkerPool pool);

    public abstract IReadOnlyList<ChanceBuffer> VisitLocalChunks(
        TraversalPass pass, Action<ChanceBuffer> writeReach, WorkerPool pool);

    public abstract void GetWeights(int node, Board board, Span<float> weights);

    /// <summary>Replaces the average at a node of a local board, from rows as <see cref="GetWeights"/> gives.</summary>
    public abstract void SetWeights(int node, Board board, ReadOnlySpan<float> weights);

    /// <summary>Takes a player's average strategy from a tree that has the same game and setup.</summary>
    public abstract void TakeAverage(CompiledPublicTree twin, int player);

    public abstract void GetAverage(int player, long index, Span<double> probabilities);

    public abstract void SetAverage(int player, long index, ReadOnlySpan<double> probabilities);

    public abstract IEnumerable<StrategyCopy?> CopyStrategy(Stream store);

    public abstract void Save(BlockWriter tables);

    public abstract void Load(BlockReader tables);

    public abstract void Dispose();
}
