using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>The betting, the files and the refusals of spots that start before the flop.</summary>
public class PreflopTreeTests
{
    private const string Blinds = "blinds = [0.5, 1.0]\nstack = 20\n";

    [Fact]
    public void The_small_blind_acts_first_and_the_big_blind_has_its_option()
    {
        Game game = Parse(Blinds + "ante = 0.25\npot = 1\nflops = 1\n[preflop]\nip_raise = '2.5x'\noop_raise = 'a'");
        string[] lines =
        [
            "f", "c x | x x | x x | x x", "c a19.75 f", "c a19.75 c",
            "r2.5 f", "r2.5 c | x x | x x | x x", "r2.5 a19.75 f", "r2.5 a19.75 c",
        ];
        Assert.Equal(lines, game.AsPoker().BettingLines());
        Assert.Equal((3, "big blinds"), (game.Pot, game.Unit));

        PokerLine start = game.FindDecision("");
        Assert.Equal((2, 3, 18.75), (start.Player, start.Pot, start.Stack));
        Assert.Equal((PokerLineKind.Deal, 3), (start.After("c x").Kind, start.After("c x").CardsToDeal));
        Assert.Equal(1, start.After($"c x {game.AsPoker().Flops[0]}").Player);
    }

    [Theory]
    [InlineData("[0.5, 1.0]", "20", "1.2x", "f c r2")]
    [InlineData("[0.5, 1.0]", "20", "100%", "f c r3")]
    [InlineData("[0.5, 1.0]", "1.5", "3x", "f c a1.5")]
    [InlineData("[0.5, 1.0]", "0.8", "3x", "f c")]
    [InlineData("[100, 100]", "2000", "3x", "x r300")]
    public void A_first_raise_is_by_a_big_blind_or_all_in(string blinds, string stack, string raise, string actions)
    {
        Game game = Parse($"blinds = {blinds}\nstack = {stack}\nflops = 1\n[preflop]\nip_raise = '{raise}'");
        Assert.Equal(actions, string.Join(' ', game.FindDecision("").Actions));
    }

    [Fact]
    public void With_equal_blinds_and_no_limp_a_fold_takes_the_place_of_the_check()
    {
        Game game = Parse("blinds = [1, 1]\nstack = 10\n[preflop]\nraise = 'a'\nlimp = false");
        Assert.Equal(["f", "a10 f", "a10 c"], game.AsPoker().BettingLines());
    }

    [Fact]
    public void An_ante_of_an_eighth_is_exact_down_to_a_subgame()
    {
        const string Rest = "flops = 'AsAhAd, 9s8s7s'\nflop = { bet = 'a' }\nranges = { oop = 'AA', ip = 'KK' }";
        Game game = Parse($"{Blinds}ante = 0.125\n{Rest}");
        Assert.Contains("on only 2 flops", Assert.Single(game.Warnings));
        using var solution = Solution.Open(game, path: null);

        Game subgame = Spots.Parse(solution.Subgame("c x 9s8s7s"));
        Assert.Empty(subgame.Warnings);
        Assert.Equal(2.25, subgame.Pot);
        Assert.Equal(["x", "a18.875"], subgame.FindDecision("").Actions);

        // Aces cannot meet three more.
        Assert.Equal("9s8s7s", Assert.Single(Spots.Parse(solution.Subgame("c x")).AsStudy().Flops).Name);
    }

    [Fact]
    public void Lines_are_added_and_removed_before_the_flop_too()
    {
        Game game = Parse(Blinds + "add_lines = ['c r3', 'c r3 a']\nremove_lines = ['c x', 'c r3 c']");
        Assert.Equal(["f", "c r3 f", "c r3 a20 f", "c r3 a20 c"], game.AsPoker().BettingLines());
        Assert.Empty(game.AsPoker().Flops);
    }

    [Fact]
    public void A_written_spot_reads_back_as_the_same_game()
    {
        Spot onFlops = PreflopSpots.OnTwoFlops() with { Pot = 0.5m };
        Spot forPrizes = PreflopSpots.PushOrFold(stack: 0) with
        {
            Icm = new Icm { Payouts = [5, 3], Stacks = [12, 9, 30.25m], Unit = "euros" },
        };
        foreach (Game game in new[] { onFlops.ToGame(), forPrizes.ToGame() })
        {
            Game again = Spots.Parse(GameFile.ToSpotText(game));
            Assert.Equal((game.Fingerprint, game.Unit), (again.Fingerprint, again.Unit));
        }
    }

