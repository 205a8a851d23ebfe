namespace Cfr.Games.Poker;

/// <summary>Has a <see cref="Spot"/> pay Malmuth-Harville prize equity for the stacks with which it ends.</summary>
public sealed record Icm
{
    /// <summary>The prizes that are still to be won, from the first place down.</summary>
    public required IReadOnlyList<decimal> Payouts { get; init; }

    /// <summary>
    /// The chips behind as the spot starts, without the pot and before any blinds: those of oop, those of ip, and then
    /// those of everyone else in the tournament.
    /// </summary>
    public required IReadOnlyList<decimal> Stacks { get; init; }

    /// <summary>What reports call the payouts, such as <c>dollars</c>.</summary>
    public string? Unit { get; init; }
}
