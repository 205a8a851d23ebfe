namespace Cfr.Games.Poker.Holdem;

internal enum BetSizeKind
{
    /// <summary>As in 60%: a percentage of the pot after calling.</summary>
    PotShare,

    /// <summary>As in 2.5x: a multiple of the bet that is raised.</summary>
    Multiple,

    /// <summary>As in 40c or 40c3r: so much above the current bet.</summary>
    Fixed,

    /// <summary>As in e, 2e or 2e80%: the same share of the pot each time, so that the last bet is all-in.</summary>
    Geometric,

    AllIn,
}

/// <summary>One way to size a bet or a raise.</summary>
internal sealed class BetSize
{
    // Far above any stack, and low enough that a sum of a few amounts cannot overflow.
    private const double MostChips = 1e17;

    public required BetSizeKind Kind { get; init; }

    /// <summary>The number before the letter, or 0 if there is none.</summary>
    public required decimal Amount { get; init; }

    /// <summary>The most bets after which a fixed size is offered, or the most percent of a geometric one.</summary>
    public required decimal? Limit { get; init; }

    /// <summary>The size as it is written.</summary>
    public required string Text { get; init; }

    /// <summary>Gives a warning at the place where the size is written.</summary>
    public required Action<string> Warn { get; init; }

    /// <summary>Rounds to the nearest chip, and halves up.</summary>
    public static long Round(double chips) => long.CreateSaturating(Math.Min(Math.Floor(chips + 0.5), MostChips));

    /// <summary>The total for the street, before any clamping, or null if this size is not offered.</summary>
    public long? Total(BetSituation at) => Kind switch
    {
        BetSizeKind.PotShare or BetSizeKind.Geometric => at.Bet + Round(ExactIncrease(at)),
        BetSizeKind.Multiple => Round((double)Amount * at.Bet),
        BetSizeKind.Fixed when at.Bets > Limit => null,
        BetSizeKind.Fixed => at.Bet + (long)(Amount * at.ChipsInUnit),
        _ => at.AllIn,
    };

    /// <summary>The chips by which the size tops the current bet, before rounding.</summary>
    public double ExactIncrease(BetSituation at) => Kind switch
    {
        BetSizeKind.PotShare => (double)Amount / 100 * at.Pot,
        BetSizeKind.Geometric => at.Pot * GeometricShare(at),
        BetSizeKind.Multiple => (double)(Amount - 1) * at.Bet,
        BetSizeKind.Fixed => (double)(Amount * at.ChipsInUnit),
        _ => at.AllIn - at.Bet,
    };

    /// <summary>
    /// The share of the pot that ends all-in when it is bet and called k times, up to the limit:
    /// ((2 (all-in − bet) / pot + 1)^(1/k) − 1) / 2. Here k is the amount, or else the streets left, less the street's
    /// earlier raises, and at least 1.
    /// </summary>
    private double GeometricShare(BetSituation at)
    {
        long plannedBets = Amount > 0 ? (long)Amount : at.StreetsLeft;
        int earlierRaises = Math.Max(0, at.Bets - 1);
        long betsLeft = Math.Max(1, plannedBets - earlierRaises);
        double potGrowth = (2.0 * (at.AllIn - at.Bet) / at.Pot) + 1;
        double share = (Math.Pow(potGrowth, 1.0 / betsLeft) - 1) / 2;
        return Limit is { } mostPercent ? Math.Min(share, (double)mostPercent / 100) : share;
    }
}
