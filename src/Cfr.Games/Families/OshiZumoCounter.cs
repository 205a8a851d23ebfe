namespace Cfr.Games.Families;

/// <summary>
/// Counts the tree of <see cref="OshiZumo"/> by positions, which many histories share. An estimate from random play
/// would fall far short, since most leaves follow long runs of low bids.
/// </summary>
internal sealed class OshiZumoCounter(OshiZumoRules rules)
{
    // No game of so many leaves can be listed, so the count stops there, as a lower bound.
    private const double EnoughLeaves = 1e10;

    // This many pairs of bids take about a tenth of a second.
    private const int MostSteps = 3_000_000;

    private const int InfosetsPerRound = 2;

    private readonly Dictionary<OshiZumoPosition, EstimatedSize> sizes = [];
    private int steps;

    private bool IsOutOfSteps => steps > MostSteps;

    /// <summary>
    /// The size, or null if the count takes too long. That needs very many bids in each round, and then random play
    /// finds enough leaves.
    /// </summary>
    public static EstimatedSize? SizeOf(OshiZumoRules rules)
    {
        var counter = new OshiZumoCounter(rules);
        EstimatedSize size = counter.SizeFrom(rules.Start);
        return counter.IsOutOfSteps ? null : size;
    }

    private EstimatedSize SizeFrom(OshiZumoPosition position)
    {
        steps++;
        if (rules.IsOver(position)) return new EstimatedSize(Leaves: 1);

        position = position with { RoundsLeft = MostRoundsFrom(position) };
        if (position.RoundsLeft == 1)
        {
            int pairsOfBids = rules.Bids(position.FirstCoins).Count * rules.Bids(position.SecondCoins).Count;
            return new EstimatedSize(Leaves: pairsOfBids, InfosetsPerRound);
        }

        if (!sizes.TryGetValue(position, out EstimatedSize size))
            sizes[position] = size = SumOverBids(position);
        return size;
    }

    /// <summary>Where the coins run out before the horizon, positions that differ only in it have one size.</summary>
    private int MostRoundsFrom(OshiZumoPosition position)
    {
        if (rules.MinBid == 0) return position.RoundsLeft;
        int mostCoins = Math.Max(position.FirstCoins, position.SecondCoins);
        return Math.Min(position.RoundsLeft, (mostCoins + rules.MinBid - 1) / rules.MinBid);
    }

    private EstimatedSize SumOverBids(OshiZumoPosition position)
    {
        double leaves = 0;
        double infosets = InfosetsPerRound;
        for (int first = rules.LeastBid(position.FirstCoins); first <= position.FirstCoins; first++)
        {
            for (int second = rules.LeastBid(position.SecondCoins); second <= position.SecondCoins; second++)
            {
                EstimatedSize branch = SizeFrom(position.After(first, second));
                leaves += branch.Leaves;
                infosets += branch.Infosets;
                if (leaves >= EnoughLeaves || IsOutOfSteps) return new EstimatedSize(leaves, infosets);
            }
        }
        return new EstimatedSize(leaves, infosets);
    }
}
