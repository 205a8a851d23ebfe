using System.Globalization;
using Cfr.Common;

namespace Cfr.Games.Poker;

internal enum NodeKind : byte { Decision, Deal, Fold, Showdown }

/// <summary>A state of the betting, whatever the cards.</summary>
internal sealed class BetNode
{
    /// <summary>Its place in the tree's list of nodes.</summary>
    public int Id { get; set; }

    public NodeKind Kind { get; set; }

    public int Player { get; set; }

    /// <summary>The round, from 0. A deal belongs to the round that it opens.</summary>
    public int Round { get; set; }

    public BetNode? Parent { get; init; }

    /// <summary>The action that led here, or null after a deal and at the root.</summary>
    public string? Move { get; init; }

    /// <summary>The chips that each player has put in.</summary>
    public required long[] Spent { get; init; }

    /// <summary>A bit for each player who has folded.</summary>
    public int Folded { get; init; }

    /// <summary>One for each action, or the one that follows a deal.</summary>
    public BetNode[] Children { get; set; } = [];

    /// <summary>The index of this decision's first information set; the rest follow by board, then by hand.</summary>
    public long FirstIndex { get; set; }

    public string[] Actions => Array.ConvertAll(Children, child => child.Move!);

    /// <summary>Whether nobody acts from here on, although cards may still come.</summary>
    public bool EndsTheBetting => Kind == NodeKind.Deal ? Children[0].EndsTheBetting : Kind != NodeKind.Decision;

    /// <summary>The node after an action, whose name may be in either case and end in needless zeros.</summary>
    public BetNode? Child(string action) => Array.Find(Children, child =>
        child.Move!.Equals(action.Contains('.', StringComparison.Ordinal) ? action.TrimEnd('0').TrimEnd('.') : action, StringComparison.OrdinalIgnoreCase));

    public string Suggest(string action) => action.Contains('%', StringComparison.Ordinal)
        ? $"Name a bet by its amount and not by its share of the pot. {Spelling.Suggest("", Actions)}"
        : Spelling.Suggest(action, Actions);

    /// <summary>The nodes from the root to this one.</summary>
    public List<BetNode> Path()
    {
        List<BetNode> path = [];
        for (BetNode? node = this; node is not null; node = node.Parent) path.Add(node);
        path.Reverse();
        return path;
    }
}

/// <summary>Collects the nodes of a betting tree as they are built, parents first, up to limits that keep a refusal quick.</summary>
internal sealed class BettingTree
{
    public const int MostNodes = 2_000_000, MostDepth = 400;

    private readonly Dictionary<(char, decimal), string> moves = [];

    public List<BetNode> Nodes { get; } = [];

    public BetNode Root => Nodes[0];

    /// <summary>The limit that the tree has passed, if any. The builder then stops, and the tree is only a part of the game.</summary>
    public string? PastLimit { get; private set; }

    /// <summary>Adds a node, and gives false if the builder must not go below it.</summary>
    public bool Add(BetNode node, int depth)
    {
        node.Id = Nodes.Count;
        Nodes.Add(node);
        if (Nodes.Count > MostNodes) PastLimit ??= $"more than {MostNodes:N0} betting states";
        if (depth > MostDepth) PastLimit ??= $"a line of more than {MostDepth} actions";
        if (PastLimit is not null) node.Kind = NodeKind.Fold;
        return PastLimit is null;
    }

    /// <summary>An action's name, such as r300, stored once however often it occurs.</summary>
    public string MoveName(char letter, decimal amount) => moves.TryGetValue((letter, amount), out string? name)
        ? name
        : moves[(letter, amount)] = letter + amount.ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>One line for each way to end the hand, with | for a deal. Cards dealt after the last action are left out.</summary>
    public IEnumerable<string> Lines() => Nodes.Where(node => node.Kind is NodeKind.Fold or NodeKind.Showdown)
        .Select(node => string.Join(' ', node.Path().Skip(1).Select(step => step.Move ?? "|")).TrimEnd('|', ' '));
}
