namespace Cfr.Games.Poker;

/// <summary>A fixed strategy for some hands at a decision of a <see cref="Spot"/>.</summary>
/// <remarks>
/// A lock binds the best response too. Where locks overlap, the one that names more cards holds, and then the one
/// with fewer hands.
/// </remarks>
public sealed record SpotLock
{
    /// <summary>The way to the decision, such as <c>x b120 c | x</c>, in which <c>|</c> is any card.</summary>
    public required string Line { get; init; }

    /// <summary>The hands that are bound, as a range without weights, or null for all.</summary>
    public string? Hands { get; init; }

    /// <summary>The probability of each action by its name. They add up to 1, and an action left out has 0.</summary>
    public required IReadOnlyDictionary<string, double> Play { get; init; }
}
