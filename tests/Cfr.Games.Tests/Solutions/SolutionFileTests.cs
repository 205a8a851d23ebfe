using Cfr.Games.Poker;
using Cfr.Games.Solutions;
using OwnGame;

namespace Cfr.Games.Tests;

public sealed class SolutionFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("kuhn3.game")]
    [InlineData("used_car.efg")]
    [InlineData("rock_pays_double.nfg")]
    [InlineData("goofspiel.toml")]
    public void A_file_of_the_sequence_form_holds_the_game_the_report_and_the_strategy(string name)
    {
        using Solver solver = Solves.Start(Samples.Game(name));
        Report report = solver.RunTo(9);
        using Solution solution = SaveAndOpen(solver);

        Assert.Equal((solver.Game.Fingerprint, solver.Game.Title), (solution.Game.Fingerprint, solution.Game.Title));
        Assert.Equal((9, StopReason.Iterations), (solution.Report.Iterations, solution.Report.StoppedBy));
        Assert.Equal(report.Gains, solution.Report.Gains);
        Assert.Equal(solver.History.Select(point => point with { IsExtra = false }), solution.History);
        Solves.AssertClose(report.Gains, solution.Measure(Cancellation).Gains, 1e-12);
    }

    [Fact]
    public void A_game_made_in_code_travels_as_text()
    {
        var spot = new Spot { Board = "2c2d7h8s3c", Pot = 10, Stack = 5, OopRange = "AA,QQ", IpRange = "KK" };
        foreach (Game game in new[] { Game.Define("Bluff", players: 2, new Bluff()), spot.ToGame() })
        {
            using Solver solver = Solves.Start(game);
            Report report = solver.RunTo(5);
            using Solution alone = SaveAndOpen(solver);
            using var withGame = Solution.Open(game, folder["a.solution"]);

            Assert.Equal(game.Title, alone.Game.Title);
            Solves.AssertClose(report.Values, alone.Measure(Cancellation).Values, 1e-5);
            Solves.AssertClose(report.Gains, withGame.Measure(Cancellation).Gains, 1e-5);
        }
    }

    [Theory]
    [InlineData("turn", "", "b14", "x x", "b32 c Ac", "x x 7d x", "x x 7c x b42", "x x 7d x b42 c", "a c", "b14 f")]
    [InlineData("flop", "", "x x", "a c", "x x 2h", "x x 2c x x", "x x 2d x x 9h x", "x x 2s x x 2d x b25 c")]
    [InlineData("acpc", "", "r", "c c", "r c 2c", "c c 3d r")]
    public void Every_stored_node_is_the_solves_own(string name, params string[] lines)
    {
        Game game = name switch
        {
            "turn" => Spots.Turn(),
            "flop" => Spots.Flop(),
            _ => Spots.Acpc(holeCards: 2, ranks: 4, suits: 2, boardCards: "0 1"),
        };
        using Solver solver = Solves.Start(game, precision: 32);
        solver.RunTo(6);
        using Solution solution = SaveAndOpen(solver, Street.River);

        string[] deck = [.. game.RequirePoker().FindLine("").Deck];
        foreach (string line in lines)
        {
            // An ACPC game's small deck has other cards than a spot's.
            string own = name == "acpc" ? line.Replace("2c", deck[0]).Replace("3d", deck[3]) : line;
            PokerNode stored = solution.Node(own);
            Assert.False(stored.IsResolved);
            AssertSameFigures(solver.Node(own), stored, tolerance: 1e-3);
        }
    }

    [Fact]
    public void A_flop_is_cut_after_the_turn_and_its_stored_values_stay_the_solves_own()
    {
        using Solver solver = Solves.Start(Spots.FlopWithRareLines());
        solver.RunTo(30);
        using Solution solution = SaveAndOpen(solver);

        Assert.Equal(Street.Turn, solution.CutAfter);
        foreach (string line in new[] { "", "b25 c", "x x 9h", "x x 9d b15 c" })
            AssertSameFigures(solver.Node(line), solution.Node(line), tolerance: 1e-3);
        Assert.False(solution.Node("x x 9h x x").IsResolved);
        Assert.True(solution.Node("x x 9h x x 2c").IsResolved);
    }

    // The expanded profile is scored by the engine's own best response, which shares no code with the rebuilt score.
    [Theory]
    [InlineData("turn", Street.Turn)]
    [InlineData("flop", Street.Turn)]
    [InlineData("flop", Street.Flop)]
    public void What_is_solved_again_is_measured_exactly_and_costs_next_to_nothing(string name, Street keep)
    {
        Game game = name == "turn" ? Spots.Turn() : Spots.Flop();
        using Solver solver = Solves.Start(game);
        Report solved = solver.RunTo(60);
        using Solution solution = SaveAndOpen(solver, keep);

        Report rebuilt = solution.Measure(Cancellation);
        Report expanded = solution.Expand(Cancellation).Measure();
        Solves.AssertClose([.. expanded.Values, .. expanded.Gains], [.. rebuilt.Values, .. rebuilt.Gains], 1e-4);
        Assert.InRange(rebuilt.PercentOfPot.Value, 0, solved.PercentOfPot.Value + 0.1);
    }

    [Fact]
    public void A_relabelled_solver_keeps_its_values_before_a_deal()
    {
        using Solver solver = Solves.Start(Spots.Turn());
        solver.RunTo(4);
        PokerNode before = solver.Node("x x");
        solver.Relabel(Spots.Turn());
        using Solution solution = SaveAndOpen(solver);

        AssertSameFigures(before, solver.Node("x x"), tolerance: 0);
        AssertSameFigures(before, solution.Node("x x"), tolerance: 1e-3);
    }

    [Fact]
    public void A_lock_holds_on_a_street_that_is_solved_again()
    {
        using Solver solver = Solves.Start(Spots.Turn());
        solver.RunTo(10);
        using Solution solution = SaveAndOpen(solver, Street.Turn);

        PokerHand tens = solution.Node("x x 7d x").FindHand("ThTd");
        Assert.True(tens.IsLocked);
        Assert.Equal([0.3, 0.7], tens.Probabilities);
    }

    // One player never checks, and one river card leaves the other without a hand.
    [Theory]
    [InlineData("x x 9d")]
    [InlineData("b10 c Ad")]
    public void A_subgame_that_nobody_reaches_is_still_solved(string line)
    {
        const string Rest = "[turn]\noop_bet = \"10\"\n[river]\nbet = \"a\"\n[[lock]]\nline = \"\"\nplay = { b10 = 1 }";
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text("Ks9h5h2s", "AdAc", "QQ,KK", rest: Rest)));
        Report solved = solver.RunTo(50);
        using Solution solution = SaveAndOpen(solver, Street.Turn);

        PokerNode node = solution.Node(line);
        Assert.Equal((0, true), (node.Reached, node.IsRare));
        Assert.All(node.Hands, hand => Assert.Equal(1, hand.Probabilities.Sum(), 1e-9));
        Assert.InRange(solution.Measure(Cancellation).PercentOfPot.Value, 0, solved.PercentOfPot.Value + 0.1);
    }

    [Fact]
    public void A_street_that_the_game_does_not_have_is_refused()
    {
        Assert.Contains("starts on the turn", Refusal(() => Solution.RequireStreet(Spots.Turn(), Street.Flop)));
        Game kuhn = Samples.Game("kuhn.game");
        Assert.Contains("only a hold'em spot", Refusal(() => Solution.RequireStreet(kuhn, Street.Turn)));
    }

    [Fact]
    public void A_file_of_another_game_or_kind_or_format_is_refused()
    {
        string path = Samples.Fixture("v1-kuhn.solution");
        Assert.Contains("for another game", Solves.Refusal(() => Solution.Open(Samples.Game("leduc.game"), path)));
        Assert.Contains("not a solution file", Solves.Refusal(() => Solution.Open(Samples.Fixture("v1-kuhn.ckpt"))));

        byte[] newer = File.ReadAllBytes(path);
        newer[Framing.Signature.Length]++;
        File.WriteAllBytes(folder["new"], newer);
        Assert.Contains("newer Cfr", Solves.Refusal(() => Solution.Open(folder["new"])));
    }

    [Fact]
    public void Every_cut_and_every_changed_byte_is_refused()
    {
        byte[] sound = File.ReadAllBytes(Samples.Fixture("v1-kuhn.solution"));
        for (int offset = 0; offset < sound.Length; offset++)
        {
            byte[] changed = [.. sound];
            changed[offset] ^= 0x10;
            foreach (byte[] damaged in new[] { changed, sound[..offset] })
            {
                File.WriteAllBytes(folder["a.solution"], damaged);
                Assert.Contains("a.solution", Refusal(() => OpenAndVerify(folder["a.solution"])));
            }
        }
    }

    [Theory]
    [InlineData("v1-kuhn.solution")]
    [InlineData("v1-river.solution")]
    [InlineData("v1-turn.solution")]
    [InlineData("v1-flop.solution")]
    [InlineData("v1-preflop.solution")]
    public void A_file_of_format_1_gives_the_values_of_its_solve(string name)
    {
        using var solution = Solution.Open(Samples.Fixture(name));
        Assert.Equal(solution.Report.Values[0], solution.Node("").Ranges[0].Value.Value - Blind(solution), 1e-3);
        Assert.InRange(solution.Measure(Cancellation).NashConv, 0, solution.Report.NashConv + 0.1);
    }

    [Fact]
    public void Integers_come_back_from_their_planes() => Gen.Int.Array.ForAll(50, numbers =>
    {
        byte[] planes = new byte[sizeof(int) * numbers.Length];
        int[] joined = new int[numbers.Length];
        BytePlanes.Split(numbers, planes);
        BytePlanes.Join(planes, joined);
        Assert.Equal(numbers, joined);
    });

    [Fact]
    public void A_rounded_strategy_is_close_and_keeps_its_zeros() => Gen.Int[0, 5].Array[2, 7].ForAll(200, weights =>
    {
        double[][] strategy = Array.ConvertAll(weights, weight => new[] { Math.Pow(weight, 6) });
        HandRows.Normalize(strategy);
        var rounding = new Rounding(Steps: 1 << 12, ValueUnit: 1);
        int[] rows = new int[weights.Length - 1];
        rounding.EncodeStrategy(strategy, rows);

        double[][] decoded = rounding.DecodeStrategy(rows, weights.Length, lanes: 1);
        foreach ((double[] exact, double[] rounded) in strategy.Zip(decoded))
            Assert.Equal(exact[0], rounded[0], tolerance: exact[0] == 0 ? 0 : 5e-4);
    });

    /// <summary>A node's value counts the ante of Kuhn poker, which a report's does not.</summary>
    private static double Blind(Solution solution) => solution.Game.Pot is null ? 1 : 0;

    private static string Refusal(Action action) => Assert.Throws<InputException>(action).Message;

    private static void OpenAndVerify(string path)
    {
        using var solution = Solution.Open(path);
        solution.Verify();
    }

    /// <summary>Values are compared as shares of the pot.</summary>
    private static void AssertSameFigures(PokerNode expected, PokerNode actual, double tolerance)
    {
        static IEnumerable<double> Figures(PokerNode node) =>
            from hand in node.Ranges.SelectMany(range => range.Hands)
            let values = (hand.ActionValues ?? []).Append(hand.Value ?? -1).Select(value => value / node.Pot)
            from figure in values.Concat(hand.Probabilities).Concat([hand.Reach, hand.Equity ?? -1])
            select figure;

        Solves.AssertClose(Figures(expected), Figures(actual), tolerance);
    }

    private Solution SaveAndOpen(Solver solver, Street? keep = null)
    {
        using var solved = Solution.Of(solver);
        solved.Save(folder["a.solution"], keep);
        return Solution.Open(folder["a.solution"]);
    }
}
