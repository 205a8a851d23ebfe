using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Pio;

/// <summary>Builds the tree of a header's sizes, as PioViewer does when it writes a script.</summary>
/// <remarks>docs/piosolver.md says how well each rule is known.</remarks>
internal sealed class HeaderBetting(PioRules rules, PioTree tree)
{
    public void Apply()
    {
        AddBets(tree.Root, hasRaise: false);
        BetNode afterCheck = PioTree.CheckOrCall(tree.Root);
        if (rules.ForcedBets[0] is { } ofOop) RemoveCheck(tree.Root, ofOop);
        else if (rules.ForcedBets[1] is { } ofIp) RemoveCheck(afterCheck, ofIp);
    }

    /// <param name="node">Where to start.</param>
    /// <param name="hasRaise">Whether the hand has had a raise, on any street.</param>
    private void AddBets(BetNode node, bool hasRaise)
    {
        if (PioTree.DecisionAt(node) is not { } decision) return;
        PioSituation at = tree.SituationAt(decision);
        AddBets(PioTree.CheckOrCall(decision), hasRaise);

        PioSizes own = rules.Streets[at.Street][decision.Player];
        foreach (long total in Totals(SizesAt(decision, at, own, hasRaise), own.AddsAllIn, at))
            AddBets(tree.AddBet(decision, total), hasRaise || at.Bets > 0);
    }

    private PioSize[] SizesAt(BetNode decision, PioSituation at, PioSizes own, bool hasRaise)
    {
        if (at.Bets == 0) return SpotBetting.FollowsCallByOop(decision) ? own.Donks : own.Bets;
        if (at.Bets > 1 && !own.MayReraise) return [];
        return hasRaise ? rules.RaisesAfterRaise ?? own.Raises : own.Raises;
    }

    /// <summary>In order: the sizes, the least raise, the cap, the threshold, the added all-in and the merge.</summary>
    private List<long> Totals(PioSize[] sizes, bool addsAllIn, PioSituation at)
    {
        if (sizes.Length == 0 || at.Behind == 0) return [];
        long cap = rules.Caps[at.Street];
        if (cap > 0 && at.Bets + 1 >= cap) return [at.Stack];

        List<long> totals = [];
        foreach (PioSize size in sizes)
        {
            long total = Math.Max(size.Total(at), at.LeastTotal);
            bool passesThreshold = 100m * total > rules.AllInPercent * at.Stack;
            totals.Add(passesThreshold ? at.Stack : total);
        }
        bool isShallow = rules.AddAllInPercent is not { } percent || 100m * at.Behind < percent * at.Pot;
        if (addsAllIn && isShallow) totals.Add(at.Stack);
        return Merge(totals, at);
    }

    /// <summary>From the largest down, a total is dropped if it is too near to the last one kept.</summary>
    private List<long> Merge(List<long> totals, PioSituation at)
    {
        List<long> kept = [];
        foreach (long total in totals.Distinct().OrderDescending())
        {
            long potWithBet = at.Pot + (total - at.Matched);
            if (kept.Count == 0 || 100m * (kept[^1] - total) >= rules.MergePercent * potWithBet) kept.Add(total);
        }
        return kept;
    }

    private void RemoveCheck(BetNode decision, PioValue force)
    {
        if (tree.SituationAt(decision).Street > 0)
            throw force.RefuseName($"{force.Name} is for the flop, but this tree starts later", "Turn it off");
        if (decision.Children.Length == 1)
            throw force.RefuseName($"{force.Name} is on, but that player has no bet", "Give it a BetSize on the flop");
        tree.Remove(PioTree.CheckOrCall(decision));
    }
}
