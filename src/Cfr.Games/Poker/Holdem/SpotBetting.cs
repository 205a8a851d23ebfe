namespace Cfr.Games.Poker.Holdem;

/// <summary>A street's sizes for each player. <c>Donks</c> is null where the first player's ordinary bets apply.</summary>
internal sealed record StreetSizes(BetSize[][] Bets, BetSize[][] Raises, BetSize[]? Donks);

/// <summary>A spot's money and sizes. Amounts are in chips, of which one of the file's amounts holds 1 or 100.</summary>
internal sealed record SpotRules(long Pot, long Stack, int ChipsInUnit, StreetSizes[] Streets)
{
    /// <summary>What the amounts are called.</summary>
    public required string Unit { get; init; }

    public double Rake { get; init; }

    public double RakeCap { get; init; }

    public double AllInThreshold { get; init; }

    public double ForceAllInThreshold { get; init; }

    public double MergeThreshold { get; init; }
}

/// <summary>Builds a spot's betting tree, with sizes and thresholds that mean what they do in postflop-solver.</summary>
internal sealed class SpotBetting(SpotRules rules, RoundingCheck rounding)
{
    private readonly BettingTree tree = new();

    public static BettingTree Build(SpotRules rules, RoundingCheck rounding)
    {
        var betting = new SpotBetting(rules, rounding);
        betting.Decide(new BetNode { Spent = [0, 0] }, new Street(Before: 0, Bets: 0, AfterFirstCalled: false), depth: 0);
        return betting.tree;
    }

    private void Decide(BetNode node, Street street, int depth)
    {
        if (!tree.Add(node, depth++)) return;
        int player = node.Player;
        long bet = node.Spent[1 - player] - street.Before, toCall = node.Spent[1 - player] - node.Spent[player];
        List<BetNode> children = [];
        BetNode Act(string move, long total)
        {
            long[] spent = player == 0 ? [street.Before + total, node.Spent[1]] : [node.Spent[0], street.Before + total];
            children.Add(new BetNode { Parent = node, Move = move, Spent = spent, Round = node.Round, Player = 1 - player, Folded = move == "f" ? 1 << player : 0 });
            return children[^1];
        }
        if (toCall > 0)
        {
            Act("f", bet - toCall).Kind = NodeKind.Fold;
            tree.Add(children[0], depth);
        }
        if (toCall == 0 && player == 0) Decide(Act("x", 0), street, depth);
        else Close(Act(toCall > 0 ? "c" : "x", bet), firstCalled: player == 0, depth);

        StreetSizes sizes = rules.Streets[node.Round];
        var at = new Facing(bet, rules.Pot + (2 * node.Spent[1 - player]), rules.Stack - street.Before, street.Bets, rules.Streets.Length - node.Round, rules.ChipsInUnit);
        foreach (long total in Totals(bet > 0 ? sizes.Raises[player] : (player == 0 && street.AfterFirstCalled ? sizes.Donks : null) ?? sizes.Bets[player], at, toCall))
        {
            string move = tree.MoveName(total == at.AllIn ? 'a' : bet > 0 ? 'r' : 'b', (decimal)total / rules.ChipsInUnit);
            if (tree.PastLimit is null) Decide(Act(move, total), street with { Bets = street.Bets + 1 }, depth);
        }
        node.Children = [.. children];
    }

    private void Close(BetNode node, bool firstCalled, int depth)
    {
        bool isRiver = node.Round == rules.Streets.Length - 1;
        (node.Kind, node.Player, node.Round) = isRiver ? (NodeKind.Showdown, 0, node.Round) : (NodeKind.Deal, 0, node.Round + 1);
        if (!tree.Add(node, depth) || isRiver) return;
        node.Children = [new BetNode { Parent = node, Spent = node.Spent, Round = node.Round }];
        if (node.Spent[0] == rules.Stack) Close(node.Children[0], firstCalled, depth + 1);
        else Decide(node.Children[0], new Street(node.Spent[0], 0, firstCalled), depth + 1);
    }

    private List<long> Totals(BetSize[] sizes, Facing at, long toCall)
    {
        if (at.Bet == at.AllIn) return [];
        rounding.Check(sizes, at);
        IEnumerable<long> wanted = sizes.Select(size => size.Total(at)).OfType<long>();
        if (at.AllIn <= at.Bet + BetSize.Round(at.Pot * rules.AllInThreshold)) wanted = wanted.Append(at.AllIn);
        double PotAfter(long total) => 1 + ((double)(total - at.Bet) / at.Pot);
        List<long> kept = [];
        foreach (long total in wanted
            .Select(total => Math.Clamp(total, Math.Min(Math.Max(at.Bet + toCall, 1), at.AllIn), at.AllIn))
            .Select(total => at.AllIn <= total + BetSize.Round((at.Pot + (2 * (total - at.Bet))) * rules.ForceAllInThreshold) ? at.AllIn : total)
            .Distinct().OrderDescending())
        {
            if (kept.Count == 0 || PotAfter(kept[0]) / PotAfter(total) > 1 + rules.MergeThreshold) kept.Insert(0, total);
        }
        return kept;
    }

    /// <summary>A street so far. <c>Before</c> is what each player had put in when it began.</summary>
    private readonly record struct Street(long Before, int Bets, bool AfterFirstCalled);
}
