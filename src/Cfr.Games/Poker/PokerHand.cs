namespace Cfr.Games.Poker;

/// <summary>One hand of the player to act at a <see cref="PokerNode"/>.</summary>
/// <remarks>
/// The equity and the values are null in a game of more than two players, and where the opponent does not get here
/// with any hand that this one leaves possible. Values are in the game's unit and count from the node on: chips that
/// are already in the pot cost nothing, so a fold is worth 0.
/// </remarks>
public sealed class PokerHand
{
    internal PokerHand(string cards, double reach, double[] probabilities, HandValues? values)
    {
        Cards = cards;
        Reach = reach;
        Probabilities = probabilities;
        Equity = values?.Equity;
        ActionValues = values?.ActionValues;
        Value = ActionValues?.Zip(probabilities, (value, probability) => value * probability).Sum();
    }

    /// <summary>The cards, highest first, such as <c>AsKh</c>. Suits rank c, d, h, s.</summary>
    public string Cards { get; }

    /// <summary>The hand's weight in the range, times the probabilities of its own actions so far.</summary>
    public double Reach { get; }

    /// <summary>
    /// The probability that the player holds this hand here. The frequencies add up to 1, or are all 0 if no hand
    /// gets here. They allow for the opponent's hands that each hand blocks, unless the opponent never gets here or
    /// there are more than two players: then they are in proportion to <see cref="Reach"/>.
    /// </summary>
    public double Frequency { get; internal init; }

    /// <summary>The strategy: a probability for each of the node's actions.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <summary>
    /// The chance to win a showdown against the opponent's range here, over all cards to come. A tie counts half.
    /// </summary>
    public double? Equity { get; }

    /// <summary>What the hand can expect when both players follow their strategies from here.</summary>
    public double? Value { get; }

    /// <summary>For each of the node's actions, what the hand can expect if it takes that action.</summary>
    public IReadOnlyList<double>? ActionValues { get; }

    /// <summary>The <see cref="Frequency"/> before it is divided by the sum over all hands.</summary>
    internal double Weight { get; init; }
}
