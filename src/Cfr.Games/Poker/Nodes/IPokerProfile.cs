namespace Cfr.Games.Poker;

/// <summary>
/// The strategies of a poker game's players, wherever they are kept. Arrays have an entry for each hand of a range in
/// <see cref="Dealing"/>, and those of hands that the board blocks mean nothing. <c>dealt</c> has the cards of each
/// round up to the node's <see cref="BetNode.BoardRound"/>.
/// </summary>
internal interface IPokerProfile
{
    /// <summary>The probabilities as [action][hand], in new arrays. Those of locked hands mean nothing.</summary>
    double[][] Strategy(BetNode decision, ulong[] dealt);

    /// <summary>
    /// In a two-player game, a player's counterfactual values at a node where the betting is not over: a row for each
    /// action if that player is to act, and else one row. The reach must be in proportion to the opponent's true one.
    /// The values leave out the player's <see cref="PokerGame.Baseline"/>.
    /// </summary>
    double[][] ValueSums(BetNode node, ulong[] dealt, int player, double[] opponentReach);

    /// <summary>Likewise, each hand's share of a showdown after the remaining deals, summed over that reach.</summary>
    double[] EquitySums(BetNode node, ulong[] dealt, int player, double[] opponentReach);

    /// <summary>Likewise, each hand's probability of a tie.</summary>
    double[] TieSums(ulong[] dealt, int player, double[] opponentReach);

    /// <summary>Whether the strategy at a node was not kept, and has to be solved again.</summary>
    bool IsResolved(BetNode node) => false;
}
