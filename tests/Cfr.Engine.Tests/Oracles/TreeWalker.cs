using Cfr.Engine.Minimizers;
using Node = Cfr.Tests.RandomTree.Node;
using Profile = System.Func<Cfr.Tests.RandomTree.Node, System.Collections.Generic.IReadOnlyList<double>>;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>Values, best responses and regret minimization by plain recursion over histories.</summary>
internal static class TreeWalker
{
    public static double Value(Node node, int player, Profile profile) =>
        node.Payoffs?[player] ?? node.Children.Select((child, i) => Odds(node, i, profile) * Value(child, player, profile)).Sum();

    /// <summary>The best that the player can do from histories that it cannot yet tell apart, each with the others' reach.</summary>
    public static double BestValue(IEnumerable<(Node Node, double Reach)> histories, int player, Profile profile)
    {
        IEnumerable<(Node Node, double Reach)> Follow(Node node, double reach) => node.Payoffs is not null || node.Player == player
            ? [(node, reach)]
            : node.Children.SelectMany((child, i) => Follow(child, reach * Odds(node, i, profile)));
        return histories.SelectMany(history => Follow(history.Node, history.Reach)).GroupBy(history => history.Node.Set).Sum(set => set.Key == 0
            ? set.Sum(leaf => leaf.Reach * leaf.Node.Payoffs[player])
            : Enumerable.Range(0, set.First().Node.Children.Length)
                .Max(action => BestValue(set.Select(history => (history.Node.Children[action], history.Reach)), player, profile)));
    }

    /// <summary>The average strategy after so many iterations.</summary>
    public static Profile Solve(RandomTree tree, Rule rule, int iterations)
    {
        var learners = new Dictionary<(int, int), (ScalarLearner Learner, double[] Sums)>();
        (ScalarLearner Learner, double[] Sums) At(Node node) => learners.TryGetValue((node.Player, node.Set), out var known)
            ? known
            : learners[(node.Player, node.Set)] = (new ScalarLearner(rule, node.Children.Length), new double[node.Children.Length]);
        for (int t = 1; t <= iterations; t++)
        {
            var seen = new Dictionary<ScalarLearner, double[]>();
            double Visit(Node node, int player, double own, double others)
            {
                if (node.Payoffs is not null) return others * node.Payoffs[player];
                if (node.Player != player) return node.Children.Select((child, i) => Visit(child, player, own, others * Odds(node, i, at => At(at).Learner.Decide()))).Sum();
                (ScalarLearner learner, double[] sums) = At(node);
                double[] played = learner.Decide(), values = [.. node.Children.Select((child, i) => Visit(child, player, own * played[i], others))];
                bool first = seen.TryAdd(learner, new double[values.Length]);
                for (int i = 0; i < values.Length; i++) (seen[learner][i], sums[i]) = (seen[learner][i] + values[i], sums[i] + (first ? Math.Pow(t, rule.Gamma) * own * played[i] : 0));
                return values.Zip(played, (value, probability) => value * probability).Sum();
            }
            for (int player = 0; player < tree.Players; player++)
            {
                Visit(tree.Root, player, 1, 1);
                if (rule.Updates == Updates.Simultaneous && player < tree.Players - 1) continue;
                foreach ((ScalarLearner learner, double[] values) in seen) learner.Observe(values);
                seen.Clear();
            }
        }
        return node => [.. At(node).Sums.Select(sum => sum / At(node).Sums.Sum())];
    }

    private static double Odds(Node node, int branch, Profile profile) => node.Player == RandomTree.Chance ? node.Odds(branch) : profile(node)[branch];
}
