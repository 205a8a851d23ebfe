namespace Cfr.Games.Poker;

/// <summary>
/// Starts a <see cref="Spot"/> before the flop, heads-up. The small blind is ip, and acts first there. Amounts have
/// at most three decimals.
/// </summary>
public sealed record Preflop
{
    /// <summary>What ip posts.</summary>
    public required decimal SmallBlind { get; init; }

    /// <summary>What oop posts. It is the first bet, so <c>2.5x</c> raises to two and a half of it.</summary>
    public required decimal BigBlind { get; init; }

    /// <summary>What each player posts besides.</summary>
    public decimal Ante { get; init; }

    /// <summary>The raises of both players, written as in <see cref="StreetSizes"/>.</summary>
    public string? Raise { get; init; }

    /// <summary>Replaces <see cref="Raise"/> for the big blind.</summary>
    public string? OopRaise { get; init; }

    /// <summary>Replaces <see cref="Raise"/> for the small blind.</summary>
    public string? IpRaise { get; init; }

    /// <summary>Whether the small blind may call the big blind. It may by default.</summary>
    public bool Limp { get; init; } = true;

    /// <summary>
    /// The flops, written as for <see cref="Spot.ToStudy"/>. They are needed only if some line sees one with chips
    /// behind.
    /// </summary>
    public string? Flops { get; init; }
}
