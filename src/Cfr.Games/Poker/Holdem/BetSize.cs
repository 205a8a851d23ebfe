namespace Cfr.Games.Poker.Holdem;

/// <summary>The state of a street that a size depends on. Amounts are in chips, and bets are totals for the street.</summary>
/// <param name="Bet">The current bet, or 0.</param>
/// <param name="Pot">The pot after a call.</param>
/// <param name="AllIn">The most that the player can bet.</param>
/// <param name="Bets">The bets and raises so far.</param>
/// <param name="StreetsLeft">This one included.</param>
/// <param name="ChipsInUnit">The chips in one of the file's amounts.</param>
internal readonly record struct Facing(long Bet, long Pot, long AllIn, int Bets, int StreetsLeft, int ChipsInUnit);

/// <summary>One way to size a bet or a raise; docs/spots.md has the formulas.</summary>
/// <param name="Kind">Its letter: %, x, c, e or a.</param>
/// <param name="Amount">The number before the letter, or 0.</param>
/// <param name="Limit">The cap on raises of c, or on the percentage of e.</param>
internal sealed record BetSize(char Kind, decimal Amount, decimal? Limit)
{
    /// <summary>As it is written.</summary>
    public required string Text { get; init; }

    /// <summary>Its place in the file.</summary>
    public required int Offset { get; init; }

    public static long Round(double chips) => long.CreateSaturating(Math.Min(Math.Floor(chips + 0.5), 1e17));

    /// <summary>The total for the street, before any clamping, or null if this size is not on offer.</summary>
    public long? Total(Facing at) => Kind switch
    {
        '%' or 'e' => at.Bet + Round(ExactIncrease(at)),
        'x' => Round((double)Amount * at.Bet),
        'c' => at.Bets > Limit ? null : at.Bet + (long)(Amount * at.ChipsInUnit),
        _ => at.AllIn,
    };

    /// <summary>The chips by which the size tops the current bet, before rounding.</summary>
    public double ExactIncrease(Facing at) => Kind switch
    {
        '%' => (double)Amount / 100 * at.Pot,
        'e' => at.Pot * Math.Min(Growth(at), (double?)Limit / 100 ?? double.PositiveInfinity),
        'x' => (double)(Amount - 1) * at.Bet,
        'c' => (double)(Amount * at.ChipsInUnit),
        _ => at.AllIn - at.Bet,
    };

    /// <summary>The share of the pot that, bet and called on each street, ends all-in.</summary>
    private double Growth(Facing at) =>
        (Math.Pow((2.0 * (at.AllIn - at.Bet) / at.Pot) + 1, 1.0 / Math.Max(1, (Amount > 0 ? (long)Amount : at.StreetsLeft) - Math.Max(0, at.Bets - 1))) - 1) / 2;
}
