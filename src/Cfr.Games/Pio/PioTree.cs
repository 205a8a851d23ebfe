using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Text;

namespace Cfr.Games.Pio;

/// <summary>
/// A betting tree that starts with checks alone and grows a bet at a time. Amounts are PioSOLVER's: whole chips, and
/// a player's total since the root.
/// </summary>
internal sealed class PioTree(SourceText source, SpotBetting betting)
{
    /// <summary>Checks and calls to take out. They stay until the end, as a later line may bring one back.</summary>
    private readonly HashSet<BetNode> removed = [];

    public BetNode Root => betting.Tree.Root;

    public static BetNode CheckOrCall(BetNode decision) => Array.Find(decision.Children, IsCheckOrCall)!;

    /// <summary>The decision that follows a node after any cards, or null if the betting is over.</summary>
    public static BetNode? DecisionAt(BetNode node)
    {
        while (node.Kind == NodeKind.Deal)
            node = node.Children[0];
        return node.Kind == NodeKind.Decision ? node : null;
    }

    public PioSituation SituationAt(BetNode decision)
    {
        BetSituation at = betting.SituationAt(decision);
        long matched = decision.Spent[1 - decision.Player];
        return new PioSituation(
            Own: decision.Spent[decision.Player] / at.ChipsInUnit,
            Matched: matched / at.ChipsInUnit,
            Pot: at.Pot / at.ChipsInUnit,
            Stack: (matched - at.Bet + at.AllIn) / at.ChipsInUnit,
            at.Bets,
            at.StreetsLeft);
    }

    /// <summary>The node after a bet or a raise to this total, or null if the tree has none.</summary>
    public BetNode? FindBet(BetNode decision, long total)
    {
        long spent = total * betting.ChipsInUnit;
        return Array.Find(decision.Children, child => child.Spent[decision.Player] == spent);
    }

    /// <summary>Adds a bet or a raise to a legal total, with a fold, a call and checks below it.</summary>
    public BetNode AddBet(BetNode decision, long total)
    {
        BetSituation at = betting.SituationAt(decision);
        long spentBeforeStreet = decision.Spent[1 - decision.Player] - at.Bet;
        BetNode added = betting.AddBet(decision, (total * at.ChipsInUnit) - spentBeforeStreet);
        if (betting.Tree.ExceededLimit is not { } limit) return added;
        throw source.Refuse(0, $"this tree is too large, with {limit}", "Use fewer or larger bets and raises");
    }

    /// <summary>Takes out an action and all the bets below it.</summary>
    public void Remove(BetNode action)
    {
        if (!IsCheckOrCall(action))
        {
            action.RemoveFromParent();
            return;
        }

        removed.Add(action);
        for (BetNode? next = DecisionAt(action); next is not null; next = DecisionAt(CheckOrCall(next)))
        {
            next.Children = Array.FindAll(next.Children, child => !IsBet(child));
            removed.Remove(CheckOrCall(next));
        }
    }

    public bool IsRemoved(BetNode action) => removed.Contains(action);

    public void Restore(BetNode action) => removed.Remove(action);

    /// <summary>The finished tree, and the lines by which a spot without sizes gets the same one.</summary>
    public (BettingTree Tree, LineEdits Edits) Finish()
    {
        BetNode[] removals = [.. Root.SelfAndDescendants().Where(removed.Contains)];
        foreach (BetNode action in removals)
            action.RemoveFromParent();

        var tree = BettingTree.Below(Root);
        string[] added = [.. tree.Nodes.Where(IsBet).Select(bet => bet.BettingLine())];
        return (tree, new LineEdits(added, Array.ConvertAll(removals, action => action.BettingLine())));
    }

    private static bool IsCheckOrCall(BetNode node) => node.Move is "x" or "c";

    private static bool IsBet(BetNode node) => node.Move is ['b' or 'r' or 'a', ..];
}

/// <summary>A decision in PioSOLVER's amounts, which are totals since the root.</summary>
/// <param name="Own">What the player has put in.</param>
/// <param name="Matched">What it has put in after a check or a call.</param>
/// <param name="Pot">The pot after that.</param>
/// <param name="Stack">The total of an all-in.</param>
/// <param name="Bets">How many bets and raises the street has had.</param>
/// <param name="StreetsLeft">The streets still to play, this one included.</param>
internal readonly record struct PioSituation(long Own, long Matched, long Pot, long Stack, int Bets, int StreetsLeft)
{
    public long ToCall => Matched - Own;

    /// <summary>The stack that a check or a call leaves.</summary>
    public long Behind => Stack - Matched;

    /// <summary>A raise is by at least the call, a bet is at least one chip, and neither passes all-in.</summary>
    public long LeastTotal => Math.Min(Matched + Math.Max(ToCall, 1), Stack);

    /// <summary>0 for the flop, 1 for the turn and 2 for the river.</summary>
    public int Street => PioRules.StreetCount - StreetsLeft;
}
