using System.Numerics;

namespace Cfr.Engine.Trees;

/// <summary>Finds a game's facts, and checks its recall, in one walk. Indices must be in order of first appearance.</summary>
internal sealed class Survey : PathVisitor
{
    private readonly List<(int Parent, int First, long Node)>[] sets;
    private readonly int[] sequences;
    private readonly double[] least, most;
    private readonly Fingerprint fingerprint = new("tree");
    private readonly Func<Forgetting, Exception> refuse;
    private double leastSum = double.MaxValue, mostSum = double.MinValue;
    private long nodes, leaves;
    private int longestLine;

    private Survey(int players, Func<Forgetting, Exception> refuse)
        : base(players)
    {
        this.refuse = refuse;
        sets = [.. Enumerable.Range(0, players).Select(_ => new List<(int, int, long)>())];
        sequences = new int[players];
        least = [.. Enumerable.Repeat(double.MaxValue, players)];
        most = [.. Enumerable.Repeat(double.MinValue, players)];
        fingerprint.Add(players);
    }

    /// <summary>Surveys the game, or throws what <paramref name="refuse"/> makes of its first lapse of recall.</summary>
    public static GameFacts Of(Game game, Func<Forgetting, Exception> refuse)
    {
        var survey = new Survey(game.Players.Count, refuse);
        game.Walk(survey);
        double range = survey.most.Zip(survey.least, (high, low) => high - low).Max();
        double magnitude = survey.most.Concat(survey.least).Max(Math.Abs);
        return new GameFacts
        {
            Infosets = [.. survey.sets.Select(mine => new BigInteger(mine.Count))],
            Sequences = [.. survey.sequences.Select(count => new BigInteger(count))],
            Leaves = survey.leaves,
            LongestLine = survey.longestLine,
            PayoffRange = range,
            ConstantSum = survey.mostSum - survey.leastSum <= (1e-9 * range) + (1e-14 * magnitude),
            Fingerprint = survey.fingerprint.Finish(),
        };
    }

    public override void Chance(ReadOnlySpan<double> odds, IReadOnlyList<string>? labels)
    {
        nodes++;
        fingerprint.Add(-1L - odds.Length);
        foreach (double probability in odds) fingerprint.Add(probability);
        base.Chance(odds, labels);
    }

    protected override int Enter(int player, long index, int actions)
    {
        fingerprint.Add(((long)player << 32) + actions);
        fingerprint.Add(index);
        if (index == sets[player].Count)
        {
            sets[player].Add((Last[player], sequences[player], nodes));
            sequences[player] += actions;
        }
        (int parent, int first, long node) = sets[player][(int)index];
        if (parent != Last[player]) throw refuse(new Forgetting(player, index, node, nodes));
        nodes++;
        return first;
    }

    protected override void Leaf(ReadOnlySpan<double> payoffs)
    {
        nodes++;
        leaves++;
        longestLine = Math.Max(longestLine, Depth);
        fingerprint.Add(-1L);
        double sum = 0;
        for (int player = 0; player < payoffs.Length; player++)
        {
            double payoff = payoffs[player];
            fingerprint.Add(payoff);
            (least[player], most[player]) = (Math.Min(least[player], payoff), Math.Max(most[player], payoff));
            sum += payoff;
        }
        (leastSum, mostSum) = (Math.Min(leastSum, sum), Math.Max(mostSum, sum));
    }
}

/// <summary>Two nodes of one information set, counted in walk order, that its player reached by different actions.</summary>
internal readonly record struct Forgetting(int Player, long Index, long FirstNode, long SecondNode);
