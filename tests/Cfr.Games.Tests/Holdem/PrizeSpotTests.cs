using System.Text;
using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>Spots that are played for prizes.</summary>
public sealed class PrizeSpotTests : IDisposable
{
    private static readonly Spot Turn = new()
    {
        Board = "Ks9h5h2s",
        Pot = 400,
        OopRange = "AcQd, AhQh, 99:0.5",
        IpRange = "AdQc, AsQs, 7h6h",
        Turn = new StreetSizes { OopBet = "50%, a" },
        River = new StreetSizes { IpBet = "a" },
        Icm = new Icm { Payouts = [50, 30, 20], Stacks = [1200, 900, 2500, 400] },
    };

    private readonly TemporaryFolder folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Winner_take_all_is_chip_play()
    {
        using var forChips = new Solver((Turn with { Icm = null, Stack = 900 }).ToGame());
        using var forPrizes = new Solver((Turn with { Icm = Turn.Icm with { Payouts = [0.27m] } }).ToGame());
        (Report chips, Report prizes) = (forChips.RunTo(20), forPrizes.RunTo(20));

        // The prize is shared by the 5,400 chips in play.
        const double ChipValue = 0.27 / 5400;
        Assert.True(forPrizes.Game.ConstantSum);
        Solves.AssertClose(
            [1200 + chips.Values[0], 900 + chips.Values[1]], prizes.Values.Select(value => value / ChipValue), 0.01);
        Assert.Equal(chips.PercentOfPot.Value, prizes.PercentOfPot.Value, 0.001);
        Solves.AssertClose(forChips.Node("").Probabilities, forPrizes.Node("").Probabilities, 1e-4);
    }

    [Fact]
    public void A_game_equals_its_exported_tree()
    {
        Game game = Turn.ToGame();
        using var text = new MemoryStream();
        GameFile.Export(game, text);
        Game tree = GameFile.Parse(Encoding.UTF8.GetString(text.ToArray()), "tree.efg");
        Assert.False(game.ConstantSum || tree.ConstantSum);

        using var onPublicTree = new Solver(game);
        foreach (int iterations in new[] { 1, 10 })
        {
            Report actual = onPublicTree.RunTo(iterations);
            File.WriteAllBytes(folder["a.json"], onPublicTree.StrategyBytes());
            using Solver ofTree = Solver.Open(tree, folder["a.json"]);
            Report expected = ofTree.Measure();
            Solves.AssertClose([.. expected.Values, .. expected.Gains], [.. actual.Values, .. actual.Gains], 1e-5);
        }
    }

    /// <summary>
    /// With two prizes of 50 and three players, a player's equity is 50 times the chance of not being last. Stacks of
    /// 1:1:2 leave the small ones last 5 times in 12, and the large one 2 times in 12.
    /// </summary>
    [Fact]
    public void Each_end_of_the_hand_pays_for_its_own_stacks()
    {
        var spot = new Spot
        {
            Board = "2c2d7h8s3c",
            Pot = 100,
            OopRange = "AcKd",
            IpRange = "AdKc",
            River = new StreetSizes { OopBet = "a" },
            Icm = new Icm { Payouts = [50, 50], Stacks = [50, 50, 200] },
        };
        using var solver = new Solver(spot.ToGame());
        const double Split = 50 * 7.0 / 12;
        Solves.AssertClose([Split, Split], solver.Node("a c").Ranges.Select(range => range.Value.Value), 1e-5);

        // With 50 against 150 and 200, ip is last unless it is first or second.
        const double Folded = 50 * ((50.0 / 400) + (150.0 / 400 * 50 / 250) + (200.0 / 400 * 50 / 200));
        PokerNode facingBet = solver.Node("a");
        Solves.AssertClose([Folded, Split], facingBet.Hands[0].ActionValues, 1e-5);
        Assert.Null(facingBet.Ranges[1].Realization);
        Assert.Equal(solver.Node("a f").Ranges[0].Value.Value - Folded, solver.Game.PotValue.Value, 1e-9);
    }

