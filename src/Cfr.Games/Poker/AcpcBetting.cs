using Cfr.Games.Acpc;

namespace Cfr.Games.Poker;

/// <summary>Builds the betting tree by the rules of the ACPC dealer. Amounts are totals for the whole hand.</summary>
internal sealed class AcpcBetting(AcpcRules rules)
{
    // The dealer keeps this many actions a round, and so allows no raise that might not be answered within them.
    private const int MostActionsInRound = 64;

    private const string Fold = "f";
    private const string Call = "c";
    private const string LimitRaise = "r";

    private readonly BettingTree tree = new();
    private readonly int players = rules.Players;
    private readonly int leastBet = Math.Max(rules.BigBlind, 1);

    public static BettingTree Build(AcpcRules rules)
    {
        var betting = new AcpcBetting(rules);
        var root = new BetNode { Spent = Array.ConvertAll(rules.Blinds, blind => (long)blind) };
        betting.StartRound(root, round: 0, depth: 0);
        return betting.tree;
    }

    /// <summary>Whether a player has neither folded nor gone all in.</summary>
    private bool CanAct(BetNode node, int seat)
    {
        bool hasFolded = ((node.Folded >> seat) & 1) != 0;
        return !hasFolded && node.Spent[seat] < rules.Stacks[seat];
    }

    private int PlayersWhoCanAct(BetNode node)
    {
        int count = 0;
        for (int seat = 0; seat < players; seat++)
            count += CanAct(node, seat) ? 1 : 0;
        return count;
    }

    /// <summary>Makes the node the start of a round: its deal, if it has one, and then its betting.</summary>
    private void StartRound(BetNode node, int round, int depth)
    {
        node.Round = round;
        bool hasDeal = round > 0 || rules.BoardCards[0] > 0;
        if (!hasDeal)
        {
            StartBetting(node, depth);
            return;
        }

        node.Kind = NodeKind.Deal;
        if (!tree.Add(node, depth)) return;
        var afterDeal = new BetNode { Parent = node, Spent = node.Spent, Folded = node.Folded, Round = round };
        node.Children = [afterDeal];
        StartBetting(afterDeal, depth + 1);
    }

    private void StartBetting(BetNode node, int depth)
    {
        // In the first round, a lone player with chips may still have a blind to answer.
        int playersNeeded = node.Round == 0 ? 1 : 2;
        if (PlayersWhoCanAct(node) < playersNeeded)
        {
            EndRound(node, depth);
            return;
        }

        var state = new RoundState(LeastRaiseTo: node.Spent.Max() + leastBet, Raises: 0, Actions: 0, Matched: 0);
        AddDecision(node, rules.FirstPlayers[node.Round], state, depth);
    }

    private void EndRound(BetNode node, int depth)
    {
        if (node.Round + 1 < rules.Rounds)
        {
            StartRound(node, node.Round + 1, depth);
            return;
        }
        node.Kind = NodeKind.Showdown;
        tree.Add(node, depth);
    }

    /// <summary>Makes the node a decision of the first player from a seat on who can act.</summary>
    private void AddDecision(BetNode node, int seat, RoundState state, int depth)
    {
        while (!CanAct(node, seat))
            seat = (seat + 1) % players;
        node.Player = seat;
        if (!tree.Add(node, depth)) return;

        long bet = node.Spent.Max();
        long stack = rules.Stacks[seat];
        RoundState afterAction = state with { Actions = state.Actions + 1 };
        List<BetNode> children = [];

        if (node.Spent[seat] < bet)
            children.Add(AddAction(node, Fold, node.Spent[seat], afterAction, depth));

        bool callIsAllIn = bet >= stack;
        RoundState afterCall = callIsAllIn ? afterAction : afterAction with { Matched = state.Matched + 1 };
        children.Add(AddAction(node, Call, Math.Min(bet, stack), afterCall, depth));

        if (!callIsAllIn && AllowsRaise(node, state))
            AddRaises(node, bet, state, depth, children);
        node.Children = [.. children];
    }

    private bool AllowsRaise(BetNode node, RoundState state) =>
        state.Raises < rules.MaxRaises[node.Round]
        && state.Actions + players <= MostActionsInRound
        && PlayersWhoCanAct(node) > 1;

    /// <summary>A limit game has one raise, and a no-limit game one for each amount from the least to all in.</summary>
    private void AddRaises(BetNode node, long bet, RoundState state, int depth, List<BetNode> children)
    {
        long stack = rules.Stacks[node.Player];
        long leastFullRaise = rules.NoLimit ? state.LeastRaiseTo : bet + rules.RaiseSizes[node.Round];
        long least = Math.Min(leastFullRaise, stack);
        long most = rules.NoLimit ? stack : least;

        for (long total = least; total <= most && tree.ExceededLimit is null; total++)
        {
            long increase = total - bet;
            bool isAllIn = total == stack;
            var afterRaise = new RoundState(
                LeastRaiseTo: Math.Max(state.LeastRaiseTo, total + increase),
                Raises: state.Raises + 1,
                Actions: state.Actions + 1,
                Matched: isAllIn ? 0 : 1);
            string move = rules.NoLimit ? tree.MoveName('r', total) : LimitRaise;
            children.Add(AddAction(node, move, total, afterRaise, depth));
        }
    }

    /// <summary>Adds the subtree after an action that brings the player's chips in the pot to a total.</summary>
    private BetNode AddAction(BetNode parent, string move, long total, RoundState state, int parentDepth)
    {
        int seat = parent.Player;
        int depth = parentDepth + 1;

        // A fold or a check shares its parent's array.
        long[] spent = parent.Spent;
        if (total != spent[seat])
        {
            spent = [.. spent];
            spent[seat] = total;
        }
        int folded = move == Fold ? parent.Folded | (1 << seat) : parent.Folded;
        var node = new BetNode { Parent = parent, Move = move, Spent = spent, Round = parent.Round, Folded = folded };

        if (int.PopCount(folded) == players - 1)
        {
            node.Kind = NodeKind.Fold;
            tree.Add(node, depth);
        }
        else if (state.Matched >= PlayersWhoCanAct(node))
        {
            EndRound(node, depth);
        }
        else
        {
            AddDecision(node, (seat + 1) % players, state, depth);
        }
        return node;
    }

    /// <summary>The betting of a round so far.</summary>
    /// <param name="LeastRaiseTo">The least total of a no-limit raise that is not all in.</param>
    /// <param name="Raises">The number of raises.</param>
    /// <param name="Actions">The number of actions.</param>
    /// <param name="Matched">The number of players who have matched the bet and could still act.</param>
    private readonly record struct RoundState(long LeastRaiseTo, int Raises, int Actions, int Matched);
}
