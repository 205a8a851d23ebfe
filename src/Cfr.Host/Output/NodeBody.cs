using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>
/// A <see cref="PokerNode"/> as JSON. <c>Deals</c> has, for each action, the number of cards dealt before the next
/// decision, or null if the action ends the betting.
/// </summary>
internal sealed record NodeBody(
    string Line,
    int Player,
    string Board,
    double Pot,
    IReadOnlyList<string> Actions,
    IReadOnlyList<int?> Deals,
    IReadOnlyList<string> Deck,
    IReadOnlyList<double?> Frequencies,
    double? Equity,
    double? Value,
    IReadOnlyList<HandBody> Hands)
{
    public static NodeBody Of(PokerNode node) => new(
        Line: node.Line.ToString(),
        Player: node.Player,
        Board: node.Board,
        Pot: node.Pot,
        Actions: node.Actions,
        Deals: [.. node.Actions.Select(action => CardsBeforeDecision(node.Line.After(action)))],
        Deck: node.Line.Deck,
        Frequencies: [.. node.Actions.Select((_, action) => node.Probabilities?[action])],
        Equity: node.Equity,
        Value: node.Value,
        Hands: [.. node.Hands.Select(HandBody.Of)]);

    private static int? CardsBeforeDecision(PokerLine line) =>
        line.Kind is PokerLineKind.Fold or PokerLineKind.Showdown ? null : line.CardsToDeal;
}

/// <summary>A <see cref="PokerHand"/> as JSON.</summary>
internal sealed record HandBody(
    string Hand,
    double Reach,
    double? Equity,
    double? Value,
    IReadOnlyList<double> Probabilities,
    IReadOnlyList<double>? ActionValues)
{
    public static HandBody Of(PokerHand hand) =>
        new(hand.Cards, hand.Reach, hand.Equity, hand.Value, hand.Probabilities, hand.ActionValues);
}
