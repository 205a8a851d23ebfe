using Cfr.Engine.Solving;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.PublicTrees;

/// <summary>
/// A walker for each thread. The first real deal of a walk is cut into parts that depend on the game alone. Each part has
/// sums of its own, and those are added in order, so no result depends on which thread took which part.
/// </summary>
internal sealed class Crew<TLanes>(Func<Walker<TLanes>> newWalker) : IDealer, IPieces, IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int MostParts = 64, LeastBoardsInPart = 3;

    private readonly List<Walker<TLanes>> walkers = [newWalker()];
    private (Board[] Boards, Handover Sums)[] parts = [];
    private int[] largestFirst = [];
    private Board? divided;
    private Team? team;
    private Walk? walk;
    private int taken;

    public Walker<TLanes> Leader => walkers[0];

    /// <summary>Walks a grove from one of its choices on, with the reach there already in the leader's rows.</summary>
    public void Play(Walk walk, Board board, Grove grove, int firstChoice, Team team)
    {
        while (walkers.Count < team.Size) walkers.Add(newWalker());
        (this.walk, this.team) = (walk, team);
        Leader.Play(walk, board, grove, firstChoice, this);
    }

    public bool TryDeal(Walk walk, Board board, Handover handover)
    {
        if (board.Children.Length < 2) return false;
        if (divided != board) Divide(board, handover);
        taken = 0;
        team!.Share(this, 0, parts.Length);
        for (int channel = 0; channel < walk.Channels.Length; channel++)
        {
            foreach ((_, Handover part) in parts) RowMath<float, TLanes>.Add(part.AllSums(channel), handover.AllSums(channel));
        }
        return true;
    }

    public void Do(int piece, int member)
    {
        // Whichever piece the team names, the largest part left is done next, so that the threads finish together.
        (Board[] boards, Handover sums) = parts[largestFirst[Interlocked.Increment(ref taken) - 1]];
        Walker<TLanes>.Clear(walk!, sums);
        walkers[member].Visit(walk!, boards, sums, null);
    }

    public void Dispose()
    {
        foreach (Walker<TLanes> walker in walkers) walker.Dispose();
        foreach ((_, Handover part) in parts) part.Dispose();
    }

    private void Divide(Board board, Handover handover)
    {
        foreach ((_, Handover part) in parts) part.Dispose();
        Board[] children = board.Children;
        int count = Math.Clamp(board.Family().Count() / LeastBoardsInPart, 1, Math.Min(MostParts, children.Length));
        parts = [.. Enumerable.Range(0, count).Select(i => (children[(int)((long)children.Length * i / count)..(int)((long)children.Length * (i + 1) / count)], handover.Part()))];
        largestFirst = [.. Enumerable.Range(0, count)
            .OrderByDescending(i => parts[i].Boards.SelectMany(child => child.Family()).Sum(below => (long)below.Sides[0].Count + below.Sides[1].Count))];
        divided = board;
    }
}
