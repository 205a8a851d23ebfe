namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// What shapes a spot's betting tree, once checked. Amounts are in chips. A game keeps only the settings, as the sizes
/// refer to the whole text of the spot's file.
/// </summary>
internal sealed class SpotRules(SpotSettings settings, StreetRules[] streets)
{
    public SpotSettings Settings => settings;

    public long Pot => settings.Pot;

    public long Stack => settings.Stack;

    public int ChipsInUnit => settings.ChipsInUnit;

    public PreflopSettings? Preflop => settings.Preflop;

    /// <summary>From the street where the spot starts to the river.</summary>
    public StreetRules[] Streets => streets;

    public double AllInThreshold => (double)settings.AllInThreshold;

    public double ForceAllInThreshold => (double)settings.ForceAllInThreshold;

    public double MergeThreshold => (double)settings.MergeThreshold;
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

    public StreetTexts ToTexts() =>
        new(Array.ConvertAll(Bets, ListOf), Array.ConvertAll(Raises, ListOf), Donks is null ? null : ListOf(Donks));

    private static string ListOf(BetSize[] sizes) => string.Join(", ", sizes.Select(size => size.Text));
}
