using Cfr.Games.Poker;
using static System.FormattableString;

namespace Cfr.Games.Pio;

/// <summary>
/// Builds the tree of a script's lines. A line has a number for each action, which is the player's total since the
/// root, so a check or a call repeats the amount matched.
/// </summary>
internal static class ScriptBetting
{
    public static void Apply(PioScript script, PioTree tree)
    {
        List<(PioValue Line, BetNode Decision)> shortened = [];
        foreach ((PioValue line, bool removes) in script.Lines)
        {
            BetNode end = Follow(line, tree, adds: !removes);
            if (!removes) continue;
            tree.Remove(end);
            shortened.Add((line, end.Parent!));
        }

        foreach ((PioValue line, BetNode decision) in shortened)
        {
            if (Array.TrueForAll(decision.Children, tree.IsRemoved) && IsInTree(decision, tree))
                throw line.Refuse("without this line's last action, no action is left there", "Keep one");
        }
    }

    private static bool IsInTree(BetNode node, PioTree tree) =>
        node.Path().Skip(1).All(step => step.Parent!.Children.Contains(step) && !tree.IsRemoved(step));

    /// <summary>Gives the node after the line's last action.</summary>
    private static BetNode Follow(PioValue line, PioTree tree, bool adds)
    {
        List<PioValue> totals = line.Words();
        if (totals.Count == 0)
            throw line.Refuse($"{line.Name} has no action", $"Give each action's total, as in {line.Name} 0 40 120");

        BetNode node = tree.Root;
        foreach (PioValue total in totals)
        {
            BetNode decision = PioTree.DecisionAt(node)
                ?? throw total.Refuse($"the betting is over before this {total.Text}", "Shorten the line");
            node = adds ? Add(decision, total, tree) : Find(decision, total, tree);
        }
        return node;
    }

    private static BetNode Add(BetNode decision, PioValue word, PioTree tree)
    {
        long total = word.AsWhole(least: 0);
        PioSituation at = tree.SituationAt(decision);
        if (total == at.Matched)
        {
            BetNode passive = PioTree.CheckOrCall(decision);
            tree.Restore(passive);
            return passive;
        }
        if (total >= at.LeastTotal && total <= at.Stack)
            return tree.FindBet(decision, total) ?? tree.AddBet(decision, total);

        string orMore = at.Behind > 0 ? Invariant($", or {at.LeastTotal} to {at.Stack}") : "";
        string passiveName = at.ToCall > 0 ? "call" : "check";
        throw word.Refuse(
            $"{word.Text} {WhyIllegal(total, at)}",
            Invariant($"Give the player's total since the tree began: {at.Matched} to {passiveName}{orMore}"));
    }

    private static string WhyIllegal(long total, PioSituation at)
    {
        if (total > at.Stack) return "is more than the stack";
        return total < at.Matched ? "is less than the other player has put in" : "is below the least raise there";
    }

    private static BetNode Find(BetNode decision, PioValue word, PioTree tree)
    {
        long total = word.AsWhole(least: 0);
        long matched = tree.SituationAt(decision).Matched;
        BetNode? found = (total - matched) switch
        {
            0 => PioTree.CheckOrCall(decision),
            > 0 => tree.FindBet(decision, total),
            _ => null,
        };
        if (found is not null && !tree.IsRemoved(found)) return found;
        throw word.Refuse($"{word.Text} is not an action there", "Remove only a line that has been added before");
    }
}
