namespace Cfr.Engine.Tests;

/// <summary>Sampling of games that are too large to list.</summary>
public sealed class UnlistedGameTests : IDisposable
{
    private static readonly Game Coins = Game.Define("coins", players: 2, new CoinState());

    private static readonly SolverOptions Options = new() { Algorithm = Algorithm.Parse("mccfr"), Plays = 4000 };

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_refusal_names_sampling() =>
        Assert.Matches(@"too large.*mccfr\.$", Solves.Refusal(() => new Solver(Coins)));

    [Fact]
    public void External_sampling_is_refused_where_one_traversal_is_too_large()
    {
        Game game = GameFile.Parse("game = \"goofspiel\"\ncards = 13");
        Assert.Contains("mccfr:sampling=outcome", Solves.Refusal(() => new Solver(game, Options)));
        Assert.Contains("mccfr:sampling=outcome", Solves.Refusal(() => new Solver(game)));
    }

    [Fact]
    public void A_cancelled_run_estimates_the_values_from_the_default_number_of_plays()
    {
        using var solver = new Solver(Coins, Options with { Plays = 1_000_000_000 });
        Report report = solver.Run(stop: null, new CancellationToken(canceled: true));

        Assert.Equal(StopReason.Interrupt, report.StoppedBy);
        Assert.Contains("20,000 sampled plays", report.Unmeasured);
        Assert.Equal(1 / Math.Sqrt(20_000), report.ValueErrors[0], tolerance: 1e-4);
    }

    [Fact]
    public void Uniform_play_has_the_mean_and_the_standard_error_of_theory()
    {
        using var solver = new Solver(Coins, Options);
        Report report = solver.Measure();

        // The payoff is 1 or -1 with equal chances, so its variance is 1.
        Assert.Equal(1 / Math.Sqrt(4000), report.ValueErrors[0], tolerance: 1e-4);
        Assert.InRange(Math.Abs(report.Values[0]), 0, 4 * report.ValueErrors[0]);
        Assert.True(double.IsNaN(report.Exploitability));
        Assert.Matches("too large to list.*4,000 sampled plays.*100%", report.Unmeasured);
    }

    [Fact]
    public void With_no_strategy_uniform_play_is_scored()
    {
        using var unsolved = new Solver(Coins, Options);
        Report report = Solver.Score(Coins, options: new SolverOptions { Plays = Options.Plays });
        Assert.Equal(unsolved.Measure().Values, report.Values);
    }

    [Fact]
    public void The_refusal_of_a_best_response_leads_to_a_match()
    {
        using var solver = new Solver(Coins, Options);
        using var solution = Solution.Of(solver);
        string refusal = Solves.Refusal(() => solution.Respond(player: 1, TestContext.Current.CancellationToken));
        Assert.Matches("too large to list.*match", refusal);
    }

    [Fact]
    public void Sampling_finds_the_equilibrium()
    {
        using var solver = new Solver(Coins, Options);
        Report report = solver.RunTo(300);

        Solves.AssertClose([1, 0], solver.Strategy(1, "saw heads"), 0.01);
        Solves.AssertClose([0, 1], solver.Strategy(1, "saw tails"), 0.01);
        Assert.Equal(1, report.Values[0], tolerance: 0.02);
        Assert.Equal(["guess", "saw heads", "saw tails"], solver.Infosets().Select(set => set.Name).Order());
        Assert.Empty(solver.History);
    }

    [Fact]
    public void A_target_is_refused()
    {
        using var solver = new Solver(Coins, Options);
        var stop = new StopRule { TargetPercent = 1 };
        Assert.StartsWith("target:", Solves.Refusal(() => solver.Run(stop, TestContext.Current.CancellationToken)));
    }

    [Fact]
    public void Inspecting_a_set_that_was_met_is_refused_for_the_sampling()
    {
        using var solver = new Solver(Coins, Options);
        solver.RunTo(5);

        Assert.Contains("samples", Assert.Throws<InvalidOperationException>(() => solver.Inspect(2, "guess")).Message);
    }

    [Fact]
    public void A_list_of_the_sets_reads_no_freed_memory_after_its_solver_is_disposed()
    {
        IEnumerable<Infoset> sets;
        using (var solver = new Solver(Coins, Options))
        {
            solver.RunTo(5);
            sets = solver.Infosets();
        }

        Assert.Throws<ObjectDisposedException>(sets.ToList);
    }

    [Theory]
    [InlineData("a.json")]
    [InlineData("a.csv")]
    public void A_strategy_file_plays_as_its_solver(string name)
    {
        using var solver = new Solver(Coins, Options);
        Report report = solver.RunTo(5);
        solver.SaveStrategy(folder[name]);
        Assert.Equal(report.Values, Solver.Score(Coins, folder[name], Options).Values);
    }

