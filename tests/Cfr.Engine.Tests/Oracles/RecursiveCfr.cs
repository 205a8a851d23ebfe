using Cfr.Engine.Minimizers;
using Node = Cfr.Tests.RandomTree.Node;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>Counterfactual regret minimization by plain recursion over histories.</summary>
internal sealed class RecursiveCfr
{
    private readonly Rule rule;
    private readonly Dictionary<(int Player, int Infoset), InfosetState> infosets = [];

    // The counterfactual action values of each set that has been visited since the last update.
    private readonly Dictionary<InfosetState, double[]> pendingValues = [];
    private int round;

    private RecursiveCfr(Rule rule) => this.rule = rule;

    /// <summary>The average strategy after so many iterations.</summary>
    public static Profile Solve(RandomTree tree, Rule rule, int iterations)
    {
        var cfr = new RecursiveCfr(rule);
        for (int i = 0; i < iterations; i++)
            cfr.Iterate(tree);
        return cfr.AverageStrategy;
    }

    private void Iterate(RandomTree tree)
    {
        round++;
        for (int player = 0; player < tree.Players; player++)
        {
            CounterfactualValue(tree.Root, player, ownReach: 1, othersReach: 1);
            if (rule.Updates == Updates.Alternating) UpdateLearners();
        }
        if (rule.Updates == Updates.Simultaneous) UpdateLearners();
    }

    private double CounterfactualValue(Node node, int player, double ownReach, double othersReach)
    {
        if (node.IsLeaf) return othersReach * node.Payoffs[player];
        if (node.Player == player) return VisitOwnNode(node, ownReach, othersReach);

        double value = 0;
        foreach ((int branch, Node child) in node.Children.Index())
        {
            double probability = TreeWalker.Probability(node, branch, CurrentStrategy);
            value += CounterfactualValue(child, player, ownReach, othersReach * probability);
        }
        return value;
    }

    private double VisitOwnNode(Node node, double ownReach, double othersReach)
    {
        InfosetState infoset = StateAt(node);
        double[] strategy = CurrentStrategy(node);

        // All nodes of a set have the same own reach, so the first of them adds it to the average.
        bool isFirstVisit = pendingValues.TryAdd(infoset, new double[strategy.Length]);
        double roundWeight = Math.Pow(round, rule.Gamma);

        double value = 0;
        foreach ((int action, Node child) in node.Children.Index())
        {
            double actionValue = CounterfactualValue(child, node.Player, ownReach * strategy[action], othersReach);
            pendingValues[infoset][action] += actionValue;
            if (isFirstVisit) infoset.ReachSums[action] += roundWeight * ownReach * strategy[action];
            value += actionValue * strategy[action];
        }
        return value;
    }

    private void UpdateLearners()
    {
        foreach ((InfosetState infoset, double[] values) in pendingValues)
            infoset.Learner.Observe(values);
        pendingValues.Clear();
    }

    private double[] CurrentStrategy(Node node) => StateAt(node).Learner.Decide();

    private double[] AverageStrategy(Node node)
    {
        double[] sums = StateAt(node).ReachSums;
        double total = sums.Sum();
        return [.. sums.Select(sum => sum / total)];
    }

    private InfosetState StateAt(Node node)
    {
        if (infosets.TryGetValue((node.Player, node.Infoset), out InfosetState known)) return known;

        int actions = node.Children.Length;
        var state = new InfosetState(new ScalarLearner(rule, actions), new double[actions]);
        infosets.Add((node.Player, node.Infoset), state);
        return state;
    }

    private sealed record InfosetState(ScalarLearner Learner, double[] ReachSums);
}
