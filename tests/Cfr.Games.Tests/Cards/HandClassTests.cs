using Cfr.Games.Cards;
using static Cfr.Games.Tests.TestCards;

namespace Cfr.Games.Tests;

public class HandClassTests
{
    [Theory]
    [InlineData("Kh8h3s5c", "AcAd overpair, KcQd top pair, QcQd underpair, Ac8c second pair, 7c7d third pair")]
    [InlineData("Kh8h3s5c", "Ac5d third pair, Ac3d low pair, 2c2d low pair, 8c8d set, Kd8d two pair")]
    [InlineData("Kh8h3s5c", "AhQh ace high, QcJd nothing")]
    [InlineData("Ah8h3s", "KcQd king high, KcKd underpair, AcKd top pair")]
    [InlineData("Kh8h8s", "8c8d quads, KcKd full house, Kc8d full house, Ac8d trips, AcAd overpair, KcQd top pair")]
    [InlineData("Kh8h8s", "9c9d underpair, 7c7d third pair, AcQd ace high, QcJd nothing")]
    [InlineData("8h8s3c", "Ac3d second pair, 9c9d overpair, 5c5d underpair, KcQd king high")]
    [InlineData("Kh8h3s3c", "Kc8d two pair")]
    [InlineData("Kh8h8s3c", "Kc3d top pair")]
    [InlineData("KhKs8h8s3c", "Ac3d ace high, 5c5d nothing, 9c9d underpair, Qc3d nothing, 3d3h full house")]
    [InlineData("8h8s8c", "Ac8d quads, 2c2d full house, AcKd ace high, KcQd king high, QcJd nothing")]
    [InlineData("8h8s8cKhKs", "AcAd full house, Kc2d full house, QcQd nothing, AcQd nothing")]
    [InlineData("8h8s8c8dKs", "Ac2d ace high, AcAd ace high, KcKd nothing")]
    [InlineData("AhAsAcAdQs", "Kc2d king high")]
    [InlineData("9h8s7c6d5s", "Tc2d straight, 9c9d nothing, AcKd nothing, 4c3d nothing")]
    [InlineData("KhJh9h7h4h", "Ah2c flush, 5h2c flush, 3h2h nothing, AcAd nothing, QhTh straight flush")]
    [InlineData("5h4s3c", "Ac2d straight, 7c6d straight")]
    public void A_made_class_names_what_the_hole_cards_add(string board, string handsAndClasses)
    {
        foreach (string expected in handsAndClasses.Split(", "))
        {
            string hand = expected[..4];
            Assert.Equal(expected, $"{hand} {HandClassifier.Made(CardsOf(hand), CardsOf(board))}");
        }
    }

    [Theory]
    [InlineData("Kh8h3s", "AhQh", "flush draw")]
    [InlineData("Kh8h3h", "AhQc", "flush draw")]
    [InlineData("Kh8h3s", "AhQc", "backdoor flush draw")]
    [InlineData("Kh8d3s", "AhQh", "backdoor flush draw")]
    [InlineData("Kh8d3s2c", "AhQh", "")]
    [InlineData("Kh8h3h", "AcQc", "")]
    [InlineData("Kh8h3h2h", "AcQc", "")]
    [InlineData("9h8h2s", "JhTh", "flush draw, open-ended")]
    [InlineData("9h8h7s", "JhTh", "flush draw")]
    [InlineData("9h8h2h", "JhTh", "")]
    [InlineData("Jh9d7s", "Kc8c", "gutshot")]
    [InlineData("Jh9d7s", "KcTc", "open-ended")]
    [InlineData("QhJd2s", "AcKc", "gutshot")]
    [InlineData("4h3dKs", "Ac2c", "gutshot")]
    [InlineData("4h3dKs", "5c2c", "open-ended")]
    [InlineData("KhAd2s", "4c3c", "gutshot")]
    [InlineData("9h8d7s6c", "AcKd", "")]
    [InlineData("9h8d7s6c", "4c2d", "")]
    [InlineData("9h8d7s6c", "Jc2d", "gutshot")]
    [InlineData("9h8h2s3cKd", "JhTh", "")]
    public void A_draw_needs_a_hole_card_and_a_card_to_come(string board, string hand, string draws) =>
        Assert.Equal(draws, string.Join(", ", HandClassifier.Draws(CardsOf(hand), CardsOf(board))));

    [Fact]
    public void A_hand_has_its_classes_on_as_many_flops_as_the_odds_tables_say()
    {
        // Of the C(50, 3) = 19,600 flops.
        Dictionary<string, int> pair = CountByClass("8c8d");
        Assert.Equal(48, pair["quads"]);
        Assert.Equal((2 * 12 * 6) + (12 * 4), pair["full house"]);
        Assert.Equal(2 * 66 * 16, pair["set"]);

        Dictionary<string, int> suited = CountByClass("JhTh");
        Assert.Equal(4, suited["straight flush"]);
        Assert.Equal(165 - 4, suited["flush"]);
        Assert.Equal((4 * 64) - 4, suited["straight"]);
        Assert.Equal(2 * 3 * 44, suited["trips"]);
        Assert.Equal(3 * 3 * 44, suited["two pair"]);
        Assert.Equal(55 * 39, suited["flush draw"]);
    }

    [Fact]
    public void Straight_draws_agree_with_outs_that_are_counted_card_by_card()
    {
        Gen.Select(Gen.Int, Gen.Int[3, 4]).ForAll(count: 800, deal =>
        {
            ulong[] deck = CardSet.Subsets(CardSet.FullDeck, 1);
            new Random(deal.Item1).Shuffle(deck);
            ulong hand = deck[0] | deck[1];
            ulong board = deck[2..(2 + deal.Item2)].Aggregate((all, card) => all | card);
            bool IsOut(ulong card) => TopOfStraight(hand | board | card) > TopOfStraight(board | card);
            bool isMade = HandEvaluator.CategoryOf(HandEvaluator.Strength(hand | board)) >= HandCategory.Straight;
            int outs = isMade ? 0 : deck[(2 + deal.Item2)..].Count(IsOut);

            IReadOnlyList<string> draws = HandClassifier.Draws(hand, board);
            Assert.Equal(outs >= 8, draws.Contains("open-ended"));
            Assert.Equal(outs == 4, draws.Contains("gutshot"));
        });
    }

    private static Dictionary<string, int> CountByClass(string names)
    {
        ulong hand = CardsOf(names);
        return CardSet.Subsets(CardSet.FullDeck & ~hand, 3)
            .SelectMany(flop => HandClassifier.Draws(hand, flop).Append(HandClassifier.Made(hand, flop)))
            .CountBy(name => name)
            .ToDictionary();
    }

    /// <summary>Larger for a higher straight, and -1 for none.</summary>
    private static int TopOfStraight(ulong cards)
    {
        const string Ladder = "A23456789TJQKA";
        string names = CardSet.Name(cards);
        return Enumerable.Range(0, 10).LastOrDefault(low => Ladder.Substring(low, 5).All(names.Contains), -1);
    }
}
