using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>
/// Describes flops by numbers on which the results of a solve depend, whatever its ranges and sizes are: how good each
/// starting-hand class is on the flop, and the flop's texture. A feature's scale is how much it matters.
/// </summary>
internal static class FlopFeatures
{
    // The errors on the spot "tuning" of the benchmark "subsets" depend little on these scales.
    private const double ClassScale = 100;
    private const double RankScale = 60;
    private const double HeightScale = 15;
    private const double PairingScale = 100;
    private const double SuitScale = 100;
    private const double StraightScale = 50;

    // The rule of four: each out adds about 4% by the river.
    private const double EquityPerOut = 0.04;

    // In the short deck, the two cards to come are among 31 and not 47.
    private const double EquityPerShortDeckOut = 0.06;

    /// <summary>For each flop its features, rounded so that all that follows from them is exact.</summary>
    public static int[][] Of(IReadOnlyList<WeightedFlop> flops, DeckRules rules)
    {
        double equityPerOut = rules.IsShort ? EquityPerShortDeckOut : EquityPerOut;
        Holding[][] holdings = [.. flops.Select(flop => FlopHoldings.On(flop.Cards, rules))];
        ClassTotals[] totals = Array.ConvertAll(holdings, onFlop => SumByClass(onFlop, equityPerOut));
        double[] meanEquities = MeanEquities(flops, totals);

        int[][] features = new int[flops.Count][];
        for (int flop = 0; flop < features.Length; flop++)
        {
            int[] gains = ClassGains(totals[flop], meanEquities);
            features[flop] = [.. gains, .. Texture(flops[flop].Cards, holdings[flop])];
        }
        return features;
    }

    /// <summary>Estimates each holding's equity from the share of all hands that it beats, and its outs.</summary>
    [MethodImpl(Jit.Hot)]
    private static ClassTotals SumByClass(Holding[] holdings, double equityPerOut)
    {
        var totals = new ClassTotals(new int[FlopHoldings.ClassCount], new double[FlopHoldings.ClassCount]);
        int hands = CountHands(holdings);
        int weaker = 0;
        for (int first = 0, end = 0; first < holdings.Length; first = end)
        {
            int tied = 0;
            for (; end < holdings.Length && holdings[end].Strength == holdings[first].Strength; end++)
                tied += holdings[end].Combos;
            double beaten = (weaker + (tied / 2.0)) / hands;
            weaker += tied;

            // A range that puts chips in is much stronger than a random hand: about like the best of four.
            double ahead = beaten * beaten * beaten * beaten;
            foreach (Holding holding in holdings.AsSpan(first..end))
            {
                double improves = equityPerOut * (holding.FlushOuts + holding.StraightOuts);
                double equity = ahead + ((1 - ahead) * improves);
                totals.Combos[holding.Class] += holding.Combos;
                totals.Equities[holding.Class] += holding.Combos * equity;
            }
        }
        return totals;
    }

    /// <summary>The equity of each class over all flops, or 0 if the deck has no such hands.</summary>
    [MethodImpl(Jit.Hot)]
    private static double[] MeanEquities(IReadOnlyList<WeightedFlop> flops, ClassTotals[] totals)
    {
        double[] means = new double[FlopHoldings.ClassCount];
        for (int handClass = 0; handClass < means.Length; handClass++)
        {
            double equities = 0;
            double combos = 0;
            for (int flop = 0; flop < totals.Length; flop++)
            {
                double weight = flops[flop].Weight;
                equities += weight * totals[flop].Equities[handClass];
                combos += weight * totals[flop].Combos[handClass];
            }
            means[handClass] = combos > 0 ? equities / combos : 0;
        }
        return means;
    }

    /// <summary>
    /// How far each class is above its mean equity, times the share of its hands that the flop leaves. A mean over
    /// flops counts a class by that share, so it is right exactly if these gains add up to 0.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static int[] ClassGains(ClassTotals totals, double[] meanEquities)
    {
        int[] gains = new int[FlopHoldings.ClassCount];
        for (int handClass = 0; handClass < gains.Length; handClass++)
        {
            int combosInDeck = FlopHoldings.CombosInDeck(handClass);
            double gain = totals.Equities[handClass] - (totals.Combos[handClass] * meanEquities[handClass]);
            gains[handClass] = (int)(ClassScale * gain / combosInDeck);
        }
        return gains;
    }

    /// <summary>The flop's ranks, pairing, suits and connectedness, which decide how whole ranges play.</summary>
    private static int[] Texture(ulong flop, Holding[] holdings)
    {
        int[] rankCounts = new int[CardSet.RankCount];
        int[] suitCounts = new int[CardSet.SuitCount];
        List<double> features = [];
        for (ulong cards = flop; cards != 0; cards &= cards - 1)
        {
            (int rank, int suit) = Math.DivRem(BitOperations.TrailingZeroCount(cards), CardSet.SuitCount);
            rankCounts[rank]++;
            suitCounts[suit]++;
            features.Add(HeightScale * rank);
        }
        foreach (int count in rankCounts)
            features.Add(RankScale * count);
        for (int count = 1; count <= 3; count++)
        {
            features.Add(rankCounts.Max() == count ? PairingScale : 0);
            features.Add(suitCounts.Max() == count ? SuitScale : 0);
        }
        features.Add(StraightScale * MeanStraightOuts(holdings));
        return [.. features.Select(feature => (int)feature)];
    }

    [MethodImpl(Jit.Hot)]
    private static double MeanStraightOuts(Holding[] holdings)
    {
        int outs = 0;
        foreach (Holding holding in holdings)
            outs += holding.Combos * holding.StraightOuts;
        return (double)outs / CountHands(holdings);
    }

    [MethodImpl(Jit.Hot)]
    private static int CountHands(Holding[] holdings)
    {
        int hands = 0;
        foreach (Holding holding in holdings)
            hands += holding.Combos;
        return hands;
    }

    /// <summary>For each class, how many of its hands a flop leaves, and the sum of their equities.</summary>
    private readonly record struct ClassTotals(int[] Combos, double[] Equities);
}
