using System.Globalization;

namespace Cfr.Games.Poker;

/// <summary>
/// Collects the nodes of a betting tree as they are built, parents first, up to limits that keep a refusal quick.
/// </summary>
internal sealed class BettingTree
{
    public const int MostNodes = 2_000_000;
    public const int MostDepth = 400;

    private readonly Dictionary<(char Letter, decimal Amount), string> moveNames = [];

    public List<BetNode> Nodes { get; } = [];

    public BetNode Root => Nodes[0];

    /// <summary>The folds and showdowns.</summary>
    public IEnumerable<BetNode> Ends => Nodes.Where(node => node.Kind is NodeKind.Fold or NodeKind.Showdown);

    /// <summary>
    /// The limit that the tree has passed, if any. The builder then stops, and the tree is only a part of the game.
    /// </summary>
    public string? ExceededLimit { get; private set; }

    /// <summary>Lists and numbers anew the nodes that can be reached from a root, after some have changed.</summary>
    public static BettingTree Below(BetNode root)
    {
        var tree = new BettingTree();
        tree.AddWithDescendants(root, depth: 0);
        return tree;
    }

    /// <summary>Lists all the betting that follows a state, or as much as the limits allow.</summary>
    public static BettingTree From(IBettingState start)
    {
        var tree = new BettingTree();
        tree.AddWithAllThatFollows(start, depth: 0, moves: []);
        return tree;
    }

    /// <summary>The same tree in new nodes.</summary>
    public BettingTree Copy()
    {
        var copy = new BettingTree { ExceededLimit = ExceededLimit };
        foreach (BetNode node in Nodes)
            copy.Nodes.Add(node.CopyBelow(node.Parent is null ? null : copy.Nodes[node.Parent.Id]));
        foreach (BetNode node in Nodes)
            copy.Nodes[node.Id].Children = Array.ConvertAll(node.Children, child => copy.Nodes[child.Id]);
        return copy;
    }

    /// <summary>Adds a node. Past a limit it becomes a leaf, and false tells the builder not to go below it.</summary>
    public bool Add(BetNode node, int depth)
    {
        node.Id = Nodes.Count;
        Nodes.Add(node);
        if (Nodes.Count > MostNodes) ExceededLimit ??= $"more than {MostNodes:N0} betting states";
        if (depth > MostDepth) ExceededLimit ??= $"a line of more than {MostDepth} actions";
        if (ExceededLimit is null) return true;
        node.Kind = NodeKind.Fold;
        return false;
    }

    /// <summary>An action's name, such as r300, stored once however often it occurs.</summary>
    public string MoveName(char letter, decimal amount)
    {
        if (moveNames.TryGetValue((letter, amount), out string? name)) return name;
        name = letter + amount.ToString("0.###", CultureInfo.InvariantCulture);
        moveNames.Add((letter, amount), name);
        return name;
    }

    /// <summary>
    /// One line for each way to end the hand, with | for a deal. Cards dealt after the last action are left out.
    /// </summary>
    public IEnumerable<string> Lines() => Ends.Select(end => end.BettingLine().TrimEnd('|', ' '));

    /// <param name="state">Its node gets its children here.</param>
    /// <param name="depth">The actions and deals before it.</param>
    /// <param name="moves">The names so far, so that each is stored once however often it occurs.</param>
    private void AddWithAllThatFollows(IBettingState state, int depth, Dictionary<string, string> moves)
    {
        BetNode node = state.Node;
        if (node.Move is { } move && !moves.TryAdd(move, move)) node.Move = moves[move];
        if (!Add(node, depth) || node.Kind is NodeKind.Fold or NodeKind.Showdown) return;

        int branches = node.Kind == NodeKind.Deal ? 1 : state.Actions.Count;
        List<BetNode> children = [];
        for (int branch = 0; branch < branches && (branch == 0 || ExceededLimit is null); branch++)
        {
            IBettingState next = state.After(branch);
            children.Add(next.Node);
            AddWithAllThatFollows(next, depth + 1, moves);
        }
        node.Children = [.. children];
    }

    private void AddWithDescendants(BetNode node, int depth)
    {
        Add(node, depth);
        foreach (BetNode child in node.Children)
            AddWithDescendants(child, depth + 1);
    }
}
