using Cfr.Games.Cards;

namespace Cfr.Games.Tests;

/// <summary>Hold'em equities from every opposing hand and every run-out, with no use of the solver's sweeps.</summary>
internal static class EnumeratedEquity
{
    public static double Of(string hand, string board, IEnumerable<(string Cards, double Reach)> opponents)
    {
        ulong own = Bits(hand);
        ulong shown = Bits(board);
        double won = 0;
        double total = 0;
        foreach ((string cards, double reach) in opponents)
        {
            ulong other = Bits(cards);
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

    public static bool ShareCard(string first, string second) => (Bits(first) & Bits(second)) != 0;

    private static ulong Bits(string cards) => CardText.Read(cards).Aggregate(0UL, (all, piece) => all | piece.Card);
}