    [Fact]
    public void A_solution_file_and_a_subgame_keep_the_prizes()
    {
        using var solver = new Solver(Turn.ToGame());
        Report report = solver.RunTo(100);
        Solution.Of(solver).Save(folder["a.solution"], Street.Turn);
        using var solution = Solution.Open(folder["a.solution"]);

        Solves.AssertClose(report.Values, solution.Node("").Ranges.Select(range => range.Value.Value), 1e-4);
        Solves.AssertClose(report.Values, solution.Measure(Cancellation).Values, 0.01 * solver.Game.PotValue.Value);
        Assert.Contains("stacks = [1000, 700, 2500, 400]", solution.Subgame("b200 c 3d"));
    }

    [Fact]
    public void A_thousand_players_are_solved_as_finely_as_chips()
    {
        Icm field = new()
        {
            Payouts = [.. Enumerable.Range(1, 150).Select(place => decimal.Round(1_000_000m / place))],
            Stacks = [40_000, 90_000, .. Enumerable.Range(0, 998).Select(player => 5000m + (100 * player))],
        };
        Spot spot = Turn with { Turn = new StreetSizes { OopBet = "50%" }, River = null, Icm = field };
        using var solver = new Solver(spot.ToGame());
        Report report = solver.Run(new StopRule { TargetPercent = 0.01, Iterations = 2000 }, Cancellation);
        Assert.Equal(StopReason.Target, report.StoppedBy);
        Assert.True(report.Values.Min() > 50 * solver.Game.PotValue);
    }

    [Fact]
    public void On_the_bubble_the_player_at_risk_calls_less_than_for_chips()
    {
        string text = File.ReadAllText(Samples.GamePath("bubble_river.toml"));
        double CallsUnder(string payouts)
        {
            using var solver = new Solver(Spots.Parse(text.Replace("[500, 300, 200]", payouts)));
            solver.RunTo(100);
            return solver.Node("a").Probabilities[1];
        }

        Assert.True(CallsUnder("[500, 300, 200]") < CallsUnder("[1000]"));
    }

    [Theory]
    [InlineData("", "[50, 20, 30]", "[900, 900, 900]", "s.toml:9:20", "place 3 pays 30")]
    [InlineData("", "[50, -1]", "[900, 900, 900]", "s.toml:9:16", "cannot be '-1'")]
    [InlineData("", "[]", "[900, 900, 900]", "s.toml:9:11", "has no prize")]
    [InlineData("", "[50, 50]", "[900, 900]", "s.toml:9:11", "hardly changes either player's prize equity")]
    [InlineData("", "[50]", "[900]", "s.toml:10:10", "has 1 player")]
    [InlineData("", "[50]", "[900, 900, 0]", "s.toml:10:21", "cannot be 0")]
    [InlineData("stack = 1200", "[50]", "[1200, 900]", "s.toml:4:9", "the smaller of the first two stacks is 900")]
    [InlineData("rake = 0.05", "[50]", "[1200, 900]", "s.toml:4:1", "not raked")]
    public void A_mistake_is_refused_with_its_place(string top, string payouts, string stacks, string place, string why)
    {
        string text = Spots.Text(top: $"pot = 400\n{top}", rest: $"[icm]\npayouts = {payouts}\nstacks = {stacks}");
        string refusal = Solves.Refusal(() => Spots.Parse(text));
        Assert.StartsWith(place, refusal);
        Assert.Contains(why, refusal);
    }

    [Theory]
    [InlineData("[1,200, 900, 2,500]", 1)]
    [InlineData("[1200,900,500]", 0)]
    public void A_comma_that_may_set_off_thousands_gets_a_warning(string stacks, int warnings)
    {
        string text = Spots.Text(top: "pot = 400", rest: $"[icm]\npayouts = [50, 30]\nstacks = {stacks}");
        Assert.Equal(warnings, Spots.Parse(text).Warnings.Count);
    }

    [Fact]
    public void Payouts_and_stacks_are_part_of_the_game_and_the_order_of_the_others_is_not()
    {
        string FingerprintOf(Icm icm) => (Turn with { Icm = icm }).ToGame().Fingerprint;
        string usual = FingerprintOf(Turn.Icm);
        Assert.Equal(usual, FingerprintOf(new Icm { Stacks = [1200, 900, 400, 2500], Payouts = [50, 30, 20, 0] }));
        Assert.NotEqual(usual, FingerprintOf(Turn.Icm with { Stacks = [1300, 900, 2500, 400] }));
        Assert.NotEqual(usual, FingerprintOf(Turn.Icm with { Payouts = [50, 30, 10] }));
    }
}
