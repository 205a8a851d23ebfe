using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Solutions;

/// <summary>
/// Solves what lies below one decision of a spot. A subgame must start with a street, so this one starts there with the
/// ranges of the decision, and locks send every hand along the line to it.
/// </summary>
internal sealed class PartialSolve : IDisposable
{
    private readonly LineEnd top;
    private readonly PokerGame subgame;
    private readonly BetNode topInSubgame;
    private readonly Solver solver;

    /// <param name="spot">The whole spot, with its locks.</param>
    /// <param name="top">The line to the decision.</param>
    /// <param name="reach">For each player and hand, its reach there.</param>
    /// <param name="threads">The threads of the solve.</param>
    public PartialSolve(SpotGame spot, LineEnd top, double[][] reach, int threads)
    {
        this.top = top;
        List<BetNode> path = top.Node.Path();
        int streetStart = path.FindLastIndex(node => node.Move is null);
        string[] moves = [.. path.Skip(streetStart + 1).Select(node => node.Move!)];

        Game fromStreet = GameFile.Parse(SubgameWriter.Write(spot, new LineEnd(path[streetStart], top.Dealt), reach));
        IEnumerable<SpotLock> alongLine = moves.Select((move, before) => new SpotLock
        {
            Line = string.Join(' ', moves[..before]),
            Play = new Dictionary<string, double> { [move] = 1 },
            Priority = LockParser.MostPriority,
        });
        subgame = (PokerGame)fromStreet.WithLocks([.. fromStreet.Locks(), .. alongLine]);
        topInSubgame = subgame.FindDecision(string.Join(' ', moves)).End.Node;
        solver = new Solver(subgame, new SolverOptions { Threads = threads });
    }

    /// <summary>Each player's hands that get to the decision.</summary>
    public HandRange[] Ranges => subgame.Dealing.Ranges;

    public void Run(StopRule? stop, CancellationToken cancellation)
    {
        solver.Run(stop, cancellation);
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// The strategy of each decision that has a choice, on each board. The node's id and the deals are those of the
    /// whole spot, and the probabilities are [action][hand] for the hands of <see cref="Ranges"/>.
    /// </summary>
    public IEnumerable<(int Node, ulong[] Dealt, double[][] Strategy)> Strategies()
    {
        // The two subtrees have one shape, so walks in the same order pair their nodes.
        ILookup<int, (BetNode Own, BetNode Whole)> decisionsByRound = topInSubgame.SelfAndDescendants()
            .Zip(top.Node.SelfAndDescendants())
            .Where(pair => pair.First.Kind == NodeKind.Decision && pair.First.Children.Length > 1)
            .ToLookup(pair => pair.First.Round, pair => (pair.First, pair.Second));

        using var profile = new SolverProfile(solver);
        foreach (Runout runout in SuitIsomorphism.StartOf(subgame, merges: false).SelfAndDescendants())
        {
            ulong[] dealt = [.. top.Dealt, .. runout.Dealt[1..]];
            foreach ((BetNode own, BetNode whole) in decisionsByRound[runout.Round])
                yield return (whole.Id, dealt, profile.Played(subgame, own, runout.Dealt));
        }
    }

    public void Dispose() => solver.Dispose();
}
