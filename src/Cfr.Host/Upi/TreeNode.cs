using System.Globalization;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Upi;

/// <summary>
/// A line under its name in the protocol, such as <c>r:0:c:b30:c:7s:c:b90</c>. There a bet is the player's total over
/// all streets, and the children go from the largest bet down to the fold.
/// </summary>
/// <param name="Id">The name.</param>
/// <param name="Line">The same point in the library's terms.</param>
/// <param name="Spent">What each player has put in since the root.</param>
internal sealed record TreeNode(string Id, PokerLine Line, decimal[] Spent)
{
    private const string RootId = "r";
    private const int FlopCards = 3;

    /// <summary>The root comes before the first decision, and has the same line.</summary>
    public bool IsRoot => Id == RootId;

    public bool IsDecision => !IsRoot && Line.Kind == PokerLineKind.Decision;

    public string Board => string.Join(' ', Line.Board.Chunk(2).Select(card => new string(card)));

    /// <summary>The street of the board so far.</summary>
    public Street Street => (Street)(Board.Split(' ').Length - FlopCards);

    /// <summary>For each child of a decision, the index of its action in the library's order.</summary>
    public int[] ActionOrder => [.. Enumerable.Range(0, Line.Actions.Count).OrderByDescending(TotalAfter)];

    private string Step => Id[(Id.LastIndexOf(':') + 1)..];

    private string Type => Line.Kind switch
    {
        _ when IsRoot => "ROOT",
        PokerLineKind.Decision => Line.Player == 1 ? "OOP_DEC" : "IP_DEC",
        PokerLineKind.Deal => "SPLIT_NODE",
        _ => "END_NODE",
    };

    public static TreeNode Root(Game spot) => new(RootId, spot.RequirePoker().FindLine(""), [0, 0]);

    /// <exception cref="InputException">The tree has no such node.</exception>
    public static TreeNode Find(Game spot, string id)
    {
        InputException Missing(string cure) => new(Printable.Quote(id), "the tree has no such node", cure);
        string[] steps = id.Split(':');
        if (steps[0] != RootId) throw Missing("Start with r:0");

        TreeNode node = Root(spot);
        foreach (string step in steps.Skip(1))
        {
            TreeNode[] children = node.Children();
            if (children.Length == 0) throw Missing($"The hand ends at {node.Id}");
            string[] choices = Array.ConvertAll(children, child => child.Step);
            int chosen = Array.FindIndex(choices, choice => choice.Equals(step, StringComparison.OrdinalIgnoreCase));
            if (chosen < 0) throw Missing($"{Spelling.Suggest("", choices)} after {node.Id}");
            node = children[chosen];
        }
        return node;
    }

    public TreeNode[] Children()
    {
        if (IsRoot) return [this with { Id = $"{Id}:0" }];
        if (Line.Kind != PokerLineKind.Deal) return Array.ConvertAll(ActionOrder, After);
        return [.. Line.Deck.Select(card => this with { Id = $"{Id}:{card}", Line = Line.After(card) })];
    }

    /// <summary>The names of this node and of all below it without their cards, so each line of betting once.</summary>
    public IEnumerable<string> BettingLines()
    {
        TreeNode next = Line.Kind == PokerLineKind.Deal ? this with { Line = Line.After(Line.Deck[0]) } : this;
        return next.Children().SelectMany(child => child.BettingLines()).Prepend(Id);
    }

    /// <summary>The six lines of <c>show_node</c>.</summary>
    public string[] Describe(WorkingTree tree) =>
    [
        Id,
        Type,
        Board,
        $"{Chips(Spent[0])} {Chips(Spent[1])} {Chips((decimal)tree.Spot.Pot!.Value)}",
        $"{Children().Length} children",
        IsDecision && tree.Locks.Contains(Line) ? "flags: CFR LOCKED" : "flags: CFR",
    ];

    public static string Chips(decimal amount) => amount.ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>What the player to act has put in since the root, once it has taken the action.</summary>
    private decimal TotalAfter(int action)
    {
        decimal added = (decimal)Line.After(Line.Actions[action]).Pot - (decimal)Line.Pot;
        return Spent[Line.Player - 1] + added;
    }

    private TreeNode After(int action)
    {
        decimal total = TotalAfter(action);
        string step = (total - Spent.Max()) switch
        {
            > 0 => $"b{Chips(total)}",
            0 => "c",
            _ => "f",
        };
        decimal[] spent = [.. Spent];
        spent[Line.Player - 1] = total;
        return new TreeNode($"{Id}:{step}", Line.After(Line.Actions[action]), spent);
    }
}
