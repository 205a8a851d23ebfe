using System.Numerics;

namespace Cfr.Engine.Trees;

/// <summary>
/// Finds a game's facts, and checks that it has perfect recall, in one walk. The game must index each player's
/// information sets in order of first appearance.
/// </summary>
internal sealed class GameFactsVisitor : PathVisitor
{
    // The sums of the payoffs may differ by these fractions of the payoffs' range and magnitude, and count as constant.
    private const double RangeTolerance = 1e-9;
    private const double MagnitudeTolerance = 1e-14;

    // In the fingerprint, a leaf starts with this number, a chance node with this less its branches, and a decision
    // with a positive number.
    private const long LeafTag = -1;

    private readonly Func<RecallViolation, Exception> describeViolation;
    private readonly Fingerprint fingerprint = new("tree");

    // These have an entry for each player.
    private readonly List<FirstVisit>[] infosets;
    private readonly int[] sequenceCounts;
    private readonly double[] leastPayoffs;
    private readonly double[] greatestPayoffs;

    private double leastPayoffSum = double.MaxValue;
    private double greatestPayoffSum = double.MinValue;
    private long nodeCount;
    private long leafCount;
    private int longestLine;

    private GameFactsVisitor(int players, Func<RecallViolation, Exception> describeViolation)
        : base(players)
    {
        this.describeViolation = describeViolation;
        infosets = [.. Enumerable.Range(0, players).Select(_ => new List<FirstVisit>())];
        sequenceCounts = new int[players];
        leastPayoffs = [.. Enumerable.Repeat(double.MaxValue, players)];
        greatestPayoffs = [.. Enumerable.Repeat(double.MinValue, players)];
        fingerprint.Add(players);
    }

    /// <summary>Walks the game and gives its facts.</summary>
    /// <param name="game">The game, whose own facts are not read.</param>
    /// <param name="describeViolation">Makes the exception to throw at the first violation of perfect recall.</param>
    public static GameFacts Collect(Game game, Func<RecallViolation, Exception> describeViolation)
    {
        var visitor = new GameFactsVisitor(game.Players.Count, describeViolation);
        game.Walk(visitor);
        return visitor.ToFacts();
    }

    public override void Chance(ReadOnlySpan<double> probabilities, IReadOnlyList<string>? labels)
    {
        nodeCount++;
        fingerprint.Add(LeafTag - probabilities.Length);
        foreach (double probability in probabilities)
            fingerprint.Add(probability);
        base.Chance(probabilities, labels);
    }

    protected override int VisitDecision(int player, long index, int actions)
    {
        fingerprint.Add(((long)player << 32) + actions);
        fingerprint.Add(index);
        if (index == infosets[player].Count)
        {
            infosets[player].Add(new FirstVisit(LastSequence[player], sequenceCounts[player], nodeCount));
            sequenceCounts[player] += actions;
        }

        // With perfect recall, the player reaches all nodes of a set by the same sequence.
        FirstVisit first = infosets[player][(int)index];
        if (first.ParentSequence != LastSequence[player])
            throw describeViolation(new RecallViolation(player, index, first.Node, nodeCount));
        nodeCount++;
        return first.FirstSequence;
    }

    protected override void VisitLeaf(ReadOnlySpan<double> payoffs)
    {
        nodeCount++;
        leafCount++;
        longestLine = Math.Max(longestLine, Depth);
        fingerprint.Add(LeafTag);

        double sum = 0;
        for (int player = 0; player < payoffs.Length; player++)
        {
            double payoff = payoffs[player];
            fingerprint.Add(payoff);
            leastPayoffs[player] = Math.Min(leastPayoffs[player], payoff);
            greatestPayoffs[player] = Math.Max(greatestPayoffs[player], payoff);
            sum += payoff;
        }
        leastPayoffSum = Math.Min(leastPayoffSum, sum);
        greatestPayoffSum = Math.Max(greatestPayoffSum, sum);
    }

    private GameFacts ToFacts()
    {
        double range = greatestPayoffs.Zip(leastPayoffs, (greatest, least) => greatest - least).Max();
        double magnitude = greatestPayoffs.Concat(leastPayoffs).Max(Math.Abs);
        double sumTolerance = (RangeTolerance * range) + (MagnitudeTolerance * magnitude);
        return new GameFacts
        {
            Infosets = [.. infosets.Select(ofPlayer => new BigInteger(ofPlayer.Count))],
            Sequences = [.. sequenceCounts.Select(count => new BigInteger(count))],
            Leaves = leafCount,
            LongestLine = longestLine,
            PayoffRange = range,
            ConstantSum = greatestPayoffSum - leastPayoffSum <= sumTolerance,
            Fingerprint = fingerprint.Finish(),
        };
    }

    /// <summary>An information set as the walk first met it.</summary>
    private readonly record struct FirstVisit(int ParentSequence, int FirstSequence, long Node);
}

/// <summary>
/// Two nodes of one information set, counted in the order of the walk, that its player reached by different sequences.
/// </summary>
internal readonly record struct RecallViolation(int Player, long Index, long FirstNode, long SecondNode);
