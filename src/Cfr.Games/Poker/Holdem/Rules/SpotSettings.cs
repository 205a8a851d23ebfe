using System.Runtime.CompilerServices;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker.Holdem;

/// <summary>A spot's money, thresholds and sizes. Amounts are in chips, the least amount that can be bet.</summary>
internal sealed record SpotSettings
{
    // The flops of a study share one instance, and a large field's prize equity is too slow to set up for each.
    private static readonly ConditionalWeakTable<SpotSettings, SpotPayoffs> KnownPayoffs = [];

    /// <summary>What is in the pot before the two players put in anything, even their blinds.</summary>
    public required long Pot { get; init; }

    public required long Stack { get; init; }

    /// <summary>How many chips make one of the amounts that the user gives and sees: 1, 100 or 1,000.</summary>
    public required int ChipsInUnit { get; init; }

    /// <summary>What the user's amounts are called.</summary>
    public required string Unit { get; init; }

    /// <summary>From the street where the spot starts to the river.</summary>
    public required StreetTexts[] Streets { get; init; }

    public required decimal Rake { get; init; }

    public required long? RakeCap { get; init; }

    public required decimal AllInThreshold { get; init; }

    public required decimal ForceAllInThreshold { get; init; }

    public required decimal MergeThreshold { get; init; }

    public required DeckRules Deck { get; init; }

    /// <summary>Null unless the spot starts before the flop.</summary>
    public required PreflopSettings? Preflop { get; init; }

    /// <summary>Null unless the spot is played for prizes.</summary>
    public required IcmSettings? Icm { get; init; }

    /// <summary>What oop and ip have put in as play starts. A stack that is too short posts what it has.</summary>
    public long[] Posted => Preflop is { } preflop
        ? [Math.Min(preflop.Ante + preflop.BigBlind, Stack), preflop.Ante + preflop.SmallBlind]
        : [0, 0];

    public SpotPayoffs Payoffs => KnownPayoffs.GetValue(this, settings => settings.MakePayoffs());

    private SpotPayoffs MakePayoffs()
    {
        if (Icm is null) return new ChipPayoffs(ChipsInUnit);
        double[] payouts = Array.ConvertAll(Icm.Payouts, payout => (double)payout);
        double[] stacks = Array.ConvertAll(Icm.Stacks, stack => (double)(stack * ChipsInUnit));
        return new PrizePayoffs(payouts, stacks, Pot);
    }
}

/// <summary>The forced bets in chips, and whether the small blind may call the big one with chips behind.</summary>
internal sealed record PreflopSettings(long SmallBlind, long BigBlind, long Ante, bool Limps);

/// <summary>A checked <see cref="Poker.Icm"/>. The stacks are in the user's unit, and no payout is 0.</summary>
internal sealed record IcmSettings(decimal[] Payouts, decimal[] Stacks, string Unit);

/// <summary>The lists of a <see cref="StreetRules"/> as texts, such as <c>33%, a</c>.</summary>
internal sealed record StreetTexts(string[] Bets, string[] Raises, string? Donks);
