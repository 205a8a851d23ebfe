using Cfr.Engine.Trees;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>
/// Unfolds a poker game into its tree of histories: each player's hand in turn, then the betting and the board.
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
        List<(int Hand, double Weight)> options = PossibleHands(player, taken);
        double totalWeight = options.Sum(option => option.Weight);
        double[] probabilities = [.. options.Select(option => option.Weight / totalWeight)];
        visitor.Chance(probabilities, Labels(options.Select(option => range[option.Hand])));
        foreach ((int hand, _) in options)
        {
            hands[player] = hand;
            DealHand(player + 1, taken | range[hand]);
        }
    }

    /// <summary>
    /// A deal weighs the product of its hands' weights, so a hand is as likely as its weight times the weight that it
    /// leaves the next player. Looking one player ahead is enough, as only two-player games have uneven ranges.
    /// </summary>
    private List<(int Hand, double Weight)> PossibleHands(int player, ulong taken)
    {
        HandRange range = dealing.Ranges[player];
        HandRange? nextRange = player + 1 < players ? dealing.Ranges[player + 1] : null;
        List<(int Hand, double Weight)> options = [];
        for (int hand = 0; hand < range.Hands.Length; hand++)
        {
            if ((range.Hands[hand] & taken) != 0) continue;
            double weightLeft = nextRange?.WeightWithout(taken | range.Hands[hand]) ?? 1;
            double weight = range.Weights[hand] * weightLeft;
            if (weight > 0) options.Add((hand, weight));
        }
        return options;
    }

    private void Visit(BetNode node, ulong dealt, long boardRank)
    {
        switch (node.Kind)
        {
            case NodeKind.Decision:
                VisitDecision(node, dealt, boardRank);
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
        foreach (ulong cards in options)
        {
            dealtByRound[node.Round] = cards;
            Visit(node.Children[0], dealt | cards, Dealing.RankAfter(boardRank, notOnBoard, cards));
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
        visitor.Terminal(payoffs);
    }

    private ulong CardsOf(int player) => dealing.Ranges[player].Hands[hands[player]];

    private string[]? Labels(IEnumerable<ulong> cards) => visitor.WantsLabels ? [.. cards.Select(CardSet.Name)] : null;
}
