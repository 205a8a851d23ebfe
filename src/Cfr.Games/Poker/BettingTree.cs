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
        name = letter + amount.ToString("0.##", CultureInfo.InvariantCulture);
        moveNames.Add((letter, amount), name);
        return name;
    }

    /// <summary>
    /// One line for each way to end the hand, with | for a deal. Cards dealt after the last action are left out.
    /// </summary>
    public IEnumerable<string> Lines()
    {
        foreach (BetNode end in Ends)
        {
            IEnumerable<string> words = end.Path().Skip(1).Select(step => step.Move ?? "|");
            yield return string.Join(' ', words).TrimEnd('|', ' ');
        }
    }
}
