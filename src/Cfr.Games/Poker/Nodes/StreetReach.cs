namespace Cfr.Games.Poker;

/// <summary>Each player's reach, by hand, at some nodes of one board.</summary>
internal sealed class StreetReach
{
    private readonly Dealing dealing;
    private readonly Dictionary<BetNode, double[][]> byNode = [];

    private StreetReach(Dealing dealing) => this.dealing = dealing;

    public IEnumerable<BetNode> Nodes => byNode.Keys;

    /// <summary>The reach as [player][hand].</summary>
    public double[][] this[BetNode node] => byNode[node];

    /// <summary>The ranges, at the root.</summary>
    public static StreetReach AtStart(PokerGame game)
    {
        var start = new StreetReach(game.Dealing);
        start.byNode[game.Tree.Root] = Array.ConvertAll(game.Dealing.Ranges, range => range.Weights);
        return start;
    }

    public bool Has(BetNode node) => byNode.ContainsKey(node);

    /// <summary>The reach at these nodes and at all that follow them before another card comes.</summary>
    /// <param name="strategyAt">The probabilities as [action][hand] at a decision that has a choice.</param>
    public StreetReach Spread(Func<BetNode, double[][]> strategyAt)
    {
        var street = new StreetReach(dealing);
        foreach ((BetNode node, double[][] reach) in byNode)
            street.AddFrom(node, reach, strategyAt);
        return street;
    }

    /// <summary>The reach at the nodes that follow these deals, once the cards have come.</summary>
    public StreetReach After(IEnumerable<BetNode> deals, ulong cards)
    {
        var next = new StreetReach(dealing);
        foreach (BetNode deal in deals)
        {
            IEnumerable<double[]> left = dealing.Ranges.Zip(
                byNode[deal], (range, reach) => HandRows.Without(cards, range, reach));
            next.byNode[deal.Children[0]] = [.. left];
        }
        return next;
    }

    private void AddFrom(BetNode node, double[][] reach, Func<BetNode, double[][]> strategyAt)
    {
        byNode[node] = reach;
        if (node.Kind != NodeKind.Decision) return;

        double[][]? strategy = node.Children.Length > 1 ? strategyAt(node) : null;
        foreach ((int action, BetNode child) in node.Children.Index())
        {
            double[][] after = [.. reach];
            if (strategy is not null) after[node.Player] = HandRows.Product(reach[node.Player], strategy[action]);
            AddFrom(child, after, strategyAt);
        }
    }
}
