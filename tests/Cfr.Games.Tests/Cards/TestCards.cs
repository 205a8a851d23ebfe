using Cfr.Games.Cards;

namespace Cfr.Games.Tests;

internal static class TestCards
{
    /// <summary>The <see cref="CardSet"/> of a text such as AsKh.</summary>
    public static ulong CardsOf(string names) => CardSet.Union([.. CardText.Read(names).Select(word => word.Card)]);

    /// <summary>Each hand once, as a lowest card and higher ones. This is much faster than unranking each.</summary>
    public static List<ulong> FiveCardHands(ulong deck)
    {
        List<ulong> hands = [];
        void Extend(ulong hand, ulong higher, int missing)
        {
            if (missing == 0) hands.Add(hand);
            for (; missing > 0 && higher != 0; higher &= higher - 1)
                Extend(hand | CardSet.Lowest(higher), higher & (higher - 1), missing - 1);
        }

        Extend(hand: 0, deck, missing: 5);
        return hands;
    }
}
