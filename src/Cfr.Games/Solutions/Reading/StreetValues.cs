using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>
/// Works out one player's counterfactual values on one street, from those at its ends. All is by hand.
/// </summary>
/// <param name="game">A two-player game.</param>
/// <param name="profile">The strategies and the equities.</param>
/// <param name="dealt">The street's board.</param>
/// <param name="player">Whose values are wanted.</param>
/// <param name="beforeDeal">
/// The values at a deal after which the betting goes on, for the opponent's reach there.
/// </param>
internal sealed class StreetValues(
    PokerGame game, IPokerProfile profile, ulong[] dealt, int player, Func<BetNode, double[], double[]> beforeDeal)
{
    /// <summary>
    /// Whether each hand that no lock binds takes its best action, instead of following its strategy.
    /// </summary>
    public bool BestResponds { get; init; }

    public double[] At(BetNode node, double[] opponentReach)
    {
        if (node.EndsTheBetting) return profile.ValueSumsAtEnd(game, node, dealt, player, opponentReach);
        if (node.Kind == NodeKind.Deal) return beforeDeal(node, opponentReach);
        return node.Player == player ? AtOwnDecision(node, opponentReach) : AtOpponentDecision(node, opponentReach);
    }

    /// <summary>The values of each action at a decision of the player.</summary>
    public double[][] OfActions(BetNode decision, double[] opponentReach) =>
        Array.ConvertAll(decision.Children, child => At(child, opponentReach));

    private double[] AtOwnDecision(BetNode decision, double[] opponentReach)
    {
        double[][] ofActions = OfActions(decision, opponentReach);
        double[][] strategy = profile.Played(game, decision, dealt);
        double[] values = new double[ofActions[0].Length];
        for (int action = 0; action < ofActions.Length; action++)
            HandRows.Add(values, HandRows.Product(strategy[action], ofActions[action]));
        if (!BestResponds) return values;

        HashSet<int> locked = [.. PokerProfile.LockedHands(game, decision, dealt).Select(each => each.Hand)];
        for (int hand = 0; hand < values.Length; hand++)
        {
            if (locked.Contains(hand)) continue;
            values[hand] = ofActions[0][hand];
            foreach (double[] ofAction in ofActions)
                values[hand] = Math.Max(values[hand], ofAction[hand]);
        }
        return values;
    }

    private double[] AtOpponentDecision(BetNode decision, double[] opponentReach)
    {
        double[][] strategy = profile.Played(game, decision, dealt);
        double[] values = new double[game.Dealing.Ranges[player].Hands.Length];
        foreach ((int action, BetNode child) in decision.Children.Index())
            HandRows.Add(values, At(child, HandRows.Product(opponentReach, strategy[action])));
        return values;
    }
}
