using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Sharding;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree;

/// <summary>
/// The form for two-player poker, in floats: a vector of hands at each public node. An iteration costs
/// O(nodes × boards × hands). This class hides the vector width of <see cref="CompiledPublicTree{TLanes}"/>.
/// </summary>
internal abstract class CompiledPublicTree(IPublicGame game, ShardAssignment? sharding) : IShardedTree
{
    public IPublicGame Game => game;

    public ShardMap? Shards { get; } = sharding is null ? null : new ShardMap(game.FirstBoard, sharding);

    public static CompiledPublicTree Compile(IPublicGame game, Setup setup, double payoffRange) =>
        setup.VectorBits switch
        {
            512 => new CompiledPublicTree<Lanes512<float>>(game, setup, payoffRange),
            256 => new CompiledPublicTree<Lanes256<float>>(game, setup, payoffRange),
            _ => new CompiledPublicTree<Lanes128<float>>(game, setup, payoffRange),
        };

    public abstract void Iterate(long t, WorkerPool pool);

    public abstract void Widen();

    public abstract Scores Evaluate(WorkerPool pool);

    public abstract double[][] ActionValues(int node, Board board, int player, float[] opponentReach, WorkerPool pool);

    /// <summary>
    /// For each lane, the share of a showdown that it wins after the remaining deals, summed over the opponent's hands
    /// with this reach.
    /// </summary>
    public abstract double[] Equities(Board board, int player, float[] opponentReach, WorkerPool pool);

    public abstract IReadOnlyList<ChanceBuffer> VisitLocalChunks(
        TraversalPass pass, Action<ChanceBuffer> writeReach, WorkerPool pool);

    public abstract void GetWeights(int node, Board board, Span<float> weights);

    public abstract void GetAverage(int player, long index, Span<double> probabilities);

    public abstract void SetAverage(int player, long index, ReadOnlySpan<double> probabilities);

    public abstract IEnumerable<StrategyCopy?> CopyStrategy(Stream store);

    public abstract void Save(BlockWriter tables);

    public abstract void Load(BlockReader tables);

    public abstract void Dispose();
}
