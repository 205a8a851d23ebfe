using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Sharding;
using Cfr.Engine.Simd;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>
/// A walker for each thread. The first real deal of a walk is cut into <see cref="Parts"/>. Each has sums of its own, and
/// those are added in order, so no result depends on which thread or shard took which part.
/// </summary>
internal sealed class ParallelTraversal<TLanes>(Func<Walker<TLanes>> newWalker, Split? split = null, ShardLeader? others = null) : IDealer, IParallelWork, IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly List<Walker<TLanes>> walkers = [newWalker()];
    private Board[][] parts = [];
    private Handover[] sums = [];
    private int[] largestFirst = [];
    private Board? divided;
    private WorkerPool? pool;
    private Walk? walk;
    private int taken;

    public Walker<TLanes> Leader => walkers[0];

    /// <summary>Walks a grove from one of its choices on, with the reach there already in the leader's rows.</summary>
    public void Play(Walk walk, Board board, SubtreeBatch grove, int firstChoice, WorkerPool pool)
    {
        this.pool = pool;
        Leader.Play(walk, board, grove, firstChoice, this);
    }

    public bool TryDeal(Walk walk, Board board, Handover handover)
    {
        if (!Parts.Divides(board)) return false;
        ShardLeader? elsewhere = board == split?.Fork ? others : null;
        elsewhere?.Send(walk, handover);
        DealOwnParts(walk, board, handover, pool!);
        elsewhere?.Receive(walk, sums);
        for (int channel = 0; channel < walk.Channels.Length; channel++)
        {
            foreach (Handover part in sums) RowMath<float, TLanes>.Add(part.AllSums(channel), handover.AllSums(channel));
        }
        return true;
    }

    /// <summary>Gives the sums of all parts, of which only those that this process holds are filled.</summary>
    public IReadOnlyList<Handover> DealOwnParts(Walk walk, Board board, Handover handover, WorkerPool pool)
    {
        while (walkers.Count < pool.Size) walkers.Add(newWalker());
        if (divided != board) Divide(board, handover);
        (this.walk, taken) = (walk, 0);
        pool.Share(this, 0, largestFirst.Length);
        return sums;
    }

    public void Do(int piece, int member)
    {
        // Whichever piece the pool names, the largest part left is done next, so that the threads finish together.
        int part = largestFirst[Interlocked.Increment(ref taken) - 1];
        Walker<TLanes>.Clear(walk!, sums[part]);
        walkers[member].Visit(walk!, parts[part], sums[part], null);
    }

    public void Dispose()
    {
        foreach (Walker<TLanes> walker in walkers) walker.Dispose();
        foreach (Handover part in sums) part.Dispose();
    }

    private void Divide(Board board, Handover handover)
    {
        foreach (Handover part in sums) part.Dispose();
        (divided, parts) = (board, Parts.Of(board));
        sums = [.. parts.Select(_ => handover.Part())];
        largestFirst = [.. Enumerable.Range(0, parts.Length).Where(part => split?.Holds(parts[part][0]) != false).OrderByDescending(part => Parts.Size(parts[part]))];
    }
}
