using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>Malmuth-Harville prize equity, against sums over finishing orders that use no integral.</summary>
public class PrizeEquityTests
{
    private const double RelativeTolerance = 1e-12;

    [Theory]
    [InlineData(3, 5)]
    [InlineData(-2, 12)]
    public void Small_fields_match_the_sum_over_finishing_orders(double leastExponent, double greatestExponent)
    {
        var stack = Gen.Int[0, 1000].Select(
            step => Math.Pow(10, double.Lerp(leastExponent, greatestExponent, step / 1000.0)));
        var fields =
            from stacks in stack.Array[2, 7]
            from payouts in Gen.Int[0, 100].Array[1, stacks.Length]
            select (Stacks: stacks, Payouts: payouts.OrderDescending().Select(payout => (double)payout).ToArray());

        fields.ForAll(200, field =>
        {
            var (stacks, payouts) = field;
            var equity = new PrizeEquity(payouts, stacks[2..], stacks[0] + stacks[1]);

            AssertClose(OverFinishingOrders(payouts, stacks[0], stacks[1..]), equity.Of(stacks[0]));
        });
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1)]
    [InlineData(700)]
    public void Winner_take_all_is_linear_in_chips(double chips)
    {
        var equity = new PrizeEquity([50], [100, 1200, 3000], 700);

        AssertClose(50 * chips / 5000, equity.Of(chips));
    }

    [Fact]
    public void A_thousand_equal_stacks_share_equally()
    {
        double[] payouts = FallingPayouts(150);
        var equity = new PrizeEquity(payouts, [.. Enumerable.Repeat(40.0, 998)], 80);

        AssertClose(payouts.Sum() / 1000, equity.Of(40));
    }

    [Theory]
    [InlineData(998, 3, false)]
    [InlineData(998, 150, true)]
    [InlineData(198, 160, true)]
    [InlineData(198, 200, false)]
    public void Two_sizes_of_stack_match_the_recursion_over_counts(int others, int paidPlaces, bool equalPayouts)
    {
        double[] payouts = equalPayouts ? [.. Enumerable.Repeat(1.0, paidPlaces)] : FallingPayouts(paidPlaces);
        (int Count, double Stack) small = (others - 30, 25);
        (int Count, double Stack) large = (30, 400);
        double[] stacks =
            [.. Enumerable.Repeat(small.Stack, small.Count), .. Enumerable.Repeat(large.Stack, large.Count)];
        var equity = new PrizeEquity(payouts, stacks, 100);

        foreach (double chips in new[] { 1e-6, 30, 99 })
            AssertClose(OverCounts(payouts, chips, 100 - chips, small, large), equity.Of(chips));
    }

    [Fact]
    public void A_busted_player_takes_last_place()
    {
        Assert.Equal(20, new PrizeEquity([50, 30, 20], [100], 300).Of(0));
        Assert.Equal(0, new PrizeEquity([50, 30, 20], [100, 100], 300).Of(0));
    }

    [Fact]
    public void A_player_who_busts_the_opponent_is_sure_of_the_next_place()
    {
        var equity = new PrizeEquity([50, 30, 20], [100], 300);

        AssertClose((0.75 * 50) + (0.25 * 30), equity.Of(300));
    }

    [Theory]
    [InlineData(0, 40)]
    [InlineData(50, 45)]
    [InlineData(200, 60)]
    public void Two_players_share_the_difference_between_their_prizes_by_chips(double chips, double expected) =>
        AssertClose(expected, new PrizeEquity([60, 40], [], 200).Of(chips));

    [Fact]
    public void Equal_payouts_for_everyone_make_chips_worthless() =>
        Assert.Equal(7, new PrizeEquity([7, 7, 7], [100], 300).Of(120));

    [Fact]
    public void Equity_rises_with_a_billionth_of_the_chips()
    {
        double[] stacks = [.. Enumerable.Range(1, 98).Select(player => 10.0 * player)];
        var equity = new PrizeEquity(FallingPayouts(15), stacks, 1000);

        for (int chips = 0; chips < 1000; chips++)
        {
            Assert.True(equity.Of(chips) < equity.Of(chips + 1e-6));
            Assert.True(equity.Of(chips + 1e-6) < equity.Of(chips + 1));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_stack_that_is_not_finite_and_positive_is_refused(double stack) =>
        Assert.Throws<ArgumentException>(() => new PrizeEquity([1], [10, stack], 10));

    private static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, expected * RelativeTolerance);

    private static double[] FallingPayouts(int places) =>
        [.. Enumerable.Range(1, places).Select(place => 1000.0 / place)];

    // The model's definition: the best place left goes to each player left in proportion to chips.
    private static double OverFinishingOrders(double[] payouts, double chips, double[] rivals)
    {
        if (payouts.Length == 0) return 0;

        double sum = chips * payouts[0];
        for (int winner = 0; winner < rivals.Length; winner++)
        {
            double[] rest = [.. rivals[..winner], .. rivals[(winner + 1)..]];
            sum += rivals[winner] * OverFinishingOrders(payouts[1..], chips, rest);
        }

        return sum / (chips + rivals.Sum());
    }

    // The same definition, where only the number of players left with each stack matters.
    private static double OverCounts(
        double[] payouts,
        double chips,
        double opponentChips,
        (int Count, double Stack) small,
        (int Count, double Stack) large)
    {
        var known = new double?[small.Count + 1, large.Count + 1, 2];
        return Equity(place: 0, small.Count, large.Count, opponents: 1);

        double Equity(int place, int smalls, int larges, int opponents)
        {
            if (place == payouts.Length || smalls < 0 || larges < 0 || opponents < 0) return 0;

            if (known[smalls, larges, opponents] is { } equity) return equity;

            double ofSmalls = smalls * small.Stack;
            double ofLarges = larges * large.Stack;
            double ofOpponent = opponents * opponentChips;
            double sum = (chips * payouts[place])
                + (ofSmalls * Equity(place + 1, smalls - 1, larges, opponents))
                + (ofLarges * Equity(place + 1, smalls, larges - 1, opponents))
                + (ofOpponent * Equity(place + 1, smalls, larges, opponents - 1));
            equity = sum / (chips + ofSmalls + ofLarges + ofOpponent);
            known[smalls, larges, opponents] = equity;
            return equity;
        }
    }
}
