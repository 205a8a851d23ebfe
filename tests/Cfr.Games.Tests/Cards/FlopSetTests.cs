using System.Security.Cryptography;
using System.Text;
using Cfr.Games.Cards;

namespace Cfr.Games.Tests;

public class FlopSetTests
{
    private const int Deals = 22_100;

    [Fact]
    public void All_flops_fall_into_the_known_counts()
    {
        // Trips and monotone flops come in 4 ways, paired and two-tone ones in 12, and unpaired rainbow ones in 24.
        const int Unpaired = 13 * 12 * 11 / 6;
        const int Paired = 13 * 12;
        Assert.Equal(13 + Unpaired, FlopSets.All.Count(flop => flop.Weight == 4));
        Assert.Equal((2 * Paired) + (3 * Unpaired), FlopSets.All.Count(flop => flop.Weight == 12));
        Assert.Equal(Unpaired, FlopSets.All.Count(flop => flop.Weight == 24));
        Assert.Equal(1755, FlopSets.All.Count);
        Assert.Equal(Deals, FlopSets.All.Sum(flop => flop.Weight));
    }

    [Fact]
    public void Each_deal_is_isomorphic_to_exactly_one_flop_and_counts_in_its_weight()
    {
        Dictionary<ulong, double> expected = CardSet.Subsets(CardSet.FullDeck, 3)
            .CountBy(LeastIsomorph)
            .ToDictionary(kind => kind.Key, kind => (double)kind.Value);

        Assert.Equal(expected, FlopSets.All.ToDictionary(flop => LeastIsomorph(flop.Cards), flop => flop.Weight));
    }

    [Fact]
    public void Flops_run_from_the_highest_down_with_spades_first()
    {
        string[] names = [.. FlopSets.All.Select(flop => CardSet.Name(flop.Cards))];
        (int, int, int)[] ranks = Array.ConvertAll(names, name => (Rank(name[0]), Rank(name[2]), Rank(name[4])));

        Assert.Equal(ranks.OrderDescending(), ranks);
        Assert.All(names, name => Assert.Equal('s', name[1]));
        Assert.Equal(
            ["AsKs7s", "AsKs7h", "AsKh7s", "AsKh7h", "AsKh7d"],
            names.Where(name => name is ['A', _, 'K', _, '7', _]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(49)]
    [InlineData(900)]
    [InlineData(1754)]
    public void A_subset_is_so_many_different_flops_in_order_that_weigh_as_much_as_all(int count)
    {
        IReadOnlyList<WeightedFlop> subset = FlopSets.Subset(count);
        ulong[] cards = [.. subset.Select(flop => flop.Cards)];

        Assert.Equal(count, subset.Count);
        Assert.Equal(FlopSets.All.Select(flop => flop.Cards).Where(flop => cards.Contains(flop)), cards);
        Assert.All(subset, flop => Assert.True(flop.Weight > 0));
        Assert.Equal(Deals, subset.Sum(flop => flop.Weight));
    }

    // Stored studies name a subset by its count alone. If this fails, undo the change; never record new hashes.
    [Theory]
    [InlineData(2, "7D4E36E40DEE80AE")]
    [InlineData(25, "714F0CAB26F1AB77")]
    [InlineData(49, "2CBC092751E3E601")]
    [InlineData(184, "53A26F915ACA2989")]
    [InlineData(900, "6505D74369C2573B")]
    [InlineData(25, "9008BF26F71651B6", true, false)]
    [InlineData(25, "DED8D73B2D2C344B", true, true)]
    public void A_subset_has_the_flops_and_weights_that_were_released(
        int count, string hash, bool isShort = false, bool tripsBeatStraight = false)
    {
        IReadOnlyList<WeightedFlop> subset = FlopSets.Subset(count, new DeckRules(isShort, tripsBeatStraight));
        IEnumerable<string> lines = subset.Select(flop => $"{CardSet.Name(flop.Cards)}:{flop.Weight}");
        byte[] text = Encoding.UTF8.GetBytes(string.Join('\n', lines));

        Assert.Equal(hash, Convert.ToHexString(SHA256.HashData(text), 0, 8));
    }

    [Fact]
    public void The_largest_subset_is_all_flops() => Assert.Equal(FlopSets.All, FlopSets.Subset(1755));

    [Theory]
    [InlineData(0)]
    [InlineData(1756)]
    public void A_count_out_of_range_is_refused(int count) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => FlopSets.Subset(count));

    [Theory]
    [InlineData(25)]
    [InlineData(49)]
    [InlineData(184)]
    public void A_subset_has_about_the_true_share_of_each_texture(int count)
    {
        IReadOnlyList<WeightedFlop> subset = FlopSets.Subset(count);
        void AssertShare(int deals, Func<string, bool> has)
        {
            double weight = subset.Where(flop => has(CardSet.Name(flop.Cards))).Sum(flop => flop.Weight);

            // Within the weight of one average member.
            Assert.Equal(deals, weight, tolerance: (double)Deals / count);
        }

        // Paired or trips, monotone, rainbow and ace-high.
        AssertShare(Deals - (286 * 4 * 4 * 4), name => name[0] == name[2] || name[2] == name[4]);
        AssertShare(4 * 286, name => name[1] == name[3] && name[3] == name[5]);
        AssertShare(4 * 13 * 13 * 13, name => name[1] != name[3] && name[3] != name[5] && name[1] != name[5]);
        AssertShare(Deals - (48 * 47 * 46 / 6), name => name[0] == 'A');
    }

    private static ulong LeastIsomorph(ulong cards) => SuitPermutation.Orbit(SuitPermutation.All, cards).Least;

    private static int Rank(char letter) => CardSet.Ranks.IndexOf(letter, StringComparison.Ordinal);
}
