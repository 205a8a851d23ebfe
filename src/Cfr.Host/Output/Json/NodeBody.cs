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
    IReadOnlyList<HandBody> Hands,
    string Kind,
    double? Stack,
    IReadOnlyList<double?> PotShares,
    double? Reached,
    bool Resolved,
    bool Locked,
    bool Rare,
    IReadOnlyList<string> RareActions,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<RangeBody> Ranges)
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
        Hands: [.. node.Hands.Select(HandBody.Of)],
        Kind: Json.Word<PokerLineKind>(node.Line.Kind)!,
        Stack: node.Line.Stack,
        PotShares: node.Line.PotShares,
        Reached: node.Reached,
        Resolved: node.IsResolved,
        Locked: node.IsLocked,
        Rare: node.IsRare,
        RareActions: node.RareActions,
        Warnings: [.. NodeText.Warnings(node)],
        Ranges: [.. node.Ranges.Select(RangeBody.Of)]);

    private static int? CardsBeforeDecision(PokerLine line) =>
        line.Kind is PokerLineKind.Fold or PokerLineKind.Showdown ? null : line.CardsToDeal;
}

/// <summary>A hand of the player to act as JSON.</summary>
internal sealed record HandBody(
    string Hand,
    double Reach,
    double? Equity,
    double? Value,
    IReadOnlyList<double> Probabilities,
    IReadOnlyList<double>? ActionValues,
    string? Made,
    IReadOnlyList<string> Draws,
    bool Locked)
{
    public static HandBody Of(PokerHand hand) => new(
        hand.Cards,
        hand.Reach,
        hand.Equity,
        hand.Value,
        hand.Probabilities,
        hand.ActionValues,
        hand.Made,
        hand.Draws,
        hand.IsLocked);
}

/// <summary>A <see cref="PokerRange"/> as JSON.</summary>
internal sealed record RangeBody(
    double Combos, double? Equity, double? Value, double? Realization, IReadOnlyList<RangeHandBody> Hands)
{
    public static RangeBody Of(PokerRange range) =>
        new(range.Combos, range.Equity, range.Value, range.Realization, [.. range.Hands.Select(RangeHandBody.Of)]);
}

/// <summary>A hand of either range as JSON.</summary>
internal sealed record RangeHandBody(
    string Hand, double Reach, double? Equity, double? Value, string? Made, IReadOnlyList<string> Draws, bool Locked)
{
    public static RangeHandBody Of(PokerHand hand) =>
        new(hand.Cards, hand.Reach, hand.Equity, hand.Value, hand.Made, hand.Draws, hand.IsLocked);
}
