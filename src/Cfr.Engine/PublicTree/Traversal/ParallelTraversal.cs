using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>The chunks of a deal that other processes visit.</summary>
internal interface IRemoteChunks
{
    /// <summary>The board whose children are divided between processes, if there is one.</summary>
    Board? DividedBoard { get; }

    /// <summary>Starts the other processes on their chunks, with the reach in this buffer.</summary>
    void Start(TraversalPass pass, ChanceBuffer buffer);

    /// <summary>Waits for them, and fills the sums of their chunks.</summary>
    void Finish(TraversalPass pass, IReadOnlyList<ChanceBuffer> chunkBuffers);
}

/// <summary>
/// A <see cref="TreeTraversal{TLanes}"/> for each thread. The first deal of a pass that has more than one outcome is
/// cut into <see cref="DealChunks"/>. Each chunk has sums of its own, and those are added in order, so no result
/// depends on which thread or shard took which chunk.
/// </summary>
/// <param name="newTraversal">Makes one thread's traversal.</param>
/// <param name="isLocal">Whether this process holds a board.</param>
/// <param name="remote">For the leading shard, the other shards.</param>
internal sealed class ParallelTraversal<TLanes>(
    Func<TreeTraversal<TLanes>> newTraversal, Predicate<Board> isLocal, IRemoteChunks? remote = null)
    : IParallelDeal, IParallelWork, IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // The first is the calling thread's.
    private readonly List<TreeTraversal<TLanes>> traversals = [newTraversal()];

    // The latest division of a deal, which is kept so that an iteration allocates nothing.
    private Board? dividedBoard;
    private Board[][] chunks = [];
    private ChanceBuffer[] chunkBuffers = [];
    private int[] localChunksLargestFirst = [];

    // The work in progress.
    private WorkerPool? currentPool;
    private TraversalPass? currentPass;
    private int chunksTaken;

    /// <summary>The rows in which <see cref="Traverse"/> takes its reach and leaves its values.</summary>
    public Workspace WorkspaceFor(TraversalPass pass, Board board) => traversals[0].WorkspaceFor(pass, board);

    /// <summary><see cref="TreeTraversal{TLanes}.Traverse"/>, with the later boards spread over a pool.</summary>
    public void Traverse(TraversalPass pass, Board board, SubtreeBatch subtrees, int firstDecision, WorkerPool pool)
    {
        currentPool = pool;
        traversals[0].Traverse(pass, board, subtrees, firstDecision, parallel: this);
    }

    public bool TryVisitChildren(TraversalPass pass, Board board, ChanceBuffer buffer)
    {
        if (!DealChunks.CanDivide(board)) return false;

        IRemoteChunks? otherShards = board == remote?.DividedBoard ? remote : null;
        otherShards?.Start(pass, buffer);
        VisitLocalChunks(pass, board, buffer, currentPool!);
        otherShards?.Finish(pass, chunkBuffers);

        for (int kind = 0; kind < pass.Kinds.Length; kind++)
        {
            foreach (ChanceBuffer chunk in chunkBuffers)
                RowMath<float, TLanes>.Add(chunk.AllSums(kind), buffer.AllSums(kind));
        }
        return true;
    }

    /// <summary>Gives a buffer for every chunk, of which only those that this process holds are filled.</summary>
    public IReadOnlyList<ChanceBuffer> VisitLocalChunks(
        TraversalPass pass, Board board, ChanceBuffer buffer, WorkerPool pool)
    {
        while (traversals.Count < pool.ThreadCount)
            traversals.Add(newTraversal());
        if (dividedBoard != board) Divide(board, buffer);

        currentPass = pass;
        chunksTaken = 0;
        pool.Run(this, 0, localChunksLargestFirst.Length);
        return chunkBuffers;
    }

    public void RunTask(int task, int thread)
    {
        // Whichever task the pool names, the largest chunk left is done next, so that the threads finish together.
        int chunk = localChunksLargestFirst[Interlocked.Increment(ref chunksTaken) - 1];
        chunkBuffers[chunk].ClearSums(currentPass!);
        traversals[thread].VisitBoards(currentPass!, chunks[chunk], chunkBuffers[chunk]);
    }

    public void Dispose()
    {
        foreach (TreeTraversal<TLanes> traversal in traversals)
            traversal.Dispose();
        DisposeChunkBuffers();
    }

    private void Divide(Board board, ChanceBuffer buffer)
    {
        DisposeChunkBuffers();
        dividedBoard = board;
        chunks = DealChunks.Of(board);
        chunkBuffers = Array.ConvertAll(chunks, _ => buffer.WithOwnSums());

        IEnumerable<int> localChunks = Enumerable.Range(0, chunks.Length).Where(chunk => isLocal(chunks[chunk][0]));
        localChunksLargestFirst = [.. localChunks.OrderByDescending(chunk => DealChunks.Size(chunks[chunk]))];
    }

    private void DisposeChunkBuffers()
    {
        foreach (ChanceBuffer buffer in chunkBuffers)
            buffer.Dispose();
    }
}
