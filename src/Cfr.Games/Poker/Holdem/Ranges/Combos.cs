using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Poker;

/// <summary>The 1,326 hands of hold'em, in the order of PioSOLVER and of a range of plain numbers.</summary>
public static class Combos
{
    /// <summary>The hands as <see cref="PokerHand.Cards"/> names them, from <c>2d2c</c> to <c>AsAh</c>.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. HoldemHands.All.Select(CardSet.Name)];

    /// <summary>
    /// Each hand's classes on a board, as <see cref="PokerHand.Made"/> and <see cref="PokerHand.Draws"/> give them
    /// with the full deck. A hand that the board blocks has no made class and no draws.
    /// </summary>
    /// <param name="board">Three to five cards, such as <c>Td9d6h</c>.</param>
    /// <exception cref="InputException">The text is not such a board.</exception>
    public static IReadOnlyList<(string? Made, IReadOnlyList<string> Draws)> Classify(string board)
    {
        var value = SpotCodeValue.OfArgument(nameof(board), board);
        ulong cards = CardSet.Union(BoardParser.ReadBoard(value, DeckRules.Full));
        (string?, IReadOnlyList<string>) ClassesOf(ulong hand) =>
            (hand & cards) == 0 ? (HandClassifier.Made(hand, cards), HandClassifier.Draws(hand, cards)) : (null, []);
        return Array.ConvertAll(HoldemHands.All, ClassesOf);
    }
}
