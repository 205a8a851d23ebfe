namespace Cfr.Engine;

/// <summary>
/// The learner of one information set between two iterations. The values and the reach are those of the strategies
/// that all players would play next.
/// </summary>
public sealed class InfosetReading
{
    internal InfosetReading()
    {
    }

    /// <summary>The probability with which each action would be played next. It is not the average strategy.</summary>
    public IReadOnlyList<double> CurrentStrategy { get; internal init; } = [];

    /// <summary>
    /// Each action's regret as the rule keeps it, clipped and discounted, in payoff units. For a minimizer of your own
    /// it is the first number that it keeps for each action. With <c>phi=internal</c> there is one for each move of an
    /// action i to another j, and with <c>phi=swap</c> one for each i and j, ordered by i and then by j.
    /// </summary>
    public IReadOnlyList<double> Regrets { get; internal init; } = [];

    /// <summary>
    /// Each action's counterfactual value: its expected payoff times <see cref="OthersReach"/>.
    /// </summary>
    public IReadOnlyList<double> Values { get; internal init; } = [];

    /// <summary>The probability that the player's own actions lead to the set.</summary>
    public double Reach { get; internal init; }

    /// <summary>The probability that chance and the other players lead to the set, summed over its histories.</summary>
    public double OthersReach { get; internal init; }

    /// <summary>What a minimizer or a predictor of your own keeps at the set, in its order. Else it is empty.</summary>
    public IReadOnlyList<double> State { get; internal init; } = [];
}
