using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>How each hold'em hand fares against each other when a whole board is dealt.</summary>
/// <param name="wins">For each <see cref="MatchupIndex"/>, the probability that the first hand wins.</param>
/// <param name="totals">Likewise that of any outcome, or null if it is 1 for every pair.</param>
internal sealed class MatchupTable(double[] wins, double[]? totals)
{
    /// <summary>The outcomes on weighted flops, each followed by every turn and river.</summary>
    /// <param name="rules">The deck.</param>
    /// <param name="flops">Each stands for itself in all suits.</param>
    /// <param name="hands">The hands that will be asked about.</param>
    /// <param name="probabilityOfWeight">A flop's probability for each unit of its weight, given two hands.</param>
    public static MatchupTable OnFlops(
        DeckRules rules, IEnumerable<WeightedFlop> flops, IEnumerable<ulong> hands, double probabilityOfWeight)
    {
        var counter = new MatchupCounter(rules, hands);
        foreach (WeightedFlop flop in flops)
            counter.Add(flop);

        (double[] weights, double[] weightedWins) = counter.Totals();
        double probabilityOfWin = probabilityOfWeight / counter.RunoutsOfMatchup;
        return new MatchupTable(
            wins: Array.ConvertAll(weightedWins, count => count * probabilityOfWin),
            totals: Array.ConvertAll(weights, weight => weight * probabilityOfWeight));
    }

    /// <summary>The outcomes for a hand against one that shares no card with it.</summary>
    [MethodImpl(Jit.Hot)]
    public Outcomes Of(ulong hand, ulong opponent)
    {
        int index = MatchupIndex.Of(hand, opponent);
        double win = wins[index];
        double loss = wins[MatchupIndex.Of(opponent, hand)];
        double total = totals?[index] ?? 1;
        return new Outcomes(win, Tie: total - (win + loss), loss);
    }
}
