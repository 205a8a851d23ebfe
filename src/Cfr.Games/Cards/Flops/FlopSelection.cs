using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>
/// Chooses a subset of flops by local search on the error of <see cref="FlopWeights"/>. Members are exchanged for
/// other flops by threshold accepting: early exchanges may raise the error a little, so as to leave local minima.
/// </summary>
internal static class FlopSelection
{
    // A search visits members this many times whatever their number, so all counts take about as long.
    private const int Visits = 30_000;

    // At first an exchange may add so many times a member's share of the error.
    private const double FirstThreshold = 1;

    // A visit tries only every seventh flop, so that a member does not just go back and forth between its two best.
    private const int Stride = 7;

    private const int FinalRounds = 4;

    public static WeightedFlop[] Choose(IReadOnlyList<WeightedFlop> flops, int count, DeckRules rules)
    {
        int[][] distances = FlopDistances.Between(FlopFeatures.Of(flops, rules));
        var weights = new FlopWeights(distances, flops);
        int[] members = MergeNeighbours(weights, count);

        int rounds = Visits / count;
        for (int round = 0; round < rounds; round++)
        {
            double shareLeft = (double)(rounds - round) / rounds;
            long threshold = (long)(FirstThreshold * shareLeft * weights.Error / count);
            Improve(weights, members, round % Stride, Stride, threshold);
        }
        for (int round = 0; round < FinalRounds; round++)
            Improve(weights, members, first: 0, stride: 1, threshold: 0);

        Array.Sort(members);
        return Array.ConvertAll(members, member => flops[member] with { Weight = weights[member] });
    }

    /// <summary>The first subset: the list is cut into equal runs, and each gives its weight to its middle.</summary>
    private static int[] MergeNeighbours(FlopWeights weights, int count)
    {
        int[] members = new int[count];
        for (int run = 0; run < count; run++)
        {
            int start = run * weights.FlopCount / count;
            int end = (run + 1) * weights.FlopCount / count;
            members[run] = (start + end) / 2;
            for (int flop = start; flop < end; flop++)
            {
                if (flop != members[run]) weights.Move(flop, members[run], weights[flop]);
            }
        }
        return members;
    }

    /// <summary>Hands each member's weight to the best flop outside, if that costs less than the threshold.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Improve(FlopWeights weights, int[] members, int first, int stride, long threshold)
    {
        foreach (ref int member in members.AsSpan())
        {
            int weight = weights[member];
            (int Flop, long Cost) best = (member, threshold);
            for (int flop = first; flop < weights.FlopCount; flop += stride)
            {
                long cost = weights.CostOfMove(member, flop, weight);
                if (cost < best.Cost && weights[flop] == 0) best = (flop, cost);
            }
            if (best.Flop != member) weights.Move(member, best.Flop, weight);
            member = best.Flop;
            weights.Balance(member, members);
        }
    }
}
