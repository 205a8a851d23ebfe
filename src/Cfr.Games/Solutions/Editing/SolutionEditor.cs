using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.PublicTree;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Solutions;

namespace Cfr.Games;

/// <summary>
/// A copy of a spot's solution whose strategy can be changed a node at a time. It holds the whole strategy in 32 bits,
/// with no suits merged, until it is disposed. It serves one caller at a time.
/// </summary>
public sealed class SolutionEditor : IDisposable
{
    // The column of a hand whose strategy stays as it is.
    private const int Unchanged = -1;

    private readonly SpotGame game;
    private readonly BoardLanesCache boardLanes;

    /// <summary>Copies a solution, and first solves again what its file has cut.</summary>
    /// <exception cref="InputException">The game is not a hold'em spot, or the copy does not fit in memory.</exception>
    public SolutionEditor(Solution source, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        game = SpotExtensions.RequireSpot(source.Game).WithoutLocks();
        boardLanes = new BoardLanesCache(SuitIsomorphism.StartOf(game, merges: false));
        Solution = source.CopyWithoutMerging(game, cancellation);
    }

    /// <summary>
    /// The strategy as it is at each later call. Its game has no locks: hands that were locked play as they did, and
    /// can be changed like any other. It is disposed with the editor.
    /// </summary>
    public Solution Solution { get; }

    /// <summary>Changes what some hands do at one decision on one board.</summary>
    /// <param name="line">The way to the decision, such as <c>x b120 c 7s</c>.</param>
    /// <param name="byHand">
    /// For hands such as <c>AsKh</c>, a weight for each action, in proportion to which they play. Hands that the player
    /// cannot hold there are passed over.
    /// </param>
    /// <exception cref="InputException">There is no such decision, or an entry is wrong. Nothing changes.</exception>
    public void SetStrategy(string line, IReadOnlyDictionary<string, double[]> byHand)
    {
        ArgumentNullException.ThrowIfNull(byHand);
        LineEnd end = game.FindDecision(line).End;
        BetNode decision = end.Node;
        ulong[] range = game.Dealing.Ranges[decision.Player].Hands;
        double[][] strategy = Array.ConvertAll(decision.Children, _ => new double[range.Length]);
        int[] columns = [.. Enumerable.Repeat(Unchanged, range.Length)];
        foreach ((string name, double[] weights) in byHand)
        {
            string place = $"hand {Printable.Quote(name)}";
            ulong cards = game.Dealing.ParseHand(name)
                ?? throw new InputException(place, "this is not a hand of 2 cards", "Write one such as AsKh");
            double[] probabilities = Normalized(weights, strategy.Length, place);
            int hand = Array.BinarySearch(range, cards);
            if (hand < 0) continue;

            columns[hand] = hand;
            for (int action = 0; action < strategy.Length; action++)
                strategy[action][hand] = probabilities[action];
        }
        if (strategy.Length > 1) Write(decision, end.Dealt, strategy, columns);
    }

    /// <summary>
    /// Solves all that lies below a node again, for the two ranges that get there. The rest stays as it is, and so does
    /// the strategy of hands that never get there. Like a subgame's, the result need not be safe in the whole game.
    /// </summary>
    /// <param name="line">The way to the node. After a deal, each card is solved by itself.</param>
    /// <param name="locked">The same spot, with the locks that are to hold.</param>
    /// <param name="stop">When each solve stops. A percentage is of the pot at the start of its street.</param>
    /// <param name="cancellation">Ends the work, and leaves what is not yet solved as it was.</param>
    /// <exception cref="InputException">There is no such line, or the players never take it.</exception>
    public void SolveBelow(string line, Game locked, StopRule? stop, CancellationToken cancellation = default)
    {
        Solution.RequireSameTree(locked);
        SpotGame spot = SpotExtensions.RequireSpot(locked);
        PokerLine start = spot.RequirePoker().FindLine(line);
        string place = $"line {Printable.Quote(line)}";
        if (spot.Dealing.IsBeforeFlop(start.End.Node.BoardRound))
            throw new InputException(place, "only play from a flop on can be solved by itself", "Go on to a flop");

        PokerLine[] decisions = start.Kind switch
        {
            PokerLineKind.Decision => [start],
            PokerLineKind.Deal => [.. start.Deck.Select(start.After)],
            _ => [],
        };
        bool isReached = false;
        foreach (PokerLine decision in decisions)
        {
            double[][] reach = ReachAt(decision);
            if (game.CardRemoval.PairWeight(reach) == 0) continue;

            isReached = true;
            using var solve = new PartialSolve(spot, decision.End, reach, Solution.Expand(cancellation).Threads);
            solve.Run(stop, cancellation);
            CopyFrom(solve);
        }
        if (decisions.Length > 0 && !isReached)
            throw new InputException(place, "no two hands get there", "Choose a line that both players take");
    }

    /// <summary>Frees the tables.</summary>
    public void Dispose() => Solution.Dispose();

    private static double[] Normalized(double[]? weights, int actions, string place)
    {
        double sum = weights?.Sum() ?? 0;
        bool hasUsableSum = sum > 0 && double.IsFinite(sum);
        if (hasUsableSum && weights?.Length == actions && weights.All(weight => weight >= 0))
            return Array.ConvertAll(weights, weight => weight / sum);
        throw new InputException(
            place,
            $"this is not a strategy for {Printable.Count(actions, "action")}",
            "Give each action a weight of 0 or more, and one of them a weight above 0");
    }

    private double[][] ReachAt(PokerLine line)
    {
        using var profile = new SolverProfile(Solution.Expand());
        return profile.Reach(game, game.RequirePoker().FindLine(line.ToString()).End);
    }

    private void CopyFrom(PartialSolve solve)
    {
        int[][] columns = [.. game.Dealing.Ranges.Zip(solve.Ranges, (own, solved) => own.IndicesIn(solved))];
        foreach ((int node, ulong[] dealt, double[][] strategy) in solve.Strategies())
        {
            BetNode decision = game.Tree.Nodes[node];
            Write(decision, dealt, strategy, columns[decision.Player]);
        }
    }

    private void Write(BetNode decision, ulong[] dealt, double[][] strategy, int[] columns)
    {
        Solver holder = Solution.Expand();
        LaneStrategy.Write((CompiledPublicTree)holder.Compiled, decision, boardLanes.Of(dealt), strategy, columns);
        holder.ForgetMeasurement();
    }
}
