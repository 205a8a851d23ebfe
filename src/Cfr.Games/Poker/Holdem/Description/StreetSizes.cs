namespace Cfr.Games.Poker;

/// <summary>The bet and raise sizes on one street of a <see cref="Spot"/>.</summary>
/// <remarks>
/// Each property is a list such as <c>33%, 75%, a</c>. A size is a share of the pot (<c>60%</c>), a multiple of the
/// bet that is raised (<c>2.5x</c>), a fixed amount (<c>40c</c>), geometric (<c>e</c>) or all-in (<c>a</c>).
/// The empty list gives no sizes, and null leaves the property out.
/// </remarks>
public sealed record StreetSizes
{
    /// <summary>The bets of both players.</summary>
    public string? Bet { get; init; }

    /// <summary>The raises of both players.</summary>
    public string? Raise { get; init; }

    /// <summary>Replaces <see cref="Bet"/> for the player who acts first.</summary>
    public string? OopBet { get; init; }

    /// <summary>Replaces <see cref="Bet"/> for the player who acts last.</summary>
    public string? IpBet { get; init; }

    /// <summary>Replaces <see cref="Raise"/> for the player who acts first.</summary>
    public string? OopRaise { get; init; }

    /// <summary>Replaces <see cref="Raise"/> for the player who acts last.</summary>
    public string? IpRaise { get; init; }

    /// <summary>Replaces the first player's bets after that player ended the last street by calling.</summary>
    public string? Donk { get; init; }
}
