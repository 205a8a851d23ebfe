using Cfr.Games.Cards;
using static Cfr.Games.Tests.TestCards;

namespace Cfr.Games.Tests;

/// <summary>Hold'em equities from every opposing hand and every run-out, with no use of the solver's sweeps.</summary>
internal static class EnumeratedEquity
{
    public static double Of(string hand, string board, IEnumerable<(string Cards, double Reach)> opponents)
    {
        ulong own = CardsOf(hand);
        ulong shown = CardsOf(board);
        double won = 0;
        double total = 0;
        foreach ((string cards, double reach) in opponents)
        {
            ulong other = CardsOf(cards);
            if ((other & (own | shown)) != 0) continue;
            ulong deck = CardSet.FullDeck & ~(shown | own | other);
            foreach (ulong rest in CardSet.Subsets(deck, 5 - CardSet.Count(shown)))
            {
                int ownStrength = HandEvaluator.Strength(shown | rest | own);
                int otherStrength = HandEvaluator.Strength(shown | rest | other);
                won += reach * (Math.Sign(ownStrength - otherStrength) + 1) / 2;
                total += reach;
            }
        }
        return won / total;
    }

    public static bool ShareCard(string first, string second) => (CardsOf(first) & CardsOf(second)) != 0;
}
