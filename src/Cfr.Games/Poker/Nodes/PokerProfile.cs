using Cfr.Engine.PublicTree.Model;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>What follows from a profile and its game's locks.</summary>
internal static class PokerProfile
{
    /// <summary>The probabilities as [action][hand], with those of the locks exactly.</summary>
    public static double[][] Played(this IPokerProfile profile, PokerGame game, BetNode decision, ulong[] dealt)
    {
        ulong[] hands = game.Dealing.Ranges[decision.Player].Hands;
        if (decision.Children.Length == 1) return [Array.ConvertAll(hands, _ => 1.0)];

        double[][] strategy = profile.Strategy(decision, dealt);
        foreach ((int hand, PokerLock handLock) in LockedHands(game, decision, dealt))
        {
            for (int action = 0; action < strategy.Length; action++)
                strategy[action][hand] = handLock.Play[action];
        }
        return strategy;
    }

    /// <summary>The hands that a lock binds at a decision, of those that the board allows.</summary>
    public static IEnumerable<(int Hand, PokerLock Lock)> LockedHands(PokerGame game, BetNode decision, ulong[] dealt)
    {
        if (!game.Locks.Contains(decision)) yield break;
        ulong board = CardSet.Union(dealt);
        foreach ((int hand, ulong cards) in game.Dealing.Ranges[decision.Player].Hands.Index())
        {
            if ((cards & board) == 0 && game.LockAt(decision, dealt, cards) is { } handLock)
                yield return (hand, handLock);
        }
    }

    /// <summary>
    /// In a two-player game, a player's counterfactual values where the betting is over, without the baseline.
    /// </summary>
    public static double[] ValueSumsAtEnd(
        this IPokerProfile profile, PokerGame game, BetNode end, ulong[] dealt, int player, double[] opponentReach)
    {
        Payoff payoff = game.PayoffsAt(end).For(player);
        double[] matchups = game.CardRemoval.Matchups(player, opponentReach);
        double[]? equities = payoff.Margin == 0 ? null : profile.EquitySums(end, dealt, player, opponentReach);
        double[]? ties = payoff.TieExcess == 0 ? null : profile.TieSums(dealt, player, opponentReach);

        double[] values = new double[matchups.Length];
        for (int hand = 0; hand < values.Length; hand++)
            values[hand] = payoff.Sum(matchups[hand], equities?[hand] ?? 0, ties?[hand] ?? 0);
        return values;
    }

    /// <summary>For each player and hand, its weight in the range times its own probabilities on a line.</summary>
    public static double[][] Reach(this IPokerProfile profile, PokerGame game, LineEnd end)
    {
        double[][] reach = game.Dealing.WeightsWithout(end.DealtCards);
        foreach (BetNode step in end.Node.Path())
        {
            if (step.Parent is not { Kind: NodeKind.Decision } decision) continue;
            double[][] strategy = profile.Played(game, decision, end.Dealt[..(decision.Round + 1)]);
            int action = Array.IndexOf(decision.Children, step);
            reach[decision.Player] = HandRows.Product(reach[decision.Player], strategy[action]);
        }
        return reach;
    }
}
