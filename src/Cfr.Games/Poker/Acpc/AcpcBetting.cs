using System.Globalization;
using Cfr.Games.Acpc;

namespace Cfr.Games.Poker;

/// <summary>A point in the betting, by the rules of the ACPC dealer. Amounts are totals for the whole hand.</summary>
internal sealed class AcpcBetting : IBettingState
{
    // The dealer keeps this many actions a round, and so allows no raise that might not be answered within them.
    private const int MostActionsInRound = 64;

    private const string Fold = "f";
    private const string Call = "c";
    private const string LimitRaise = "r";

    private readonly AcpcRules rules;
    private RoundState state;

    // A decision's actions are a fold if there is a bet to answer, a call, and a raise to each of these amounts.
    private int callAction;
    private long leastRaiseTo;
    private int raiseCount;

    private AcpcBetting(AcpcRules rules, BetNode node)
    {
        this.rules = rules;
        Node = node;
    }

    public BetNode Node { get; }

    public IReadOnlyList<string> Actions => new ComputedNames(callAction + 1 + raiseCount, NameOf);

    private long Bet => Node.Spent.Max();

    public static AcpcBetting Start(AcpcRules rules)
    {
        var root = new BetNode { Spent = Array.ConvertAll(rules.Blinds, blind => (long)blind) };
        var start = new AcpcBetting(rules, root);
        start.StartRound(round: 0);
        return start;
    }

    public IBettingState After(int action) => Node.Kind == NodeKind.Deal ? AfterDeal() : AfterAction(action);

    private string NameOf(int action)
    {
        if (action <= callAction) return action == callAction ? Call : Fold;
        return rules.NoLimit ? string.Create(CultureInfo.InvariantCulture, $"r{RaiseTo(action)}") : LimitRaise;
    }

    private long RaiseTo(int action) => leastRaiseTo + (action - callAction - 1);

    private AcpcBetting AfterDeal()
    {
        var node = new BetNode { Parent = Node, Spent = Node.Spent, Folded = Node.Folded, Round = Node.Round };
        var next = new AcpcBetting(rules, node);
        next.StartBetting();
        return next;
    }

    private AcpcBetting AfterAction(int action)
    {
        int seat = Node.Player;
        (long total, RoundState afterAction) = Outcome(action);

        // A fold or a check shares its parent's array.
        long[] spent = Node.Spent;
        if (total != spent[seat])
        {
            spent = [.. spent];
            spent[seat] = total;
        }
        int folded = action < callAction ? Node.Folded | (1 << seat) : Node.Folded;
        string move = NameOf(action);
        var node = new BetNode { Parent = Node, Move = move, Spent = spent, Round = Node.Round, Folded = folded };

        var next = new AcpcBetting(rules, node) { state = afterAction };
        if (int.PopCount(folded) == rules.Players - 1)
            node.Kind = NodeKind.Fold;
        else if (afterAction.Matched >= next.PlayersWhoCanAct())
            next.EndRound();
        else
            next.StartDecision((seat + 1) % rules.Players);
        return next;
    }

    /// <summary>The player's chips in the pot after an action, and the state of the round.</summary>
    private (long Total, RoundState State) Outcome(int action)
    {
        long stack = rules.Stacks[Node.Player];
        RoundState afterAction = state with { Actions = state.Actions + 1 };
        if (action < callAction) return (Node.Spent[Node.Player], afterAction);
        if (action == callAction)
            return Bet >= stack ? (stack, afterAction) : (Bet, afterAction with { Matched = state.Matched + 1 });

        long total = RaiseTo(action);
        long increase = total - Bet;
        bool isAllIn = total == stack;
        RoundState afterRaise = afterAction with
        {
            LeastRaiseTo = Math.Max(state.LeastRaiseTo, total + increase),
            Raises = state.Raises + 1,
            Matched = isAllIn ? 0 : 1,
        };
        return (total, afterRaise);
    }

    // The methods below settle what a new node is.

    /// <summary>Makes the node the start of a round: its deal if it has one, and else its betting.</summary>
    private void StartRound(int round)
    {
        Node.Round = round;
        if (round > 0 || rules.BoardCards[0] > 0)
            Node.Kind = NodeKind.Deal;
        else
            StartBetting();
    }

    private void StartBetting()
    {
        // In the first round, a lone player with chips may still have a blind to answer.
        int playersNeeded = Node.Round == 0 ? 1 : 2;
        if (PlayersWhoCanAct() < playersNeeded)
        {
            EndRound();
            return;
        }
        state = new RoundState(LeastRaiseTo: Bet + Math.Max(rules.BigBlind, 1), Raises: 0, Actions: 0, Matched: 0);
        StartDecision(rules.FirstPlayers[Node.Round]);
    }

    private void EndRound()
    {
        if (Node.Round + 1 < rules.Rounds)
            StartRound(Node.Round + 1);
        else
            Node.Kind = NodeKind.Showdown;
    }

    /// <summary>Makes the node a decision of the first player from a seat on who can act.</summary>
    private void StartDecision(int seat)
    {
        while (!CanAct(seat))
            seat = (seat + 1) % rules.Players;
        Node.Player = seat;

        long bet = Bet;
        long stack = rules.Stacks[seat];
        callAction = Node.Spent[seat] < bet ? 1 : 0;
        if (bet >= stack || !AllowsRaise()) return;

        // A limit game has one raise, and a no-limit game one for each amount from the least to all in.
        long leastFullRaise = rules.NoLimit ? state.LeastRaiseTo : bet + rules.RaiseSizes[Node.Round];
        leastRaiseTo = Math.Min(leastFullRaise, stack);
        raiseCount = rules.NoLimit ? (int)Math.Min(stack - leastRaiseTo + 1, int.MaxValue - 2) : 1;
    }

    private bool AllowsRaise() =>
        state.Raises < rules.MaxRaises[Node.Round]
        && state.Actions + rules.Players <= MostActionsInRound
        && PlayersWhoCanAct() > 1;

    /// <summary>Whether a player has neither folded nor gone all in.</summary>
    private bool CanAct(int seat) => !Node.HasFolded(seat) && Node.Spent[seat] < rules.Stacks[seat];

    private int PlayersWhoCanAct()
    {
        int count = 0;
        for (int seat = 0; seat < rules.Players; seat++)
            count += CanAct(seat) ? 1 : 0;
        return count;
    }

    /// <summary>The betting of a round so far.</summary>
    /// <param name="LeastRaiseTo">The least total of a no-limit raise that is not all in.</param>
    /// <param name="Raises">The number of raises.</param>
    /// <param name="Actions">The number of actions.</param>
    /// <param name="Matched">The number of players who have matched the bet and could still act.</param>
    private readonly record struct RoundState(long LeastRaiseTo, int Raises, int Actions, int Matched);
}
