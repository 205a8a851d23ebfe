using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>A <see cref="NodeReport"/> as JSON. <c>Deals</c> has, for each action, the cards dealt before the next decision, or null if there is none.</summary>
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
    public static NodeBody Of(NodeReport node) => new(
        node.Line.ToString(), node.Line.Node.Player + 1, node.BoardName, node.Pot, [.. node.Line.Node.Actions],
        [.. node.Line.Node.Children.Select(child => CardsBefore(child, node.Game.Dealing))],
        [.. Enumerable.Range(0, 64).Select(bit => (1UL << bit) & node.Game.Dealing.Deck & ~node.Board).Where(card => card != 0).Select(CardSet.Name)],
        [.. Enumerable.Range(0, node.Line.Node.Children.Length).Select(action => node.Mean(hand => hand.Probabilities[action]))],
        node.Mean(hand => hand.Equity), node.Mean(hand => hand.Value),
        [.. node.Hands.Select(hand => new HandBody(CardSet.Name(hand.Cards), hand.Reach, hand.Equity, hand.Value, hand.Probabilities, hand.ActionValues))]);

    private static int? CardsBefore(BetNode node, Dealing dealing) =>
        node.EndsTheBetting ? null : node.Kind == NodeKind.Deal ? dealing.BoardCards[node.Round] + CardsBefore(node.Children[0], dealing) : 0;
}

internal sealed record HandBody(string Hand, double Reach, double? Equity, double? Value, IReadOnlyList<double> Probabilities, IReadOnlyList<double>? ActionValues);
