namespace Cfr.Games.Poker;

/// <summary>A fixed strategy for some hands at a decision of a <see cref="Spot"/>.</summary>
/// <remarks>
/// A lock binds the best response too. Where locks overlap, the one of higher <see cref="Priority"/> holds, and then
/// the one that names more cards. After that come locks on named hands, the fewest first; then locks by class, in the
/// order given; and then locks on the whole range.
/// </remarks>
public sealed record SpotLock
{
    /// <summary>The way to the decision, such as <c>x b120 c | x</c>, in which <c>|</c> is any card.</summary>
    public required string Line { get; init; }

    /// <summary>
    /// The hands that are bound, or null for all. It is a range without weights, and may name classes too, as in
    /// <c>top pair, flush draw, AKs</c>. A class is judged on the board at the decision.
    /// </summary>
    public string? Hands { get; init; }

    /// <summary>The probability of each action by its name. They add up to 1, and an action left out has 0.</summary>
    public required IReadOnlyDictionary<string, double> Play { get; init; }

    /// <summary>Of two locks that overlap, the one with the higher number holds, whatever they name.</summary>
    public int Priority { get; init; }
}
