using Node = Cfr.Tests.RandomTree.Node;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>The learner of one information set, as its paper writes it. It uses nothing of the engine's.</summary>
internal abstract class PaperLearner(int actions)
{
    public double[] Strategy { get; protected set; } = Proportional(new double[actions]);

    public double[] StrategySums { get; } = new double[actions];

    protected double[] Regrets { get; } = new double[actions];

    protected IEnumerable<int> Actions => Enumerable.Range(0, Regrets.Length);

    /// <summary>Learns from iteration t, and gives the value of the set for the action above it.</summary>
    public abstract double Observe(int t, double reach, double[] values);

    protected static double[] Proportional(IEnumerable<double> weights) =>
        ScalarRows.Normalise([.. weights.Select(weight => Math.Max(0, weight))]);

    protected double Mean(double[] values, double[] strategy) => Actions.Sum(a => values[a] * strategy[a]);
}

/// <summary>HS-DCFR(30), with the sums discounted before each iteration joins them.</summary>
internal sealed class PaperHsDcfr(int actions, int iterations) : PaperLearner(actions)
{
    public override double Observe(int t, double reach, double[] values)
    {
        double earned = Mean(values, Strategy);
        double before = t - 1;
        foreach (int a in Actions)
        {
            double power = Regrets[a] > 0 ? 1 + (3 * before / iterations) : -1 - (2 * before / iterations);
            if (t > 1) Regrets[a] *= Math.Pow(before, power) / (Math.Pow(before, power) + 1);
            Regrets[a] += values[a] - earned;
            StrategySums[a] *= Math.Pow(before / t, 30 - (5 * before / iterations));
            StrategySums[a] += reach * Strategy[a];
        }
        Strategy = Proportional(Regrets);
        return earned;
    }
}

/// <summary>HS-PCFR+(30).</summary>
internal sealed class PaperHsPcfrPlus(int actions, int iterations) : PaperLearner(actions)
{
    public override double Observe(int t, double reach, double[] values)
    {
        double earned = Mean(values, Strategy);
        foreach (int a in Actions)
        {
            Regrets[a] = Math.Max(0, Regrets[a] + values[a] - earned);
            StrategySums[a] *= Math.Pow((t - 1.0) / t, 30 - (5 * (t - 1.0) / iterations));
            StrategySums[a] += reach * Strategy[a];
        }
        Strategy = Proportional(Actions.Select(a => Regrets[a] + values[a] - earned));
        return earned;
    }
}

/// <summary>APCFR+, which keeps its whole history and computes α from that.</summary>
internal sealed class PaperApcfrPlus(int actions) : PaperLearner(actions)
{
    private readonly List<double[]> changes = [new double[actions]];
    private readonly List<double[]> regrets = [new double[actions]];

    public override double Observe(int t, double reach, double[] values)
    {
        double earned = Mean(values, Strategy);
        changes.Add([.. values.Select(value => value - earned)]);
        regrets.Add([.. Actions.Select(a => Math.Max(0, regrets[^1][a] + changes[^1][a]))]);
        foreach (int a in Actions)
            StrategySums[a] += t * t * reach * Strategy[a];

        double alpha = Math.Min(5, Math.Sqrt(SquaredSteps(changes) / (SquaredSteps(regrets) + double.Epsilon)));
        Strategy = Proportional(Actions.Select(a => regrets[^1][a] + (changes[^1][a] / (1 + alpha))));
        return earned;
    }

    private double SquaredSteps(List<double[]> sequence) =>
        sequence.Zip(sequence.Skip(1), (from, to) => Actions.Sum(a => Math.Pow(to[a] - from[a], 2))).Sum();
}

/// <summary>RTCFR+. Its sums hold only the last strategy.</summary>
internal sealed class PaperRtcfrPlus(int actions, double mu, int period, double gamma) : PaperLearner(actions)
{
    private readonly double kept = 1 - (gamma * actions);
    private double floor = gamma;
    private double[] reference;

    public override double Observe(int t, double reach, double[] values)
    {
        double[] sequences = [.. Strategy.Select(probability => reach * probability)];
        reference ??= sequences;
        if (t % period == 0)
        {
            reference = sequences;
            floor /= 2;
        }

        double[] transformed = [.. Actions.Select(a => values[a] - (mu * (sequences[a] - reference[a])))];
        double earned = Mean(transformed, Proportional(Regrets));
        foreach (int a in Actions)
            Regrets[a] = Math.Max(0, Regrets[a] + transformed[a] - earned);
        Strategy = Proportional(Proportional(Regrets).Select(probability => (kept * probability) + floor));
        Strategy.CopyTo(StrategySums, 0);
        return earned;
    }
}

/// <summary>
/// CFR with alternating updates, by recursion over groups of histories that a player cannot tell apart. A set with one
/// action has no learner.
/// </summary>
internal sealed class PaperCfr(RandomTree tree, Func<int, PaperLearner> newLearner)
{
    private readonly Dictionary<(int Player, int Infoset), PaperLearner> learners = [];

    /// <summary>The normalised sums after so many iterations.</summary>
    public Profile Solve(int iterations)
    {
        for (int t = 1; t <= iterations; t++)
        {
            for (int player = 0; player < tree.Players; player++)
                Learn([(tree.Root, 1)], player, t, ownReach: 1);
        }
        return node => node.Children.Length == 1 ? [1] : ScalarRows.Normalise(LearnerAt(node).StrategySums);
    }

    private double Learn(IEnumerable<(Node Node, double Reach)> histories, int player, int t, double ownReach)
    {
        (Node Node, double Reach)[] stops = [.. histories.SelectMany(each => Stops(each.Node, each.Reach, player))];
        double value = stops.Where(stop => stop.Node.IsLeaf).Sum(leaf => leaf.Reach * leaf.Node.Payoffs[player]);
        foreach (var infoset in stops.Where(stop => !stop.Node.IsLeaf).GroupBy(stop => stop.Node.Infoset))
        {
            PaperLearner learner = LearnerAt(infoset.First().Node);
            double ActionValue(double probability, int action) => Learn(
                infoset.Select(stop => (stop.Node.Children[action], stop.Reach)), player, t, ownReach * probability);
            value += learner.Observe(t, ownReach, [.. learner.Strategy.Select(ActionValue)]);
        }
        return value;
    }

    /// <summary>The leaves and the player's next choices, with the reach of chance and the others.</summary>
    private IEnumerable<(Node, double)> Stops(Node node, double reach, int player)
    {
        if (node.Children.Length == 1) return Stops(node.Children[0], reach, player);
        if (node.IsLeaf || node.Player == player) return [(node, reach)];
        double Probability(int branch) => TreeWalker.Probability(node, branch, at => LearnerAt(at).Strategy);
        return node.Children.SelectMany((child, branch) => Stops(child, reach * Probability(branch), player));
    }

    private PaperLearner LearnerAt(Node node)
    {
        learners.TryAdd((node.Player, node.Infoset), newLearner(node.Children.Length));
        return learners[(node.Player, node.Infoset)];
    }
}
