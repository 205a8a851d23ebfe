namespace Cfr.Games.Poker.Holdem;

/// <summary>A spot's money and sizes, once checked. Amounts are in chips, the least amount that can be bet.</summary>
internal sealed class SpotRules
{
    public required long Pot { get; init; }

    public required long Stack { get; init; }

    /// <summary>How many chips make one of the amounts that the user gives and sees: 1 or 100.</summary>
    public required int ChipsInUnit { get; init; }

    /// <summary>What the user's amounts are called.</summary>
    public required string Unit { get; init; }

    /// <summary>From the street where the spot starts to the river.</summary>
    public required StreetRules[] Streets { get; init; }

    public required double Rake { get; init; }

    /// <summary>Infinite if there is no cap.</summary>
    public required double RakeCap { get; init; }

    public required double AllInThreshold { get; init; }

    public required double ForceAllInThreshold { get; init; }

    public required double MergeThreshold { get; init; }
}

/// <summary>A street's sizes.</summary>
/// <param name="Bets">For each player.</param>
/// <param name="Raises">For each player.</param>
/// <param name="Donks">Null where the first player's ordinary bets apply.</param>
internal sealed record StreetRules(BetSize[][] Bets, BetSize[][] Raises, BetSize[]? Donks)
{
    /// <summary>The rules of a street without sizes.</summary>
    public static StreetRules None { get; } = new(Bets: [[], []], Raises: [[], []], Donks: null);

    public IEnumerable<BetSize> AllSizes => [.. Bets[0], .. Bets[1], .. Raises[0], .. Raises[1], .. Donks ?? []];
}
