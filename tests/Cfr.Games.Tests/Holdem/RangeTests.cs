using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>Ranges in the dialects of other poker tools.</summary>
public class RangeTests
{
    [Theory]
    [InlineData("TT+", "TT,JJ,QQ,KK,AA")]
    [InlineData("ATs+ 97o+", "ATs,AJs,AQs,AKs,97o,98o")]
    [InlineData("QJs+", "QJs,KQs,AKs")]
    [InlineData("88 - JJ;A7o–A9o", "JJ,TT,99,88,A9o,A8o,A7o")]
    [InlineData("98s-65s, AhKh-AhJh", "98s,87s,76s,65s,AhKh,AhQh,AhJh")]
    [InlineData("ka,10h9H,q♠j♠,1010,", "AKs,AKo,Th9h,QsJs,TT")]
    [InlineData("AA : .5\r\nKK=50% QQ@0.5 JJ 50%", "JJ+:0.5")]
    [InlineData("[50]AQs,KJo[/50],[9.00]55[/9.00]", "AQs:0.5,KJo:0.5,55:0.09")]
    [InlineData("0.6(AA,AK),40%(AQs)", "AA:0.6,AK:0.6,AQs:0.4")]
    [InlineData("AA:100,KK:50,QQ:1,JJ", "AA,KK:0.5,QQ:0.01,JJ")]
    [InlineData("AsAh:0.2,QQ+,KK:0", "QQ,AsAh:0.2,AsAd,AsAc,AhAd,AhAc,AdAc")]
    [InlineData("AA:0, 55,44:1,66", "44-66")]
    public void Dialects_mean_the_same(string pasted, string plain) => Assert.Equal(Read(plain), Read(pasted));

    [Theory]
    [InlineData("AA", 6)]
    [InlineData("AKs", 4)]
    [InlineData("AKo", 12)]
    [InlineData("77", 3)]
    [InlineData("random", 1081)]
    public void Combos_that_the_board_leaves_are_counted(string range, int combos) =>
        Assert.Equal(combos, Read(range).Length);

    [Fact]
    public void Plain_numbers_are_in_the_order_of_PioSOLVER()
    {
        // Ad is card 49 and Kc card 44, so the pair has the index 49 × 48 / 2 + 44.
        string[] weights = [.. Enumerable.Repeat("0", 1326)];
        weights[(49 * 48 / 2) + 44] = "0.25";
        Assert.Equal([("AdKc", 0.25)], Read(string.Join(' ', weights)));
    }

    [Fact]
    public void A_plain_number_for_each_class_of_hands_is_refused()
    {
        string weights = string.Join(' ', Enumerable.Repeat("1", 169));
        Assert.Contains("ambiguous", Solves.Refusal(() => Read(weights)));
    }

    [Theory]
    [InlineData("T9s+", "connector")]
    [InlineData("AA:50", "percentages")]
    [InlineData("AA:12,55", "decimals")]
    public void A_guess_gets_a_warning(string range, string word)
    {
        Game game = Spots.Parse(Spots.Text(oop: range));
        Assert.Contains(game.Warnings, warning => warning.Contains(word));
    }

    [Theory]
    [InlineData("AA,KJx", "6:13", "KJx")]
    [InlineData("AA,\nAsAs", "7:1", "AsAs")]
    [InlineData("AAs", "6:10", "AAs")]
    [InlineData("AKs:0,55", "6:10", "decimal comma")]
    [InlineData("AKs:0,5", "6:10", "decimal comma")]
    [InlineData("AKs:-1", "6:10", "AKs:-1")]
    [InlineData("AKs:150", "6:10", "100%")]
    [InlineData("AKs-QTs", "6:10", "not a run")]
    [InlineData("AA:0.5,AA", "6:17", "two weights")]
    [InlineData("[50]AA", "6:10", "never closed")]
    [InlineData("[50]AA[/40]", "6:16", "[/40]")]
    [InlineData("7h6h", "6:10", "empty")]
    public void A_faulty_range_is_refused_with_its_place(string range, string place, string cause)
    {
        string message = Solves.Refusal(() => Read(range));
        Assert.StartsWith($"s.toml:{place}:", message);
        Assert.Contains(cause, message);
    }

    /// <summary>The range's combos and weights on the board 2c2d7h8s3c.</summary>
    private static (string Hand, double Weight)[] Read(string range)
    {
        var game = (PokerGame)Spots.Parse(Spots.Text(oop: range, ip: "random"));
        HandRange read = game.Dealing.Ranges[0];
        return [.. read.Hands.Select(CardSet.Name).Zip(read.Weights)];
    }
}
