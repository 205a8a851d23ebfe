using Cfr.Games.Poker;

namespace Cfr.Host.Upi;

/// <summary>The commands that read or change one node. A row has a number for each of the 1,326 hands.</summary>
internal sealed class NodeCommands(TreeSlot slot, SetupCommands setup)
{
    private static readonly Dictionary<string, int> HandIndex =
        Combos.Names.Index().ToDictionary(each => each.Item, each => each.Index);

    public Verb[] Verbs =>
    [
        new("show_hand_order", _ => [string.Join(' ', Combos.Names)]),
        new("show_node NODE", request => Find(request).Describe(slot.Require(request))),
        new("show_children NODE", ShowChildren),
        new("show_strategy NODE", ShowStrategy),
        new("show_range OOP|IP [NODE]", ShowRange),
        new("calc_ev OOP|IP NODE", Values),
        new("calc_eq_node OOP|IP NODE", Equities),
        new("calc_line_freq NODE", request => Figure(Read(request).Reached)),
        new("calc_global_freq NODE", request => Figure(Read(request).GlobalFrequency())),
        new("calc_matchups_line NODE", request => Figure(Read(request).Matchups())),
        Verb.Ok("set_strategy NODE PROBABILITY...", SetStrategy),
        Verb.Ok("lock_node NODE", Lock),
        Verb.Ok("unlock_node NODE", request => slot.Require(request).Locks.Unlock(Decision(request).Line, request)),
    ];

    private static string[] Figure(double? figure) => [ReplyWriter.Number(figure ?? 0)];

    /// <summary>A hand that the player cannot hold, or that has no such figure, gets 0.</summary>
    private static string Row(IEnumerable<PokerHand> hands, Func<PokerHand, double?> figureOf)
    {
        double[] row = new double[Combos.Names.Count];
        foreach (PokerHand hand in hands)
            row[HandIndex[hand.Cards]] = figureOf(hand) ?? 0;
        return ReplyWriter.Row(row);
    }

    private static string MatchupsRow(PokerNode node, int player)
    {
        double? matchups = node.Matchups();
        return Row(node.Ranges[player].Hands, hand => hand.Frequency * matchups);
    }

    private TreeNode Find(Request request, int index = 0) =>
        TreeNode.Find(slot.Require(request).Spot, request.Arguments[index]);

    private TreeNode Decision(Request request)
    {
        TreeNode node = Find(request);
        if (node.IsDecision) return node;
        throw request.Refuse($"nobody acts at {node.Id}", "Name a node of the type OOP_DEC or IP_DEC");
    }

    private PokerNode Read(Request request, int index = 0) => slot.Require(request).Read(Find(request, index).Line);

    private IEnumerable<string> ShowChildren(Request request)
    {
        WorkingTree tree = slot.Require(request);
        string[] Entry(TreeNode child, int number) => [$"child {number}:", .. child.Describe(tree), ""];
        return Find(request).Children().SelectMany(Entry);
    }

    private IEnumerable<string> ShowStrategy(Request request)
    {
        int[] order = Decision(request).ActionOrder;
        PokerNode node = Read(request);
        return order.Select(action => Row(node.Hands, hand => hand.Probabilities[action]));
    }

    private string[] ShowRange(Request request)
    {
        if (request.Arguments.Length == 1) return [setup.RangeOf(request)];
        int player = request.Player();
        return [Row(Read(request, 1).Ranges[player].Hands, hand => hand.Reach)];
    }

    /// <summary>The library's values count from the node on, and the protocol's from the root.</summary>
    private string[] Values(Request request)
    {
        int player = request.Player();
        double spent = (double)Find(request, 1).Spent[player];
        PokerNode node = Read(request, 1);
        return [Row(node.Ranges[player].Hands, hand => hand.Value - spent), MatchupsRow(node, player)];
    }

    private string[] Equities(Request request)
    {
        int player = request.Player();
        PokerNode node = Read(request, 1);
        PokerRange range = node.Ranges[player];
        return [Row(range.Hands, hand => hand.Equity), MatchupsRow(node, player), .. Figure(range.Equity)];
    }

    /// <summary>Clients give zeros alone for the hands that they leave out, and those keep their strategy.</summary>
    private void SetStrategy(Request request)
    {
        TreeNode node = Decision(request);
        int[] order = node.ActionOrder;
        int handCount = Combos.Names.Count;
        double[] rows = request.Shares(order.Length * handCount);

        Dictionary<string, double[]> byHand = [];
        foreach ((int hand, string name) in Combos.Names.Index())
        {
            double[] weights = new double[order.Length];
            foreach ((int child, int action) in order.Index())
                weights[action] = rows[(child * handCount) + hand];
            if (weights.Sum() > 0) byHand[name] = weights;
        }
        slot.Require(request).SetStrategy(node.Line, byHand);
    }

    private void Lock(Request request)
    {
        WorkingTree tree = slot.Require(request);
        tree.Locks.Lock(tree.Read(Decision(request).Line));
    }
}
