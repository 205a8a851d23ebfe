using Cfr.Games.Acpc;

namespace Cfr.Games.Poker;

/// <summary>Builds the betting tree by the rules of the ACPC dealer. Amounts are totals for the whole hand.</summary>
internal sealed class AcpcBetting(AcpcRules rules)
{
    // The dealer keeps this many actions a round, and so allows no raise that might not be answered within them.
    private const int MostActions = 64;

    private readonly BettingTree tree = new();
    private readonly int players = rules.Stacks.Length, bigBlind = rules.Blinds.Max();

    public static BettingTree Build(AcpcRules rules)
    {
        var betting = new AcpcBetting(rules);
        betting.Open(new BetNode { Spent = [.. rules.Blinds.Select(blind => (long)blind)] }, round: 0, depth: 0);
        return betting.tree;
    }

    private bool CanAct(BetNode node, int seat) => ((node.Folded >> seat) & 1) == 0 && node.Spent[seat] < rules.Stacks[seat];

    private int Acting(BetNode node)
    {
        int count = 0;
        for (int seat = 0; seat < players; seat++) count += CanAct(node, seat) ? 1 : 0;
        return count;
    }

    /// <summary>Makes the node the start of a round: its deal, if it has one, and then its betting.</summary>
    private void Open(BetNode node, int round, int depth)
    {
        node.Round = round;
        if (round > 0 || rules.BoardCards[0] > 0)
        {
            node.Kind = NodeKind.Deal;
            if (!tree.Add(node, depth++)) return;
            node = (node.Children = [new BetNode { Parent = node, Spent = node.Spent, Folded = node.Folded, Round = round }])[0];
        }
        if (Acting(node) < (round == 0 ? 1 : 2)) Close(node, depth);
        else Decide(node, rules.FirstPlayers[round], new Street(LeastRaise: node.Spent.Max() + Math.Max(bigBlind, 1), 0, 0, 0), depth);
    }

    private void Close(BetNode node, int depth)
    {
        if (node.Round + 1 < rules.BoardCards.Length)
        {
            Open(node, node.Round + 1, depth);
            return;
        }
        node.Kind = NodeKind.Showdown;
        tree.Add(node, depth);
    }

    private void Decide(BetNode node, int seat, Street street, int depth)
    {
        while (!CanAct(node, seat)) seat = (seat + 1) % players;
        node.Player = seat;
        if (!tree.Add(node, depth)) return;
        long bet = node.Spent.Max(), stack = rules.Stacks[seat];
        street = street with { Actions = street.Actions + 1 };
        List<BetNode> children = [];
        if (node.Spent[seat] < bet) children.Add(Act(node, "f", node.Spent[seat], street, depth));
        children.Add(Act(node, "c", Math.Min(bet, stack), street with { Matched = street.Matched + (bet < stack ? 1 : 0) }, depth));
        if (street.Raises < rules.MaxRaises[node.Round] && street.Actions + players <= MostActions + 1 && Acting(node) > 1 && stack > bet)
        {
            long least = Math.Min(rules.NoLimit ? street.LeastRaise : bet + rules.RaiseSizes[node.Round], stack);
            for (long total = least; total <= (rules.NoLimit ? stack : least) && tree.PastLimit is null; total++)
            {
                var raised = new Street(Math.Max(street.LeastRaise, (2 * total) - bet), street.Raises + 1, street.Actions, total < stack ? 1 : 0);
                children.Add(Act(node, rules.NoLimit ? tree.MoveName('r', total) : "r", total, raised, depth));
            }
        }
        node.Children = [.. children];
    }

    private BetNode Act(BetNode parent, string move, long total, Street street, int depth)
    {
        long[] spent = total == parent.Spent[parent.Player] ? parent.Spent : [.. parent.Spent];
        spent[parent.Player] = total;
        var node = new BetNode { Parent = parent, Move = move, Spent = spent, Round = parent.Round, Folded = parent.Folded | (move == "f" ? 1 << parent.Player : 0) };
        if (int.PopCount(node.Folded) == players - 1)
        {
            node.Kind = NodeKind.Fold;
            tree.Add(node, depth + 1);
        }
        else if (street.Matched >= Acting(node))
        {
            Close(node, depth + 1);
        }
        else
        {
            Decide(node, (parent.Player + 1) % players, street, depth + 1);
        }
        return node;
    }

    /// <summary>A round so far. <c>Matched</c> counts the players who have matched the bet and could still act.</summary>
    private readonly record struct Street(long LeastRaise, int Raises, int Actions, int Matched);
}
