using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>What the key <c>flops</c> takes, and what it refuses.</summary>
public class FlopListTests
{
    [Theory]
    [InlineData("'As9s6h:2.5, Ks 5h 4h'")]
    [InlineData("['As9s6h:2.5', 'Ks5h4h']")]
    [InlineData("'as9s6h : 2.5; K♠5♥4♥:1e0,'")]
    [InlineData("'''\nAs9s6h:2.5\n\nKs5h4h:1\n'''")]
    [InlineData("'''\r\nAs9s6h:2.5\r\nKs5h4h\r\n'''")]
    [InlineData("'''\n# 2 flops, by weight\nAs9s6h:2.5 # ace high\nKs5h4h\n'''")]
    [InlineData("'''\nAs 9s 6h\t2.5\nKs 5h 4h\t1\n'''")]
    [InlineData("'''\r\nAs\t9s\t6h\t2,5\r\nKs\t5h\t4h\t1\r\n'''")]
    [InlineData("'''\nAs9s6h 2.5\nKs5h4h\n'''")]
    [InlineData("'''\nAs9s6h,2.5,\nKs5h4h,1,\n,,\n'''")]
    [InlineData("'''\nAs9s6h;2,5\nKs5h4h;1\n'''")]
    public void A_list_is_read_as_people_save_it(string flops)
    {
        Study study = StudyOf(flops);
        Assert.Equal([("As9s6h", 2.5), ("Ks5h4h", 1)], study.Flops.Select(flop => (flop.Name, flop.Weight)));
        Assert.Empty(study.Game.Warnings);
    }

    [Fact]
    public void All_flops_stand_for_the_22100_that_can_be_dealt()
    {
        IReadOnlyList<StudyFlop> flops = StudyOf("'all'", oop: "random", ip: "random").Flops;
        Dictionary<double, int> byWeight = flops.CountBy(flop => flop.Weight).ToDictionary();

        // Monotone flops and trips; paired flops and two-tone flops of three ranks; rainbows of three ranks.
        Assert.Equal(new() { [4] = 286 + 13, [12] = (2 * 156) + (3 * 286), [24] = 286 }, byWeight);
    }

    [Theory]
    [InlineData("0", "2:9", "from 1 to 1755")]
    [InlineData("1756", "2:9", "from 1 to 1755")]
    [InlineData("2.5", "2:9", "whole number")]
    [InlineData("''", "2:10", "no flop")]
    [InlineData("[]", "2:9", "no flop")]
    [InlineData("'As9s6h, Ks5h'", "2:18", "2 cards")]
    [InlineData("'As9s6h As5h4h'", "2:10", "comma")]
    [InlineData("'As9s6h, Ks5x4h'", "2:20", "not a card")]
    [InlineData("'As9s6h, KsKs4h'", "2:20", "twice")]
    [InlineData("'As9s6h, 6h9sAs'", "2:18", "first as As9s6h")]
    [InlineData("'As9s6h:0'", "2:17", "above 0")]
    [InlineData("'As9s6h:-1'", "2:17", "above 0")]
    [InlineData("'As9s6h:NaN'", "2:17", "above 0")]
    [InlineData("'As9s6h:2,5'", "2:19", "decimal point")]
    [InlineData("'As9s6h, 752'", "2:18", "suit")]
    [InlineData("'subsets/49.txt'", "2:10", "Paste")]
    [InlineData("'''\nAs9s6h\t1\nKs5h4h:x\n'''", "4:8", "'x'")]
    [InlineData("'''\r\nAs9s6h\r\nKs5h4h:x\r\n'''", "4:8", "'x'")]
    [InlineData("['As9s6h',\n'Ks5h']", "3:2", "2 cards")]
    [InlineData("'As9s6h, KsKhKd'", "2:10", "on the flop KsKhKd")]
    [InlineData("'As9s6h'\nboard = 'As9s6h'", "2:1", "both")]
    public void A_faulty_list_is_refused_with_its_place(string flops, string place, string cause)
    {
        string message = Solves.Refusal(() => StudyOf(flops));
        Assert.StartsWith($"s.toml:{place}:", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Of_all_flops_those_that_allow_no_deal_are_left_out()
    {
        // Three aces or three kings leave one player no hand.
        Study study = StudyOf("'all'", oop: "AA");
        Assert.Equal(1755 - 2, study.Flops.Count);
        Assert.Contains("leaves out 2 flops", Assert.Single(study.Game.Warnings));
    }

    [Fact]
    public void Flops_stand_for_their_other_suits_only_if_the_ranges_treat_suits_alike()
    {
        Assert.Contains("treat suits differently", Assert.Single(StudyOf("'all'", "AhKh, 22+", "22+").Game.Warnings));
        Assert.Empty(StudyOf("'As9s6h'", "AhKh, 22+", "22+").Game.Warnings);
    }

    private static Study StudyOf(string flops, string oop = "AA,QQ", string ip = "KK") =>
        Spots.Parse(Spots.Text("", oop, ip).Replace("board = \"\"", $"flops = {flops}")).AsStudy();
}
