using Cfr.Engine.Trees;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Unfolds a poker game into its tree of histories: each player's hand in turn, then the betting and the board.</summary>
internal sealed class PokerWalk(PokerGame game, ITreeVisitor visitor)
{
    private readonly Dealing dealing = game.Dealing;
    private readonly int[] hands = new int[game.Players.Count], strengths = new int[game.Players.Count];
    private readonly double[] payoffs = new double[game.Players.Count];
    private readonly ulong[] rounds = new ulong[game.Dealing.BoardCards.Length];
    private ulong held;

    public void DealHands(int player, ulong taken)
    {
        if (player == hands.Length)
        {
            held = taken;
            Play(game.Tree.Root, 0, 0);
            return;
        }
        HandRange range = dealing.Ranges[player];
        // A deal weighs the product of its hands' weights, so a hand is as likely as its weight times what it leaves the next player.
        // Looking one player ahead is enough: only two-player games have uneven ranges.
        double Weight(int hand) => (range.Hands[hand] & taken) != 0 ? 0 : range.Weights[hand] * Room(player + 1, taken | range.Hands[hand]);
        (int Hand, double Weight)[] options = [.. range.Hands.Select((_, hand) => (hand, Weight(hand))).Where(option => option.Item2 > 0)];
        double total = options.Sum(option => option.Weight);
        visitor.Chance([.. options.Select(option => option.Weight / total)], Labels(options.Select(option => range.Hands[option.Hand])));
        foreach ((int hand, _) in options)
        {
            hands[player] = hand;
            DealHands(player + 1, taken | range.Hands[hand]);
        }
    }

    private double Room(int player, ulong taken) =>
        player == hands.Length ? 1 : dealing.Ranges[player].Weights.Where((_, hand) => (dealing.Ranges[player].Hands[hand] & taken) == 0).Sum();

    private string[]? Labels(IEnumerable<ulong> cards) => visitor.WantsLabels ? [.. cards.Select(CardSet.Name)] : null;

    private void Play(BetNode node, ulong dealt, long board)
    {
        switch (node.Kind)
        {
            case NodeKind.Decision:
                // A locked hand has no choice, so to every solver of the tree its move is one of chance.
                if (game.LockAt(node, rounds, dealing.Ranges[node.Player].Hands[hands[node.Player]]) is { } fix) visitor.Chance(fix.Play, visitor.WantsLabels ? node.Actions : null);
                else visitor.Decision(node.Player, game.IndexAt(node, board, hands[node.Player]), node.Children.Length);
                foreach (BetNode child in node.Children) Play(child, dealt, board);
                break;
            case NodeKind.Deal:
                DealBoard(node, dealt, board);
                break;
            default:
                for (int player = 0; player < hands.Length && node.Kind == NodeKind.Showdown; player++)
                    strengths[player] = HandEvaluator.Strength(dealing.Board | dealt | dealing.Ranges[player].Hands[hands[player]]);
                game.Settle(node, strengths, payoffs);
                visitor.Terminal(payoffs);
                break;
        }
    }

    private void DealBoard(BetNode node, ulong dealt, long board)
    {
        ulong left = dealing.Deck & ~dealt;
        ulong[] options = CardSet.Subsets(left & ~held, dealing.BoardCards[node.Round]);
        if (options.Length > 1) visitor.Chance([.. Enumerable.Repeat(1.0 / options.Length, options.Length)], Labels(options));
        foreach (ulong cards in options) Play(node.Children[0], dealt | (rounds[node.Round] = cards), Dealing.RankAfter(board, left, cards));
    }
}