    [Fact]
    public void The_weights_of_the_flops_are_part_of_the_game_and_their_suits_are_not()
    {
        string FingerprintOn(string flops) => Parse($"{Blinds}flops = '{flops}'").Fingerprint;
        Assert.Equal(FingerprintOn("AsKs2h:2, 7c7d3c"), FingerprintOn("7h7s3h, AdKd2c:2"));
        Assert.NotEqual(FingerprintOn("AsKs2h:2, 7c7d3c"), FingerprintOn("AsKs2h, 7c7d3c"));
    }

    [Fact]
    public void A_line_deals_only_the_flops_of_the_game()
    {
        PokerLine deal = Parse(Blinds + "flops = 'AsKs2s'").AsPoker().FindLine("c x");
        Assert.Equal("AhKh2h", deal.After("2h Ah Kh").Board);
        Assert.Equal(["2d", "Kd"], deal.After("Ad").Deck);
        string refusal = Solves.Refusal(() => deal.After("AhKh3h"));
        Assert.Contains("no flop of this game has AhKh3h", refusal);
        Assert.Contains("such as AhKh2h", refusal);
    }

    [Theory]
    [InlineData(Blinds, "s.toml:2:1", "the line 'c x' sees a flop, but flops is missing")]
    [InlineData(Blinds + "board = 'AsKs2h'", "s.toml:2:1", "both board and blinds")]
    [InlineData(Blinds + "[preflop]\nlimp = false", "s.toml:5:1", "nothing but fold")]
    [InlineData(Blinds + "[preflop]\nlimp = 'no'", "s.toml:5:9", "true or false")]
    [InlineData(Blinds + "[preflop]\nbet = 'a'", "s.toml:5:1", "as raise")]
    [InlineData("blinds = [1.0, 0.5]\nstack = 20", "s.toml:2:11", "the small blind is above")]
    [InlineData("blinds = 1\nstack = 20", "s.toml:2:10", "must be a list")]
    [InlineData("blinds = [1]\nstack = 20", "s.toml:2:10", "has 1 amount")]
    [InlineData(Blinds + "ante = 0.0625", "s.toml:4:8", "more than three decimals")]
    [InlineData(Blinds + "limp = false", "s.toml:4:1", "below a line [preflop]")]
    [InlineData(Blinds + "[ranges]\nsb = 'AA'", "s.toml:5:1", "the small blind is ip")]
    [InlineData("blinds = [50, 100]\nstack = 20", "s.toml:2:11", "nobody has a choice")]
    [InlineData("ante = 1\nboard = 'AsKs2h'", "s.toml:2:1", "starts before the flop")]
    [InlineData(
        Blinds + "flops = 1\n[[lock]]\nline = ''\nhands = 'top pair'\nplay = { f = 1 }", "s.toml:7:", "the flop")]
    public void A_mistake_is_refused_with_its_place(string keys, string place, string problem)
    {
        string refusal = Solves.Refusal(() => Parse(keys));
        Assert.StartsWith(place, refusal);
        Assert.Contains(problem, refusal);
    }

    [Fact]
    public void A_tree_that_cannot_fit_is_refused_with_its_size_and_what_to_shrink()
    {
        const string Sizes = "{ bet = '33%, 75%', raise = '3x' }";
        const string Streets = $"flop = {Sizes}\nturn = {Sizes}\nriver = {Sizes}";
        Game game = Parse($"blinds = [1, 2]\nstack = 200\nflops = 184\n{Streets}");
        string refusal = Solves.Refusal(() => new Solver(game));
        Assert.Matches(@"needs [\d.]+ TB of memory.*fewer flops", refusal);
    }

    [Fact]
    public void A_shard_has_room_for_whole_flops()
    {
        Game game = Parse(Blinds + "flops = 'AsKh7d, Qs9h4d, Js6h2d'\nranges = { oop = 'AA', ip = 'KK' }");
        var plan = new SolvePlan(game);
        Assert.True(plan.MemoryBytesPerShard(2) > plan.MemoryBytes * 2 / 3);
        Assert.Equal(plan.MemoryBytesPerShard(3), plan.MemoryBytesPerShard(8));
    }

    private static Game Parse(string keys) => Spots.Parse($"game = 'holdem'\n{keys}\n");
}
