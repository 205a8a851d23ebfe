using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>
/// Says which row of a stored board holds what. Each player has rows of its own, with a number for each of its lanes.
/// The rows follow from the betting tree, in the order of its nodes, so this is part of the stored format.
/// </summary>
internal sealed class StreetLayout
{
    private readonly Dictionary<BetNode, int> strategyRows = [];
    private readonly Dictionary<BetNode, int>[] equityRows = [[], []];
    private readonly Dictionary<BetNode, int> dealPositions = [];
    private readonly int[] firstValueRows;
    private readonly int[] rowCounts = new int[2];

    /// <param name="game">A two-player game.</param>
    /// <param name="round">The round whose board is out.</param>
    /// <param name="isCut">Whether the file holds no later street.</param>
    public StreetLayout(PokerGame game, int round, bool isCut)
    {
        IsCut = isCut;
        BetNode[] nodes = [.. game.Tree.Nodes.Where(node => node.BoardRound == round && !FollowsAllIn(node))];

        Decisions = Array.FindAll(nodes, node => node.Kind == NodeKind.Decision && node.Children.Length > 1);
        foreach (BetNode decision in Decisions)
            strategyRows[decision] = AddRows(decision.Player, decision.Children.Length - 1);

        Deals = Array.FindAll(nodes, node => node.Kind == NodeKind.Deal && !node.EndsTheBetting);
        foreach (BetNode deal in Deals)
            dealPositions[deal] = dealPositions.Count;
        int valueRows = Deals.Length * (isCut ? 2 : 1);
        firstValueRows = [AddRows(0, valueRows), AddRows(1, valueRows)];

        // With one card to come, equities are worked out quickly enough when they are asked for.
        int cardsToCome = game.Dealing.BoardCards.Skip(round + 1).Sum();
        if (cardsToCome <= 1) return;
        for (int player = 0; player < 2; player++)
        {
            foreach (BetNode node in nodes.Where(node => !FollowsOwnAction(node, player)))
                equityRows[player][node] = AddRows(player, 1);
        }
    }

    public bool IsCut { get; }

    /// <summary>The decisions that have a choice.</summary>
    public BetNode[] Decisions { get; }

    /// <summary>The deals after which the betting goes on.</summary>
    public BetNode[] Deals { get; }

    public int RowCount(int player) => rowCounts[player];

    /// <summary>The first row of a decision, which has one fewer than it has actions.</summary>
    public int StrategyRow(BetNode decision) => strategyRows[decision];

    /// <summary>The row of each hand's value before a deal.</summary>
    public int ValueRow(BetNode deal, int player) => firstValueRows[player] + dealPositions[deal];

    /// <summary>On a street that is cut, the row of what a best response adds to that value.</summary>
    public int GainRow(BetNode deal, int player) => ValueRow(deal, player) + Deals.Length;

    /// <summary>The nodes at which a player's equities are stored, with their rows.</summary>
    public IReadOnlyDictionary<BetNode, int> EquityRows(int player) => equityRows[player];

    /// <summary>The row of a player's equities at a node, or null if they are not stored.</summary>
    public int? EquityRow(BetNode node, int player)
    {
        while (FollowsOwnAction(node, player))
            node = node.Parent!;
        return equityRows[player].TryGetValue(node, out int row) ? row : null;
    }

    private static bool FollowsAllIn(BetNode node) => node.Parent is { Kind: NodeKind.Deal } && node.EndsTheBetting;

    /// <summary>A player's own action leaves the opponent's range as it is, and so each hand's equity.</summary>
    private static bool FollowsOwnAction(BetNode node, int player) =>
        node.Parent is { Kind: NodeKind.Decision } decision && decision.Player == player;

    private int AddRows(int player, int count)
    {
        int first = rowCounts[player];
        rowCounts[player] += count;
        return first;
    }
}
