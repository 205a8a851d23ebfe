using Cfr.Games.Cards;

namespace Cfr.Games.Tests;

public class CardTests
{
    [Fact]
    public void Five_card_hands_fall_into_the_known_counts()
    {
        int[] strengths =
            [.. TestCards.FiveCardHands(CardSet.FullDeck).Select(hand => HandEvaluator.Strength(hand))];
        int[] handsByCategory = new int[Enum.GetValues<HandCategory>().Length];
        foreach (int strength in strengths)
            handsByCategory[(int)HandEvaluator.CategoryOf(strength)]++;

        Assert.Equal([1_302_540, 1_098_240, 123_552, 54_912, 10_200, 5_108, 3_744, 624, 40], handsByCategory);
        Assert.Equal(7462, strengths.Distinct().Count());
    }

    [Fact]
    public void Seven_cards_are_worth_their_best_five()
    {
        long hands = CardSet.Choose(CardSet.DeckSize, 7);
        Gen.Long[0, hands - 1].ForAll(count: 3000, rank =>
        {
            ulong cards = CardSet.Subset(CardSet.FullDeck, 7, rank);
            Assert.Equal(rank, CardSet.RankOf(cards, CardSet.FullDeck));

            int bestOfFive = CardSet.Subsets(cards, 5).Max(five => HandEvaluator.Strength(five));
            Assert.Equal(bestOfFive, HandEvaluator.Strength(cards));
        });
    }

    [Theory]
    [InlineData("6c5d4h3s2c", "Ac5d4h3s2c")]
    [InlineData("Ac5d4h3s2c", "AcAdAhKsQc")]
    [InlineData("3c3d3h2s2c", "2c2d2hAsAc")]
    [InlineData("AcAd3h3s4c", "AcAd2h2sKc")]
    [InlineData("2c2d", "AcKd")]
    public void The_first_hand_beats_the_second(string better, string worse) =>
        Assert.True(Strength(better) > Strength(worse));

    private static int Strength(string names) => HandEvaluator.Strength(TestCards.CardsOf(names));
}
