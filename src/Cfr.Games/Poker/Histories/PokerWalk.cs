using Cfr.Engine.Trees;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// Unfolds a poker game into its tree of histories: each player's hand in turn, then the betting and the board.
/// <see cref="PokerState"/> gives the same tree one state at a time. The walk makes no object for a history, and so it
/// is the one that lists a game.
/// </summary>
internal sealed class PokerWalk(PokerGame game, ITreeVisitor visitor)
{
    private readonly Dealing dealing = game.Dealing;
    private readonly int players = game.Players.Count;

    // The history that is being visited: each player's hand as an index into its range, the cards of all those hands,
    // and the cards that each round has dealt.
    private readonly int[] hands = new int[game.Players.Count];
    private readonly ulong[] dealtByRound = new ulong[game.Dealing.BoardCards.Length];
    private ulong held;

    // Below a deal of only some flops, a leaf pays this factor times its payoff, plus each player's correction.
    private readonly double[] corrections = new double[game.Players.Count];
    private double payoffFactor = 1;

    // Every leaf uses these anew.
    private readonly int[] strengths = new int[game.Players.Count];
    private readonly double[] payoffs = new double[game.Players.Count];

    public void Run() => DealHand(player: 0, taken: 0);

    private void DealHand(int player, ulong taken)
    {
        if (player == players)
        {
            held = taken;
            Visit(game.Tree.Root, dealt: 0, boardRank: 0);
            return;
        }

        ulong[] range = dealing.Ranges[player].Hands;
        (int[] options, double[] probabilities) = dealing.PossibleHands(player, taken);
        visitor.Chance(probabilities, Labels(options.Select(hand => range[hand])));
        foreach (int hand in options)
        {
            hands[player] = hand;
            DealHand(player + 1, taken | range[hand]);
        }
    }

    private void Visit(BetNode node, ulong dealt, long boardRank)
    {
        switch (node.Kind)
        {
            case NodeKind.Decision:
                VisitDecision(node, dealt, boardRank);
                break;
            case NodeKind.Deal when dealing.FlopsOf(node.Round) is { } flops:
                VisitFlops(node, flops);
                break;
            case NodeKind.Showdown when dealing.IsBeforeFlop(node.Round):
                game.WriteMeanPayoffs(node, game.PreflopAllIns, [CardsOf(0), CardsOf(1)], payoffs);
                visitor.Terminal(payoffs);
                break;
            case NodeKind.Deal:
                VisitDeal(node, dealt, boardRank);
                break;
            default:
                VisitEnd(node, dealt);
                break;
        }
    }

    private void VisitDecision(BetNode node, ulong dealt, long boardRank)
    {
        // A locked hand has no choice, so to every solver of the tree its move is one of chance.
        if (game.LockAt(node, dealtByRound, CardsOf(node.Player)) is { } handLock)
            visitor.Chance(handLock.Play, visitor.WantsLabels ? node.Actions : null);
        else
            visitor.Decision(node.Player, game.IndexAt(node, boardRank, hands[node.Player]), node.Children.Length);

        foreach (BetNode child in node.Children)
            Visit(child, dealt, boardRank);
    }

    private void VisitDeal(BetNode node, ulong dealt, long boardRank)
    {
        // A rank counts boards as everyone sees them, so it is taken among cards that include the players' own.
        ulong notOnBoard = dealing.Deck & ~dealt;
        ulong[] options = CardSet.Subsets(notOnBoard & ~held, dealing.BoardCards[node.Round]);
        if (options.Length > 1)
        {
            double[] probabilities = [.. Enumerable.Repeat(1.0 / options.Length, options.Length)];
            visitor.Chance(probabilities, Labels(options));
        }
        VisitEach(options, node, dealt, boardRank);
    }

    /// <summary>
    /// The probabilities of the flops that two hands allow need not add up to 1. A tree needs them to, so their sum
    /// goes into the payoffs, which leaves every expected value as it is.
    /// </summary>
    private void VisitFlops(BetNode node, FlopDeals flops)
    {
        ulong[] options = dealing.PossibleDeals(node.Round, dealing.Deck & ~held);
        double total = options.Sum(flops.Probability);
        if (game.CheckDownCorrections is { } showdowns)
        {
            payoffFactor = total;
            game.WriteMeanPayoffs(node, showdowns, [CardsOf(0), CardsOf(1)], corrections);
        }

        if (options.Length == 0) visitor.Terminal(corrections);
        if (options.Length > 1)
            visitor.Chance(Array.ConvertAll(options, flop => flops.Probability(flop) / total), Labels(options));
        VisitEach(options, node, dealt: 0, boardRank: 0);

        payoffFactor = 1;
        Array.Clear(corrections);
    }

    private void VisitEach(ulong[] options, BetNode deal, ulong dealt, long boardRank)
    {
        ulong notOnBoard = dealing.Deck & ~dealt;
        foreach (ulong cards in options)
        {
            dealtByRound[deal.Round] = cards;
            Visit(deal.Children[0], dealt | cards, dealing.RankAfter(boardRank, deal.Round, notOnBoard, cards));
        }
    }

    private void VisitEnd(BetNode node, ulong dealt)
    {
        if (node.Kind == NodeKind.Showdown)
        {
            for (int player = 0; player < players; player++)
                strengths[player] = HandEvaluator.Strength(dealing.Board | dealt | CardsOf(player), dealing.Rules);
        }
        game.Settle(node, strengths, payoffs);
        for (int player = 0; player < players; player++)
            payoffs[player] = (payoffFactor * payoffs[player]) + corrections[player];
        visitor.Terminal(payoffs);
    }

    private ulong CardsOf(int player) => dealing.Ranges[player].Hands[hands[player]];

    private string[]? Labels(IEnumerable<ulong> cards) => visitor.WantsLabels ? [.. cards.Select(CardSet.Name)] : null;
}
