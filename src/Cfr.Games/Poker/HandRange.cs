using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Poker;

/// <summary>The hands that one player can hold, in increasing order of their bits, and their weights.</summary>
internal sealed record HandRange(ulong[] Hands, double[] Weights)
{
    /// <summary>For each of another player's hands, the reach of this range's hands that it does not block.</summary>
    /// <param name="reach">One for each hand of this range.</param>
    /// <param name="others">The other player's hands.</param>
    [MethodImpl(Jit.Hot)]
    public double[] UnblockedReach(double[] reach, ulong[] others)
    {
        double[] sums = new double[others.Length];
        for (int other = 0; other < others.Length; other++)
        {
            double sum = 0;
            for (int hand = 0; hand < Hands.Length; hand++)
                sum += (Hands[hand] & others[other]) == 0 ? reach[hand] : 0;
            sums[other] = sum;
        }
        return sums;
    }

    /// <summary>The sum of the weights of the hands that hold none of these cards.</summary>
    public double WeightWithout(ulong cards)
    {
        double sum = 0;
        for (int hand = 0; hand < Hands.Length; hand++)
        {
            if ((Hands[hand] & cards) == 0) sum += Weights[hand];
        }
        return sum;
    }
}
