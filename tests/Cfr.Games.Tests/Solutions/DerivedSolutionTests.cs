using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>Locks laid over a solution, best responses, matches, warm starts and subgames.</summary>
public sealed class DerivedSolutionTests : IDisposable
{
    private const string AlwaysFolds = "[river]\noop_bet = \"a\"\n[[lock]]\nline = \"a50\"\nplay = { f = 1 }";

    private readonly TemporaryFolder folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    // Aces and a third of the queens bet. Against kings that always fold those win the pot, and so could all queens.
    [Theory]
    [InlineData("a.solution")]
    [InlineData("a.ckpt")]
    [InlineData("a.json")]
    public void A_lock_is_laid_over_any_kind_of_solution(string name)
    {
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text()));
        solver.RunTo(3000);
        using var solved = Solution.Of(solver);
        solved.Save(folder["a.solution"]);
        solver.SaveCheckpoint(folder["a.ckpt"]);
        solver.SaveStrategy(folder["a.json"]);

        using var leak = Solution.Open(Spots.Parse(Spots.Text(rest: AlwaysFolds)), folder[name]);
        Report report = leak.Measure(Cancellation);
        Solves.AssertClose([200.0 / 3, 100.0 / 3, 0], [report.Values[0], .. report.Gains], 0.3);
        Assert.True(leak.Node("a50").IsLocked);
    }

    [Fact]
    public void A_lock_on_one_suit_leaves_all_other_play_as_it_was()
    {
        const string Sizes = "[turn]\noop_bet = \"50%\"\n[river]\nip_bet = \"a\"";
        const string Lock = "\n[[lock]]\nline = \"\"\nhands = \"AcAh\"\nplay = { x = 1 }";
        Game Turn(string rest) => Spots.Parse(Spots.Text("Ks9s5s2s", "AA,76s", "QQ,K9s", "pot = 40\nstack = 90", rest));
        using Solver solver = Solves.Start(Turn(Sizes));
        solver.RunTo(7);
        using var solved = Solution.Of(solver);
        solved.Save(folder["a.solution"]);

        using var locked = Solution.Open(Turn(Sizes + Lock), folder["a.solution"]);
        Assert.Equal([1, 0], locked.Node("").FindHand("AcAh").Probabilities);
        foreach ((string line, string hand) in new[] { ("", "AdAh"), ("x x 3d x", "QcQd"), ("b20 c 3h x", "QhQs") })
        {
            Solves.AssertClose(
                solver.Node(line).FindHand(hand).Probabilities, locked.Node(line).FindHand(hand).Probabilities, 1e-5);
        }
    }

    [Fact]
    public void A_response_wins_its_gain_and_leaves_none() => RandomTree.Any.ForAll(25, tree =>
    {
        using Solver solver = Solves.Start(tree.ToGame());
        AssertResponsesWinTheirGains(solver, tolerance: 1e-9);
    });

    [Fact]
    public void A_response_on_the_public_tree_wins_its_gain_within_its_locks()
    {
        using Solver solver = Solves.Start(Spots.Turn());
        AssertResponsesWinTheirGains(solver, tolerance: 1e-3);
    }

    [Fact]
    public void A_response_to_a_flop_is_saved_whole()
    {
        using Solver solver = Solves.Start(Spots.Flop());
        solver.RunTo(3);
        using var solved = Solution.Of(solver);
        using Solution response = solved.Respond(player: 2, Cancellation);
        response.Save(folder["a.solution"]);

        using var saved = Solution.Open(folder["a.solution"]);
        Assert.Null(saved.CutAfter);
        Assert.Equal(0, saved.Measure(Cancellation).Gains[1], tolerance: 1e-3);
    }

    [Theory]
    [InlineData("kuhn3.game")]
    [InlineData("used_car.efg")]
    [InlineData("river_bluff.toml")]
    public void In_a_match_each_player_follows_its_own_solution(string name)
    {
        Game game = Samples.Game(name);
        using Solver weak = Solves.Start(game);
        using Solver strong = Solves.Start(game);
        weak.RunTo(2);
        strong.RunTo(50);
        Solver[] byPlayer = [.. game.Players.Select((_, player) => player == 1 ? weak : strong)];

        using Solution match = Solution.Match(Array.ConvertAll(byPlayer, Solution.Of), cancellation: Cancellation);
        foreach (Infoset infoset in game.Infosets())
        {
            Solves.AssertClose(
                byPlayer[infoset.Player - 1].Strategy(infoset.Player, infoset.Number),
                match.Expand(Cancellation).Strategy(infoset.Player, infoset.Number),
                1e-6);
        }
    }

    [Theory]
    [InlineData("olh+")]
    [InlineData("cfr+")]
    [InlineData("dcfr")]
    public void A_warm_start_is_ahead_of_a_cold_one_and_resumes_to_the_same_bits(string algorithm)
    {
        foreach (Game game in new[] { Samples.Game("leduc.game"), Spots.Turn() })
        {
            using Solver earlier = Solves.Start(game);
            earlier.RunTo(300);
            using var solution = Solution.Of(earlier);
            using Solver warm = solution.Start(game, new SolverOptions { Algorithm = Algorithm.Parse(algorithm) });
            using Solver cold = Solves.Start(game, algorithm);
            warm.RunTo(10);
            warm.SaveCheckpoint(folder["a.ckpt"]);
            using var resumed = Solver.Resume(game, folder["a.ckpt"]);

            Assert.InRange(warm.RunTo(20).Exploitability, 0, cold.RunTo(20).Exploitability / 2);
            Assert.Equal(warm.Measure().Gains, resumed.RunTo(20).Gains);
        }
    }

    // With twice as many queens as aces, aces and a sixth of the queens bet, and the bettor's value is 4/9 of the pot.
    [Fact]
    public void A_start_with_other_ranges_ends_at_the_new_equilibrium()
    {
        using Solver earlier = Solves.Start(Spots.Parse(Spots.Text()));
        earlier.RunTo(200);
        using var solution = Solution.Of(earlier);

        using Solver solver = solution.Start(Spots.Parse(Spots.Text(oop: "AA,QQ,JJ")));
        Assert.Equal(400.0 / 9, solver.RunTo(2000).Values[0], tolerance: 0.05);
    }

    [Fact]
    public void A_start_from_another_tree_or_board_is_refused()
    {
        using var solution = Solution.Open(Spots.Parse(Spots.Text()), path: null);
        Game[] others = [Spots.Parse(Spots.Text(board: "2c2d7h8s4c")), Spots.Turn(), Samples.Game("used_car.efg")];
        Assert.All(others, game => Assert.Contains("another tree", Solves.Refusal(() => solution.Start(game))));
    }

    [Fact]
    public void A_subgame_has_the_ranges_of_its_node()
    {
        using Solver solver = Solves.Start(Spots.Turn());
        solver.RunTo(20);
        using var solution = Solution.Of(solver);
        PokerNode node = solution.Node("b14 c 7d");

        using var subgame = Solution.Open(GameFile.Parse(solution.Subgame("b14 c 7d")), path: null);
        PokerNode root = subgame.Node("");
        Assert.Equal((node.Board, node.Pot, node.Line.Stack), (root.Board, root.Pot, root.Line.Stack));
        Assert.Equal(node.Equity.Value, root.Equity.Value, tolerance: 1e-5);
    }

    private static void AssertResponsesWinTheirGains(Solver solver, double tolerance)
    {
        Report before = solver.RunTo(3);
        using var solution = Solution.Of(solver);
        for (int player = 0; player < before.Gains.Count; player++)
        {
            using Solution response = solution.Respond(player + 1, Cancellation);
            Report after = response.Measure(Cancellation);
            Assert.Equal(before.Values[player] + before.Gains[player], after.Values[player], tolerance);
            Assert.Equal(0, after.Gains[player], tolerance);
        }
    }
}
