using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cfr.Games.Poker;

/// <summary>
/// The Poisson-binomial distribution of how many players have an exponential time below a given one, when their rates
/// are their stacks. Counts that leave no paid place are dropped. See <see cref="PrizeEquity"/>.
/// </summary>
internal sealed class PlayersAhead(double[] stacks, int paidPlaces)
{
    // Far below rounding, because the equity of a very short stack is itself a very small part of the prizes.
    private const double NegligibleProbability = 1e-30;

    // Indexed by count, and meaningful only from fewest to most. That span is empty when every paid place is taken.
    private readonly double[] probabilities = new double[paidPlaces + 1];
    private int fewest;
    private int most;

    /// <summary>Replaces the distribution by the one at <paramref name="time"/>.</summary>
    public void ComputeAt(double time)
    {
        probabilities[0] = 1;
        fewest = 0;
        most = 0;
        DropTails();
        for (int player = 0; player < stacks.Length && fewest <= most; player++)
        {
            AddPlayer(behind: Math.Exp(-stacks[player] * time));
            DropTails();
        }
    }

    /// <summary>The mean prize of the place after these players and <paramref name="alsoAhead"/> more.</summary>
    public double MeanPrize(double[] prizes, int alsoAhead)
    {
        double mean = 0;
        for (int count = fewest; count <= most && count + alsoAhead < prizes.Length; count++)
            mean += probabilities[count] * prizes[count + alsoAhead];

        return mean;
    }

    // Works from the highest count down, so that each probability is read before it is replaced.
    // Optimized from the first call, since most of the work is over before tiered compilation would get to it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPlayer(double behind)
    {
        double ahead = 1 - behind;
        int width = Vector<double>.Count;
        most++;
        probabilities[most] = 0;
        int count = most;
        for (; count - width >= fewest; count -= width)
        {
            int first = count - width + 1;
            var same = new Vector<double>(probabilities, first);
            var oneFewer = new Vector<double>(probabilities, first - 1);
            ((same * behind) + (oneFewer * ahead)).CopyTo(probabilities, first);
        }

        for (; count > fewest; count--)
            probabilities[count] = (probabilities[count] * behind) + (probabilities[count - 1] * ahead);

        probabilities[fewest] *= behind;
    }

    private void DropTails()
    {
        most = Math.Min(most, paidPlaces - 1);
        while (fewest <= most && probabilities[most] < NegligibleProbability)
            most--;

        while (fewest <= most && probabilities[fewest] < NegligibleProbability)
            fewest++;
    }
}
