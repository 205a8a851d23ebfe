namespace Cfr.Games.Poker;

/// <summary>
/// The Malmuth-Harville prize equity of either player in a hand, as a function of the chips that player ends it with.
/// </summary>
/// <remarks>
/// The model ranks players by independent exponential times whose rates are their stacks: the earliest takes first
/// place. Let K(t) count the players outside the hand whose times are below t, let A(t) be the mean payout with K(t)
/// players ahead, and B(t) that with one more. A player with x of the two players' T chips then has the equity
/// <code>
///   ∫ x exp(-xt) [exp(-(T-x)t) A(t) + (1 - exp(-(T-x)t)) B(t)] dt
///     = x ∫ exp(-Tt) (A(t) - B(t)) dt + x ∫ exp(-xt) B(t) dt.
/// </code>
/// A and B do not depend on x, so they are computed once, at the nodes of a trapezoid rule. Payouts are counted from
/// last place's up, which makes B vanish for large t however small x is.
/// </remarks>
internal sealed class PrizeEquity
{
    // The rule has equal steps in u, where t = exp(u - exp(-u)) / (all chips). So u is log t wherever A and B vary,
    // and the times near zero take few nodes. The first node is at t = 5e-20 / (all chips).
    private const double FirstNode = -3.7;

    // A decay by exp(-50), or 2e-22, is below rounding even when summed over a large field.
    private const double NegligibleExponent = 50;

    private readonly double lastPayout;
    private readonly double linearCoefficient;
    private readonly (double Time, double WeightedPayout)[] nodes;

    /// <param name="payouts">From first place down, not rising, at most one to a player. Missing places pay 0.</param>
    /// <param name="otherStacks">The stacks of all but the two players in the hand, each above 0.</param>
    /// <param name="chipsOfBoth">The sum of the two players' stacks after the hand.</param>
    public PrizeEquity(double[] payouts, double[] otherStacks, double chipsOfBoth)
    {
        int players = otherStacks.Length + 2;
        double allChips = otherStacks.Sum() + chipsOfBoth;
        double smallestRate = otherStacks.Append(chipsOfBoth).Min();
        ArgumentOutOfRangeException.ThrowIfGreaterThan(payouts.Length, players);
        if (smallestRate <= 0 || !double.IsFinite(allChips))
            throw new ArgumentException("The other stacks and the chips of both players must be finite and above 0.");

        lastPayout = payouts.Length == players ? payouts[^1] : 0;
        double[] prizes = [.. payouts.Select(payout => payout - lastPayout).TakeWhile(prize => prize > 0)];
        var playersAhead = new PlayersAhead(otherStacks, prizes.Length);
        double step = Step(prizes.Length);
        List<(double, double)> weightedNodes = [];
        for (int node = 0; ; node++)
        {
            double u = FirstNode + (node * step);
            double time = Math.Exp(u - Math.Exp(-u)) / allChips;
            if (time * smallestRate > NegligibleExponent) break;

            playersAhead.ComputeAt(time);
            double aheadOfOpponent = playersAhead.MeanPrize(prizes, alsoAhead: 0);
            double behindOpponent = playersAhead.MeanPrize(prizes, alsoAhead: 1);

            // Every prize is taken, here and at all later times.
            if (aheadOfOpponent == 0) break;

            double weight = step * time * (1 + Math.Exp(-u));
            linearCoefficient += weight * Math.Exp(-chipsOfBoth * time) * (aheadOfOpponent - behindOpponent);
            weightedNodes.Add((time, weight * behindOpponent));
        }

        nodes = [.. weightedNodes];
    }

    /// <summary>
    /// The equity of the player who ends the hand with <paramref name="chips"/> while the opponent has the rest.
    /// A player with none takes last place. Safe to call from several threads.
    /// </summary>
    public double Of(double chips)
    {
        double equityPerChip = linearCoefficient;
        foreach ((double time, double weightedPayout) in nodes)
        {
            double exponent = chips * time;
            if (exponent > NegligibleExponent) break;

            equityPerChip += weightedPayout * Math.Exp(-exponent);
        }

        return lastPayout + (chips * equityPerChip);
    }

    // The logarithm of the time of place k has a deviation s of at least about 1 / sqrt(k), and the rule's error is
    // about exp(-2 (pi s / step)^2): 3e-18 with this step. The 10 covers small k, where the law is far from normal.
    private static double Step(int paidPlaces) => 0.7 / Math.Sqrt(paidPlaces + 10);
}
