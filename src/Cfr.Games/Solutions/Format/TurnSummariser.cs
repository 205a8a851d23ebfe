using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>Works out the <see cref="TurnSummary"/> of each decision with which one turn starts.</summary>
/// <param name="game">A spot that starts on the flop.</param>
/// <param name="lanes">The turn's board.</param>
/// <param name="reach">The reach at every node of the turn.</param>
/// <param name="valueSums">
/// For each deal of the river and each player, the counterfactual values by lane for the opponent's scaled reach.
/// </param>
internal sealed class TurnSummariser(
    PokerGame game, BoardLanes lanes, StreetReach reach, IReadOnlyDictionary<BetNode, double[][]> valueSums)
{
    private readonly double startingPairs = game.StartingPairWeight(lanes.Runout.Cards);

    /// <param name="decision">The first of the turn on some line.</param>
    /// <param name="equitySums">The first player's, by lane, for the opponent's scaled reach.</param>
    public TurnSummary Of(BetNode decision, double[] equitySums)
    {
        double pairs = PairsAt(decision);
        double Mean(double sum) => pairs > 0 ? sum / pairs : double.NaN;
        double ValueOf(int player) => Mean(PayoffSum(decision, player)) + game.ValueOffset(decision, player);

        return new TurnSummary(
            startingPairs,
            Reached: pairs > 0 ? Math.Min(1, pairs / startingPairs) : 0,
            Equity: Math.Clamp(Mean(OverRange(decision, player: 0, equitySums)), 0, 1),
            Values: [ValueOf(0), ValueOf(1)],
            Frequencies: Array.ConvertAll(decision.Children, child => Mean(PairsAt(child))));
    }

    private double PairsAt(BetNode node) => game.CardRemoval.PairWeight(reach[node]);

    /// <summary>
    /// A player's payoff, summed over all pairs of hands with the weight with which they get to a node.
    /// </summary>
    private double PayoffSum(BetNode node, int player) => node.Kind switch
    {
        NodeKind.Decision => node.Children.Sum(child => PayoffSum(child, player)),
        NodeKind.Deal => OverRange(node, player, valueSums[node][player]),
        _ => game.PayoffsAt(node).For(player).Tie * PairsAt(node),
    };

    private double OverRange(BetNode node, int player, double[] scaledSums)
    {
        double scale = reach[node][1 - player].Max();
        return scale * HandRows.Dot(reach[node][player], lanes.ByHand(player, scaledSums));
    }
}
