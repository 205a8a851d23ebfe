namespace Cfr.Games.Poker.Holdem;

/// <summary>Builds a spot's betting tree. Sizes and thresholds mean what they do in postflop-solver.</summary>
internal sealed class SpotBetting
{
    private const int Oop = 0;
    private const int Ip = 1;

    private readonly SpotRules rules;
    private readonly BettingTree tree = new();
    private readonly RoundingCheck rounding = new();

    /// <summary>Builds the tree of the streets' sizes.</summary>
    public SpotBetting(SpotRules rules)
    {
        this.rules = rules;
        int firstToAct = rules.Preflop is null ? Oop : Ip;
        var root = new BetNode { Spent = rules.Settings.Posted, StartingPot = rules.Pot, Player = firstToAct };
        AddDecision(root, StreetAt(root), depth: 0);
    }

    /// <summary>The nodes that <see cref="AddBet"/> makes come last in its list, and not in their order.</summary>
    public BettingTree Tree => tree;

    public int ChipsInUnit => rules.ChipsInUnit;

    /// <summary>Whether oop ended the street before this first decision of a street by calling.</summary>
    public static bool FollowsCallByOop(BetNode first) => first.Parent is { Move: "c", Parent.Player: Oop };

    public BetSituation SituationAt(BetNode decision) => SituationAt(decision, StreetAt(decision));

    /// <summary>
    /// Gives a decision a bet or a raise to a legal total, unless it has that one, with the usual sizes below it.
    /// </summary>
    /// <returns>The node after that action.</returns>
    public BetNode AddBet(BetNode decision, long total)
    {
        Street street = StreetAt(decision);
        string name = BetName(total, SituationAt(decision, street));
        if (decision.Child(name) is { } existing) return existing;

        BetNode child = After(decision, name, street.SpentBefore + total);
        AddDecision(child, street with { Bets = street.Bets + 1 }, depth: decision.Path().Count);
        decision.Children = [.. decision.Children.Append(child).OrderBy(each => each.Spent[decision.Player])];
        return child;
    }

    /// <summary>Whether the other player has yet to act after a check or a call at this decision.</summary>
    private static bool LeavesOption(BetNode node, BetSituation at) => node.Move is null && at.Bet < at.AllIn;

    /// <summary>The node after an action that brings the player's chips in this hand to a new total.</summary>
    private static BetNode After(BetNode node, string move, long spent) => new()
    {
        Parent = node,
        Move = move,
        Spent = node.Player == Oop ? [spent, node.Spent[1]] : [node.Spent[0], spent],
        Round = node.Round,
        Player = 1 - node.Player,
        Folded = move == "f" ? 1 << node.Player : 0,
    };

    private bool IsBeforeFlop(BetNode node) => rules.Preflop is not null && node.Round == 0;

    private Street StreetAt(BetNode decision)
    {
        int bets = 0;
        BetNode first = decision;
        while (first.Move is not null)
        {
            if (first.Move is not ("x" or "c")) bets++;
            first = first.Parent!;
        }

        // The antes are no bets, and the big blind is the first.
        if (IsBeforeFlop(first)) return new Street(rules.Preflop!.Ante, bets + 1, AllowsDonk: false);
        return new Street(first.Spent[Oop], bets, FollowsCallByOop(first));
    }

    /// <summary>Adds a decision and all below it, in the order fold, check or call, and bets by size.</summary>
    private void AddDecision(BetNode node, Street street, int depth)
    {
        if (!tree.Add(node, depth)) return;
        BetSituation at = SituationAt(node, street);
        List<BetNode> children = [];
        bool mustFoldOrRaise = IsBeforeFlop(node) && LeavesOption(node, at) && !rules.Preflop!.Limps;
        if (at.ToCall > 0 || mustFoldOrRaise) children.Add(AddFold(node, depth + 1));
        if (!mustFoldOrRaise) children.Add(AddCheckOrCall(node, street, at, depth + 1));
        foreach (long total in Totals(SizesAt(node, street, at), at))
        {
            if (tree.ExceededLimit is not null) break;
            BetNode child = After(node, BetName(total, at), street.SpentBefore + total);
            AddDecision(child, street with { Bets = street.Bets + 1 }, depth + 1);
            children.Add(child);
        }
        node.Children = [.. children];
    }

    private BetNode AddFold(BetNode node, int depth)
    {
        BetNode child = After(node, "f", node.Spent[node.Player]);
        child.Kind = NodeKind.Fold;
        tree.Add(child, depth);
        return child;
    }

    private BetNode AddCheckOrCall(BetNode node, Street street, BetSituation at, int depth)
    {
        bool calls = at.ToCall > 0;
        BetNode child = After(node, calls ? "c" : "x", street.SpentBefore + at.Bet);
        if (LeavesOption(node, at))
            AddDecision(child, street, depth);
        else
            AddEndOfStreet(child, oopCalled: calls && node.Player == Oop, depth);
        return child;
    }