    [Fact]
    public void A_match_plays_each_players_own_file_whatever_the_order_of_its_actions()
    {
        const string Header = "player,name,action,probability\n";
        folder.Write("wrong.csv", Header + "1,saw heads,tails,1\n1,saw tails,heads,1\n1,saw heads,heads,0\n"
            + "1,saw tails,tails,0\n2,guess,left,1\n2,guess,right,0");
        folder.Write("other.csv", Header + "1,saw heads,heads,1\n1,saw heads,tails,0");
        using var first = Solution.Open(Coins, folder["wrong.csv"]);
        using var second = Solution.Open(Coins, folder["other.csv"]);
        using var match = Solution.Match([first, second], Options, TestContext.Current.CancellationToken);
        Report report = match.Measure(TestContext.Current.CancellationToken);

        Assert.Equal([-1, 1], report.Values);
        Assert.Contains("At 50% of their decisions", report.Unmeasured);
    }

    [Theory]
    [InlineData("1,saw heads,heads,0.5\n1,saw heads,edge,0.5", "has the actions")]
    [InlineData("1,saw heads,heads,0.5\n1,saw heads,tails,0.2", "a.csv:2:1: the probabilities")]
    [InlineData("3,saw heads,heads,1", "there is no player 3")]
    public void A_faulty_strategy_file_is_refused(string rows, string problem)
    {
        string path = folder.Write("a.csv", $"player,name,action,probability\n{rows}");
        Assert.Contains(problem, Solves.Refusal(() => Solver.Score(Coins, path, Options)));
    }

    [Fact]
    public void A_solve_stops_at_the_memory_limit_and_goes_on_to_the_same_bits_with_more()
    {
        Game game = GameFile.Parse("game = \"goofspiel\"\ncards = 10");
        var options = new SolverOptions { Algorithm = Algorithm.Parse("mccfr:sampling=outcome"), Plays = 2 };
        long limit = (long)new SolvePlan(game, options).MemoryBytes + 1_000_000;
        using var limited = new Solver(game, options with { MemoryLimit = limit });
        Report stopped = limited.RunTo(1000);
        limited.SaveCheckpoint(folder["a.ckpt"]);

        Assert.Equal(StopReason.Memory, stopped.StoppedBy);
        Assert.InRange(stopped.Iterations, 10, 999);
        Assert.InRange(CheckpointInfo.Read(game, folder["a.ckpt"]).Plan.MemoryBytes, limit - 100_000, limit);

        using var resumed = Solver.Resume(game, folder["a.ckpt"], options);
        using var whole = new Solver(game, options);
        Assert.Equal(StopReason.Iterations, resumed.RunTo(1000).StoppedBy);
        whole.RunTo(1000);
        Assert.Equal(whole.StrategyBytes(), resumed.StrategyBytes());
    }

    [Fact]
    public void A_checkpoint_of_other_rules_is_refused()
    {
        using var solver = new Solver(Coins, Options);
        solver.SaveCheckpoint(folder["a.ckpt"]);
        var doubled = Game.Define("coins", players: 2, new CoinState { Stake = 2 });
        Assert.Contains("another game", Solves.Refusal(() => Solver.Resume(doubled, folder["a.ckpt"])));
    }

    // The fault is too rare for the random plays that are made when the game is defined.
    [Fact]
    public void A_rare_faulty_state_is_refused_with_its_line()
    {
        var game = Game.Define("coins", players: 2, new CoinState { FaultyOpening = new string('h', 12) });
        using var solver = new Solver(game, Options);
        string refusal = Solves.Refusal(() => solver.RunTo(100_000));
        Assert.Matches("^coins: after (heads, ){12}the player to move is 7", refusal);
    }

    /// <summary>
    /// Chance tosses 40 coins. The first player sees the last one, and wins the stake by naming it. The second
    /// player's guess after that changes nothing.
    /// </summary>
    private sealed record CoinState(string Moves = "") : IGameState
    {
        private const int Tosses = 40;

        public double Stake { get; init; } = 1;

        public string FaultyOpening { get; init; }

        public int Player => Moves == FaultyOpening ? 7 : (Moves.Length - Tosses) switch
        {
            < 0 => IGameState.Chance,
            0 => 1,
            1 => 2,
            _ => IGameState.End,
        };

        public IReadOnlyList<string> Actions => Player == 2 ? ["left", "right"] : ["heads", "tails"];

        public string Infoset => Player == 2 ? "guess" : $"saw {(Moves[^1] == 'h' ? "heads" : "tails")}";

        public IReadOnlyList<double> Payoffs => Moves[Tosses - 1] == Moves[Tosses] ? [Stake, -Stake] : [-Stake, Stake];

        public IGameState After(int action) => this with { Moves = Moves + "ht"[action] };
    }
}
