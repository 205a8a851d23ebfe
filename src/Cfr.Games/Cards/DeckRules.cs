namespace Cfr.Games.Cards;

/// <summary>Which cards a hold'em deck has, and how its hands rank.</summary>
/// <param name="IsShort">
/// Whether the deck lacks the deuces to the fives. The ace then also counts below the six, and a flush beats a full
/// house.
/// </param>
/// <param name="TripsBeatStraight">In a short deck, whether three of a kind beat a straight.</param>
internal readonly record struct DeckRules(bool IsShort, bool TripsBeatStraight)
{
    private const int RankOfSix = 4;

    public static DeckRules Full => default;

    public static DeckRules Short => new(IsShort: true, TripsBeatStraight: false);

    /// <summary>The lowest rank in the deck, with 0 for the deuce.</summary>
    public int LowestRank => IsShort ? RankOfSix : 0;

    /// <summary>The whole deck, as a <see cref="CardSet"/>.</summary>
    public ulong Cards => CardSet.FullDeck & ~(CardSet.Card(LowestRank, suit: 0) - 1);

    /// <summary>Whether the deck has all the cards of a <see cref="CardSet"/>.</summary>
    public bool Has(ulong cards) => (cards & ~Cards) == 0;
}
