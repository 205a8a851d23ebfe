namespace Cfr.Games.Cards;

/// <summary>The 1,326 hands of two cards from the full deck.</summary>
internal static class HoldemHands
{
    /// <summary>In increasing order of their bits, which is also the order of PioSOLVER.</summary>
    public static ulong[] All { get; } = CardSet.Subsets(CardSet.FullDeck, 2);
}
