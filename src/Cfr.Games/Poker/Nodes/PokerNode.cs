using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>One point of a poker game under a strategy: the ranges, what they do, and what they are worth.</summary>
/// <remarks>
/// A node is a copy. It keeps the figures of the iteration at which it was read, and stays usable after the solve
/// has gone on or the solver has been disposed. Ask the solver for <see cref="Line"/> again to get newer figures.
/// </remarks>
public sealed class PokerNode
{
    // A strategy is trained in proportion to how often its node is reached.
    internal const double LeastTrustedReach = 0.001;

    private readonly PokerRange? acting;

    internal PokerNode(PokerLine line, long iterations, PokerRange[] ranges)
    {
        Line = line;
        Iterations = iterations;
        Ranges = ranges;
        acting = line.Player > 0 ? ranges[line.Player - 1] : null;
        Probabilities = PokerRange.MeanProbabilities(Hands, line.Actions.Count);
    }

    /// <summary>The way to this node. <see cref="PokerLine.After"/> goes on from it.</summary>
    public PokerLine Line { get; }

    /// <summary>How many iterations the solver had done when this node was read.</summary>
    public long Iterations { get; }

    /// <inheritdoc cref="PokerLine.Board"/>
    public string Board => Line.Board;

    /// <inheritdoc cref="PokerLine.Pot"/>
    public double Pot => Line.Pot;

    /// <inheritdoc cref="PokerLine.Player"/>
    public int Player => Line.Player;

    /// <inheritdoc cref="PokerLine.Actions"/>
    public IReadOnlyList<string> Actions => Line.Actions;

    /// <summary>Each player's range, in the players' order.</summary>
    public IReadOnlyList<PokerRange> Ranges { get; }

    /// <summary>The <see cref="PokerRange.Hands"/> of the player to act. There are none if nobody is.</summary>
    public IReadOnlyList<PokerHand> Hands => acting?.Hands ?? [];

    /// <summary>
    /// How often the range takes each action, with each hand counted by its <see cref="PokerHand.Frequency"/>.
    /// It is null if no hand gets here.
    /// </summary>
    public IReadOnlyList<double>? Probabilities { get; }

    /// <summary>The <see cref="PokerRange.Equity"/> of the player to act, or null if nobody is.</summary>
    public double? Equity => acting?.Equity;

    /// <summary>The <see cref="PokerRange.Value"/> of the player to act, or null if nobody is.</summary>
    public double? Value => acting?.Value;

    /// <summary>
    /// The probability that both players take this line, given its cards. It is null unless there are two players.
    /// </summary>
    public double? Reached { get; internal init; }

    /// <summary>
    /// Whether the node is reached less than once in 1,000 times. Then its strategy is not to be trusted.
    /// </summary>
    public bool IsRare => Reached < LeastTrustedReach;

    /// <summary>The actions that lead to a rare node with play still to come. Do not trust their values.</summary>
    public IReadOnlyList<string> RareActions => [.. Actions.Where((_, action) => LeadsToRarePlay(action))];

    /// <summary>Whether the node is below the streets that a solution file keeps, and was solved again.</summary>
    public bool IsResolved { get; internal init; }

    /// <summary>Whether a lock fixes the strategy of some hands here.</summary>
    public bool IsLocked => Hands.Any(hand => hand.IsLocked);

    /// <summary>The weight, in the starting ranges, of all pairs of hands that can meet on this board.</summary>
    internal double StartingPairWeight { get; init; }

    /// <summary>The hand with these cards, or null if it is not among <see cref="Hands"/>.</summary>
    /// <param name="cards">Cards in any order, such as <c>AsKh</c>.</param>
    /// <exception cref="InputException">The text is not as many different cards as a player holds.</exception>
    public PokerHand? FindHand(string cards)
    {
        ArgumentNullException.ThrowIfNull(cards);
        Dealing dealing = Line.Game.Dealing;
        if (dealing.ParseHand(cards) is not { } held)
        {
            string example = CardSet.Name(dealing.Ranges[Line.End.Node.Player].Hands[^1]);
            string problem = $"this is not a hand of {Printable.Count(dealing.HoleCards, "card")}";
            throw new InputException($"hand {Printable.Quote(cards)}", problem, $"Write one such as {example}");
        }
        return Hands.FirstOrDefault(hand => hand.Held == held);
    }

    /// <summary>
    /// The sum of the products of the two reaches, over all pairs of hands that share no card. It is null unless there
    /// are two players. A hand's part of it is its <see cref="PokerHand.Frequency"/>.
    /// </summary>
    public double? Matchups() => Reached * StartingPairWeight;

    /// <summary>
    /// The probability that the line's cards are dealt and both players take it, where <see cref="Reached"/> takes the
    /// cards as given. It is null unless there are two players.
    /// </summary>
    public double? GlobalFrequency()
    {
        if (Matchups() is not { } matchups) return null;
        double frequency = matchups / Line.Game.StartingPairWeight(cards: 0);
        foreach (double probability in Line.Game.Dealing.ProbabilitiesOf(Line.End.Dealt))
            frequency *= probability;
        return frequency;
    }

    private bool LeadsToRarePlay(int action) =>
        !Line.End.Node.Children[action].EndsTheBetting && Reached * (Probabilities?[action] ?? 0) < LeastTrustedReach;
}
