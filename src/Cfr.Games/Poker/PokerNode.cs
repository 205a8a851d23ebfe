using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>What a solver's strategy does at one decision of a poker game, and what each hand is worth there.</summary>
/// <remarks>
/// A node is a copy. It keeps the figures of the iteration at which it was read, and stays usable after the solve
/// has gone on or the solver has been disposed. Ask the solver for <see cref="Line"/> again to get newer figures.
/// </remarks>
public sealed class PokerNode
{
    internal PokerNode(PokerLine line, long iterations, PokerHand[] hands)
    {
        Line = line;
        Iterations = iterations;
        Hands = hands;
        Equity = Mean(hands, hand => hand.Equity);
        Value = Mean(hands, hand => hand.Value);
        Probabilities = MeanProbabilities(hands, line.Actions.Count);
    }

    /// <summary>The way to this decision. <see cref="PokerLine.After"/> goes on from it.</summary>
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

    /// <summary>
    /// The hands of the player to act that the board allows, from the highest cards down. Those that never get
    /// here are included, with a reach of 0.
    /// </summary>
    public IReadOnlyList<PokerHand> Hands { get; }

    /// <summary>
    /// How often the range takes each action, with each hand counted by its <see cref="PokerHand.Frequency"/>.
    /// It is null if no hand gets here.
    /// </summary>
    public IReadOnlyList<double>? Probabilities { get; }

    /// <summary>The mean of the hands' equities by their frequency, or null if no hand gets here with one.</summary>
    public double? Equity { get; }

    /// <summary>The mean of the hands' values by their frequency, or null if no hand gets here with one.</summary>
    public double? Value { get; }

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
        string name = CardSet.Name(held);
        return Hands.FirstOrDefault(hand => hand.Cards == name);
    }

    private static double[]? MeanProbabilities(PokerHand[] hands, int actions)
    {
        double[] means = new double[actions];
        for (int action = 0; action < actions; action++)
        {
            if (Mean(hands, hand => hand.Probabilities[action]) is not { } mean) return null;
            means[action] = mean;
        }
        return means;
    }

    /// <summary>The weighted mean over the hands that have the figure, or null if none of them gets here.</summary>
    private static double? Mean(PokerHand[] hands, Func<PokerHand, double?> figureOf)
    {
        double weightedSum = 0;
        double totalWeight = 0;
        foreach (PokerHand hand in hands)
        {
            if (figureOf(hand) is not { } figure) continue;
            weightedSum += hand.Weight * figure;
            totalWeight += hand.Weight;
        }
        return totalWeight > 0 ? weightedSum / totalWeight : null;
    }
}
