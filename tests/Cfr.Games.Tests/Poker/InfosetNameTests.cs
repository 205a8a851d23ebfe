using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>A poker game finds an information set from its name alone.</summary>
public class InfosetNameTests
{
    [Theory]
    [InlineData(1, "0 1")]
    [InlineData(2, "0 3")]
    [InlineData(1, "2 1")]
    [InlineData(3, "0 0")]
    public void Every_set_of_an_ACPC_game_is_found_by_its_name(int holeCards, string boardCards) =>
        AssertAllAreFound(Spots.Acpc(holeCards, ranks: 4, suits: 2, boardCards));

    [Fact]
    public void Every_set_of_a_spot_with_a_lock_is_found_by_its_name() => AssertAllAreFound(Spots.Turn());

    // Both games have billions of sets, so a search that went through them would not end.
    [Theory]
    [InlineData("flop", 2, "AsAh: x x 2d x x 3d x", true)]
    [InlineData("flop", 1, "AsAh: x x 2d x x 3d x", false)]
    [InlineData("flop", 2, "AhAs: x x 2d x x 3d x", false)]
    [InlineData("flop", 2, "AsAh: x x As x x 3d x", false)]
    [InlineData("flop", 2, "AsAh: x x 2d x x 3d b1", false)]
    [InlineData("flop", 2, "AsAh: x x", false)]
    [InlineData("flop", 2, "no such name", false)]
    [InlineData("flop", 2, "", false)]
    [InlineData("limit", 2, "AsAh: r r c KdTc2h r c 3d c r c 4d r", true)]
    [InlineData("limit", 2, "AsAh: r r c 2hTcKd r c 3d c r c 4d r", false)]
    [InlineData("limit", 2, "AsKd: r r c KdTc2h r c 3d c r c 4d r", false)]
    [InlineData("limit", 1, "AsAh: r r c KdTc", false)]
    public void A_name_is_looked_up_without_a_scan(string kind, int player, string name, bool exists)
    {
        Game game = kind == "flop" ? FullFlop() : GameFile.Parse(Samples.LimitHoldem);
        Assert.True(game.Size.Infosets[0] > 1_000_000_000);
        Assert.Equal(exists ? name : null, game.FindInfoset(player, name)?.Name);
    }

    [Fact]
    public void A_set_beyond_the_largest_number_is_refused()
    {
        string rules = Samples.LimitHoldem
            .Replace("numHoleCards = 2", "numHoleCards = 3")
            .Replace("0 3 1 1", "1 2 2 2")
            .Replace("3 4 4 4", "6 6 6 6");
        Game game = GameFile.Parse(rules);
        const string Raises = "r r r r r r";
        string name = $"AsAhAd: 2c {Raises} c 3d3c {Raises} c 4d4c {Raises} c 5d5c {Raises}";

        Assert.Contains("too many information sets", Solves.Refusal(() => game.FindInfoset(1, name)));
    }

    private static Game FullFlop()
    {
        var sizes = new StreetSizes { Bet = "33%, 75%", Raise = "3x" };
        var spot = new Spot
        {
            Board = "Kd7s2c",
            Pot = 50,
            Stack = 2000,
            OopRange = "random",
            IpRange = "random",
            Flop = sizes,
            Turn = sizes,
            River = sizes,
        };
        return spot.ToGame();
    }

    private static void AssertAllAreFound(Game game)
    {
        foreach (Infoset infoset in game.Infosets())
            Assert.Equal(infoset.Number, game.FindInfoset(infoset.Player, infoset.Name)?.Number);
    }
}
