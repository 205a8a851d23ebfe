namespace Cfr.Games.Poker;

/// <summary>Arithmetic on rows with a number for each hand of a range, such as its reach or its value.</summary>
internal static class HandRows
{
    /// <summary>The reach with its largest at 1, so that a rare line does not underflow in floats.</summary>
    public static double[] Scaled(double[] reach)
    {
        double largest = reach.Max();
        return largest > 0 ? Array.ConvertAll(reach, each => each / largest) : reach;
    }

    /// <summary>The reach, with 0 for each hand that holds one of these cards.</summary>
    public static double[] Without(ulong cards, HandRange range, double[] reach)
    {
        double[] left = new double[reach.Length];
        for (int hand = 0; hand < left.Length; hand++)
            left[hand] = (range.Hands[hand] & cards) == 0 ? reach[hand] : 0;
        return left;
    }

    public static double[] Product(double[] first, double[] second)
    {
        double[] product = new double[first.Length];
        for (int hand = 0; hand < product.Length; hand++)
            product[hand] = first[hand] * second[hand];
        return product;
    }

    public static void Add(double[] sums, double[] terms)
    {
        for (int hand = 0; hand < sums.Length; hand++)
            sums[hand] += terms[hand];
    }

    /// <summary>Turns sums over the opponent's reach into means, with 0 for a hand that meets no opponent.</summary>
    public static double[] PerMatchup(double[] sums, double[] matchups)
    {
        double[] means = new double[sums.Length];
        for (int hand = 0; hand < means.Length; hand++)
            means[hand] = matchups[hand] > 0 ? sums[hand] / matchups[hand] : 0;
        return means;
    }

    public static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (int hand = 0; hand < first.Length; hand++)
            sum += first[hand] * second[hand];
        return sum;
    }

    /// <summary>Turns [action][hand] weights into probabilities. A hand without weight plays uniformly.</summary>
    public static void Normalize(double[][] weights)
    {
        for (int hand = 0; hand < weights[0].Length; hand++)
        {
            double total = 0;
            foreach (double[] row in weights)
                total += row[hand];
            foreach (double[] row in weights)
                row[hand] = total > 0 ? row[hand] / total : 1.0 / weights.Length;
        }
    }
}