    /// <summary>Makes the node the showdown or the next street's deal, and adds all that follows it.</summary>
    private void AddEndOfStreet(BetNode node, bool oopCalled, int depth)
    {
        node.Player = Oop;
        bool isRiver = node.Round == rules.Streets.Length - 1;

        // An all-in before the flop is valued over all boards at once, so no deal follows it.
        bool isAllInBeforeFlop = IsBeforeFlop(node) && node.Spent[Oop] == rules.Stack;
        if (isRiver || isAllInBeforeFlop)
        {
            node.Kind = NodeKind.Showdown;
            tree.Add(node, depth);
            return;
        }

        node.Kind = NodeKind.Deal;
        node.Round++;
        if (!tree.Add(node, depth)) return;
        var next = new BetNode { Parent = node, Spent = node.Spent, Round = node.Round };
        node.Children = [next];
        long spent = node.Spent[Oop];
        if (spent == rules.Stack)
            AddEndOfStreet(next, oopCalled, depth + 1);
        else
            AddDecision(next, new Street(spent, Bets: 0, AllowsDonk: oopCalled), depth + 1);
    }

    private BetSituation SituationAt(BetNode node, Street street)
    {
        long opponentSpent = node.Spent[1 - node.Player];
        return new BetSituation(
            Bet: opponentSpent - street.SpentBefore,
            ToCall: opponentSpent - node.Spent[node.Player],
            Pot: rules.Pot + (2 * opponentSpent),
            AllIn: rules.Stack - street.SpentBefore,
            Bets: street.Bets,
            StreetsLeft: rules.Streets.Length - node.Round,
            ChipsInUnit: rules.ChipsInUnit)
        {
            LeastRaise = IsBeforeFlop(node) ? rules.Preflop!.BigBlind : 0,
        };
    }

    private BetSize[] SizesAt(BetNode node, Street street, BetSituation at)
    {
        StreetRules sizes = rules.Streets[node.Round];
        if (at.Bet > 0) return sizes.Raises[node.Player];
        if (node.Player == Oop && street.AllowsDonk && sizes.Donks is not null) return sizes.Donks;
        return sizes.Bets[node.Player];
    }

    private string BetName(long total, BetSituation at)
    {
        decimal amount = (decimal)total / rules.ChipsInUnit;
        if (total == at.AllIn) return tree.MoveName('a', amount);
        return tree.MoveName(at.Bet > 0 ? 'r' : 'b', amount);
    }

    /// <summary>The totals for the street that the player may bet or raise to, in increasing order.</summary>
    private List<long> Totals(BetSize[] sizes, BetSituation at)
    {
        if (at.Bet == at.AllIn) return [];
        rounding.Check(sizes, at);

        List<long> totals = [];
        foreach (BetSize size in sizes)
        {
            if (size.Total(at) is not { } total) continue;
            long legalTotal = Math.Clamp(total, at.LeastTotal, at.AllIn);
            totals.Add(ForceAllIn(legalTotal, at));
        }
        bool offersAllIn = at.AllIn <= at.Bet + BetSize.Round(at.Pot * rules.AllInThreshold);
        if (offersAllIn) totals.Add(at.AllIn);
        return MergeNearSizes(totals, at);
    }

    /// <summary>A bet becomes all-in if it would leave too little behind for the pot after its call.</summary>
    private long ForceAllIn(long total, BetSituation at)
    {
        long potAfterCall = at.Pot + (2 * (total - at.Bet));
        bool leavesTooLittle = at.AllIn <= total + BetSize.Round(potAfterCall * rules.ForceAllInThreshold);
        return leavesTooLittle ? at.AllIn : total;
    }

    /// <summary>
    /// From the largest down, a size is kept if (1 + r of the last one kept) / (1 + r) > 1 + the merge threshold,
    /// where r = (total − bet) / pot. That drops duplicates too.
    /// </summary>
    private List<long> MergeNearSizes(List<long> totals, BetSituation at)
    {
        double OnePlusShare(long total) => 1 + ((double)(total - at.Bet) / at.Pot);
        List<long> kept = [];
        foreach (long total in totals.OrderDescending())
        {
            if (kept.Count == 0 || OnePlusShare(kept[^1]) / OnePlusShare(total) > 1 + rules.MergeThreshold)
                kept.Add(total);
        }
        kept.Reverse();
        return kept;
    }

    /// <summary>A street so far.</summary>
    /// <param name="SpentBefore">What each player had put in when it began.</param>
    /// <param name="Bets">How many bets and raises it has had.</param>
    /// <param name="AllowsDonk">Whether oop ended the street before it by calling.</param>
    private readonly record struct Street(long SpentBefore, int Bets, bool AllowsDonk);
}
