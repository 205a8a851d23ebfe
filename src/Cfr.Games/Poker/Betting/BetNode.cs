using Cfr.Common;

namespace Cfr.Games.Poker;

/// <summary>What happens at a node. The numbers of these are part of a game's fingerprint.</summary>
internal enum NodeKind : byte
{
    Decision,
    Deal,
    Fold,
    Showdown,
}

/// <summary>A state of the betting, whatever the cards. It does not change once its game is built.</summary>
internal sealed class BetNode
{
    /// <summary>Its place in the tree's list of nodes.</summary>
    public int Id { get; set; }

    public NodeKind Kind { get; set; }

    /// <summary>Who acts at a decision, counted from 0.</summary>
    public int Player { get; set; }

    /// <summary>The round, from 0. A deal belongs to the round that it opens.</summary>
    public int Round { get; set; }

    public BetNode? Parent { get; init; }

    /// <summary>The action that led here, or null after a deal and at the root.</summary>
    public string? Move { get; set; }

    /// <summary>The chips that each player has put in.</summary>
    public required long[] Spent { get; init; }

    /// <summary>The chips that were in the pot before the game began. Only the root has them.</summary>
    public long StartingPot { get; init; }

    /// <summary>A bit for each player who has folded.</summary>
    public int Folded { get; init; }

    /// <summary>One for each action, or the one that follows a deal.</summary>
    public BetNode[] Children { get; set; } = [];

    /// <summary>The index of this decision's first information set; the rest follow by board, then by hand.</summary>
    public long FirstIndex { get; set; }

    /// <summary>The names of a decision's actions, in a new array.</summary>
    public string[] Actions => Array.ConvertAll(Children, child => child.Move!);

    /// <summary>Whether nobody acts from here on, although cards may still come.</summary>
    public bool EndsTheBetting => Kind == NodeKind.Deal ? Children[0].EndsTheBetting : Kind != NodeKind.Decision;

    /// <summary>The round whose board is out at this node. At a deal, that is the round before its own.</summary>
    public int BoardRound => Kind == NodeKind.Deal ? Round - 1 : Round;

    public bool HasFolded(int player) => ((Folded >> player) & 1) != 0;

    /// <summary>
    /// The node after an action, whose name may be in either case and end in needless zeros. A name such as b33% means
    /// the size nearest to that share of the pot, and a plain a means all-in.
    /// </summary>
    public BetNode? Child(string action)
    {
        if (PotShare.Parse(action) is { } share) return PotShare.Nearest(this, share);
        if (action is "a" or "A") return Array.Find(Children, child => child.Move is ['a', ..]);
        bool hasDecimals = action.Contains('.', StringComparison.Ordinal);
        string name = hasDecimals ? action.TrimEnd('0').TrimEnd('.') : action;
        return Array.Find(Children, child => name.Equals(child.Move, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The cure for an action that this decision does not have.</summary>
    public string Suggest(string action)
    {
        if (!action.Contains('%', StringComparison.Ordinal)) return Spelling.Suggest(action, Actions);

        string advice = PotShare.Parse(action) is null
            ? "Write a share of the pot as in b33% or r60%"
            : "No bet or raise there has a share of the pot";

        // An action that is spelt like b33% is no nearer in size than any other, so all are listed.
        return $"{advice}. {Spelling.Suggest("", Actions)}";
    }

    /// <summary>The actions from the root to this node, with | for each deal.</summary>
    public string BettingLine() => string.Join(' ', Path().Skip(1).Select(step => step.Move ?? "|"));

    /// <summary>Takes the action that leads here out of a tree that is being built.</summary>
    public void RemoveFromParent() => Parent!.Children = Array.FindAll(Parent.Children, child => child != this);

    /// <summary>A node like this one below another parent, and without children.</summary>
    public BetNode CopyBelow(BetNode? parent) => new()
    {
        Id = Id,
        Kind = Kind,
        Player = Player,
        Round = Round,
        Parent = parent,
        Move = Move,
        Spent = Spent,
        StartingPot = StartingPot,
        Folded = Folded,
    };

    /// <summary>This node and those below it that belong to no later round than this one, depth first.</summary>
    public IEnumerable<BetNode> SelfAndDescendants(int lastRound = int.MaxValue)
    {
        Stack<BetNode> pending = new([this]);
        while (pending.TryPop(out BetNode? node))
        {
            yield return node;
            for (int child = node.Children.Length - 1; child >= 0; child--)
            {
                if (node.Children[child].Round <= lastRound) pending.Push(node.Children[child]);
            }
        }
    }

    /// <summary>The nodes from the root to this one.</summary>
    public List<BetNode> Path()
    {
        List<BetNode> path = [];
        for (BetNode? node = this; node is not null; node = node.Parent)
            path.Add(node);
        path.Reverse();
        return path;
    }
}
