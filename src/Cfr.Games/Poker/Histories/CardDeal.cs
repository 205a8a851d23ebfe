using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>The outcomes of one move of chance that deals cards.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="CardsOf">The cards of each.</param>
/// <param name="Probabilities">Null if they are equally likely.</param>
internal sealed record CardDeal(int Count, Func<int, ulong> CardsOf, double[]? Probabilities = null)
{
    public IReadOnlyList<string> Names => new ComputedNames(Count, outcome => CardSet.Name(CardsOf(outcome)));

    /// <summary>Any so many of the cards that are left.</summary>
    public static CardDeal Any(ulong left, int cards) =>
        new((int)CardSet.Choose(CardSet.Count(left), cards), rank => CardSet.Subset(left, cards, rank));

    /// <summary>A hand of a player's range, by its weight.</summary>
    public static CardDeal FromRange(Dealing dealing, int player, ulong taken)
    {
        (int[] hands, double[] probabilities) = dealing.PossibleHands(player, taken);
        return new CardDeal(hands.Length, outcome => dealing.Ranges[player].Hands[hands[outcome]], probabilities);
    }
}
