using Node = Cfr.Tests.RandomTree.Node;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>The probabilities of the actions at a player's node.</summary>
internal delegate IReadOnlyList<double> Profile(Node node);

/// <summary>Values and best responses by plain recursion over histories.</summary>
internal static class TreeWalker
{
    public static double Value(Node node, int player, Profile profile)
    {
        if (node.IsLeaf) return node.Payoffs[player];

        double value = 0;
        foreach ((int branch, Node child) in node.Children.Index())
            value += Probability(node, branch, profile) * Value(child, player, profile);
        return value;
    }

    public static double BestResponseValue(Node root, int player, Profile profile) =>
        BestResponseValue([new History(root, OthersReach: 1)], player, profile);

    public static double Probability(Node node, int branch, Profile profile) =>
        node.Player == RandomTree.Chance ? node.ChanceProbability(branch) : profile(node)[branch];

    /// <summary>The best that the player can do from histories that it cannot yet tell apart.</summary>
    private static double BestResponseValue(IEnumerable<History> histories, int player, Profile profile)
    {
        History[] stops = [.. histories.SelectMany(history => NextOwnMovesAndLeaves(history, player, profile))];
        double value = stops.Where(stop => stop.Node.IsLeaf).Sum(leaf => leaf.OthersReach * leaf.Node.Payoffs[player]);

        foreach (var infoset in stops.Where(stop => !stop.Node.IsLeaf).GroupBy(stop => stop.Node.Infoset))
        {
            double ActionValue(int action) =>
                BestResponseValue(infoset.Select(history => history.After(action, probability: 1)), player, profile);
            int actions = infoset.First().Node.Children.Length;
            value += Enumerable.Range(0, actions).Max(ActionValue);
        }
        return value;
    }

    /// <summary>Follows every move of chance and the others, until the player moves or the game ends.</summary>
    private static List<History> NextOwnMovesAndLeaves(History history, int player, Profile profile)
    {
        Node node = history.Node;
        if (node.IsLeaf || node.Player == player) return [history];

        List<History> stops = [];
        for (int branch = 0; branch < node.Children.Length; branch++)
        {
            History next = history.After(branch, Probability(node, branch, profile));
            stops.AddRange(NextOwnMovesAndLeaves(next, player, profile));
        }
        return stops;
    }

    private readonly record struct History(Node Node, double OthersReach)
    {
        public History After(int branch, double probability) => new(Node.Children[branch], OthersReach * probability);
    }
}
