using Cfr.Games.Cards;
using static Cfr.Games.Tests.TestCards;

namespace Cfr.Games.Tests;

/// <summary>The shipped results of all-ins before the flop, and the counting that makes them.</summary>
public class AllInTableTests
{
    [Theory]
    [InlineData(false, false, 2)]
    [InlineData(true, false, 3)]
    [InlineData(true, true, 3)]
    public void Samples_of_a_table_are_the_counts_over_every_board(bool isShort, bool tripsBeatStraight, int samples)
    {
        var rules = new DeckRules(isShort, tripsBeatStraight);
        ulong[] cards = CardSet.Subsets(rules.Cards, 1);
        Gen.Shuffle(cards, 4).ForAll(samples, held =>
        {
            (ulong hand, ulong opponent) = (held[0] | held[1], held[2] | held[3]);
            Outcomes counted = Count(rules, hand, opponent, board: 0, rules.Cards & ~hand & ~opponent, toCome: 5);
            AssertShares(counted, AllInTables.BoardCount(rules), AllInTables.Of(rules).Of(hand, opponent));
        });
    }

    [Fact]
    public void Every_pair_has_probabilities_and_a_pair_of_mirrored_hands_is_even()
    {
        MatchupTable table = AllInTables.Of(DeckRules.Full);
        foreach (ulong hand in MatchupIndex.ClassHands)
        {
            foreach (ulong opponent in HoldemHands.All.Where(other => (other & hand) == 0))
            {
                Outcomes outcomes = table.Of(hand, opponent);
                if (outcomes is not { Win: > 0, Tie: > 0, Loss: > 0 }) Assert.Fail($"{outcomes} is impossible");
            }
        }
        Outcomes mirrored = table.Of(CardsOf("AsKh"), CardsOf("AhKs"));
        Assert.Equal(mirrored.Win, mirrored.Loss);
    }

    [Fact]
    public void A_flop_is_counted_in_all_suits()
    {
        (ulong hand, ulong opponent) = (CardsOf("AsKs"), CardsOf("9h9d"));
        ulong flop = CardsOf("Qs9s4h");
        var table = MatchupTable.OnFlops(DeckRules.Full, [new(flop, Weight: 3)], [hand, opponent], 1.0 / 3);

        ulong[] flops = [.. SuitPermutation.All.Select(swap => swap.Apply(flop)).Distinct()];
        ulong left = CardSet.FullDeck & ~hand & ~opponent;
        Outcomes counted = flops
            .Where(cards => (cards & ~left) == 0)
            .Select(cards => Count(DeckRules.Full, hand, opponent, cards, left & ~cards, toCome: 2))
            .Aggregate((sum, next) => sum + next);
        AssertShares(counted, flops.Length * CardSet.Choose(45, 2), table.Of(hand, opponent));
    }

    private static void AssertShares(Outcomes counts, double boards, Outcomes actual) => Solves.AssertClose(
        [counts.Win / boards, counts.Tie / boards, counts.Loss / boards], [actual.Win, actual.Tie, actual.Loss], 1e-12);

    /// <summary>Deals every rest of a board from the cards that are left, and counts each outcome.</summary>
    private static Outcomes Count(DeckRules rules, ulong hand, ulong opponent, ulong board, ulong left, int toCome)
    {
        if (toCome == 0)
        {
            int lead = HandEvaluator.Strength(board | hand, rules) - HandEvaluator.Strength(board | opponent, rules);
            return new Outcomes(lead > 0 ? 1 : 0, lead == 0 ? 1 : 0, lead < 0 ? 1 : 0);
        }

        Outcomes counts = default;
        while (left != 0)
        {
            ulong card = CardSet.Lowest(left);
            left ^= card;
            counts += Count(rules, hand, opponent, board | card, left, toCome - 1);
        }
        return counts;
    }
}
