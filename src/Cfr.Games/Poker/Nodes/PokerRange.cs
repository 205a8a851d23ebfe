namespace Cfr.Games.Poker;

/// <summary>One player's hands at a <see cref="PokerNode"/>, and their means.</summary>
public sealed class PokerRange
{
    internal PokerRange(PokerHand[] hands, double potLessCall)
    {
        Hands = hands;
        PotLessCall = potLessCall;
        Combos = hands.Sum(hand => hand.Reach);
        Equity = Mean(hands, hand => hand.Equity);
        Value = Mean(hands, hand => hand.Value);
    }

    /// <summary>
    /// The hands that the board allows, from the highest cards down. Those that never get here are included, with a
    /// reach of 0.
    /// </summary>
    public IReadOnlyList<PokerHand> Hands { get; }

    /// <summary>The sum of the hands' reach.</summary>
    public double Combos { get; }

    /// <summary>The mean of the hands' equities by their frequency, or null if no hand gets here with one.</summary>
    public double? Equity { get; }

    /// <summary>The mean of the hands' values by their frequency, or null if no hand gets here with one.</summary>
    public double? Value { get; }

    /// <summary>
    /// The value, divided by the equity times the pot less any bet that this player has yet to call. It is null if
    /// that product is 0, and in a spot that is played for prizes.
    /// </summary>
    public double? Realization => RealizationOf(Value, Equity, PotLessCall);

    internal double PotLessCall { get; }

    internal static double? RealizationOf(double? value, double? equity, double potLessCall) =>
        equity * potLessCall > 0 ? value / (equity * potLessCall) : null;

    /// <summary>The mean by frequency over the hands that have the figure, or null if none of them gets here.</summary>
    internal static double? Mean(IEnumerable<PokerHand> hands, Func<PokerHand, double?> figureOf)
    {
        double weightedSum = 0;
        double totalWeight = 0;
        foreach (PokerHand hand in hands)
        {
            if (figureOf(hand) is not { } figure) continue;
            weightedSum += hand.Frequency * figure;
            totalWeight += hand.Frequency;
        }
        return totalWeight > 0 ? weightedSum / totalWeight : null;
    }

    /// <summary>How often some hands take each action, or null if none of them gets here.</summary>
    internal static double[]? MeanProbabilities(IEnumerable<PokerHand> hands, int actions)
    {
        double[] means = new double[actions];
        for (int action = 0; action < actions; action++)
        {
            if (Mean(hands, hand => hand.Probabilities[action]) is not { } mean) return null;
            means[action] = mean;
        }
        return means;
    }
}
