namespace Cfr.Engine.Tests;

public class SolverTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_percent_target_is_of_the_payoff_range()
    {
        using Solver solver = Solves.Start(Samples.Game("kuhn.game"), "cfr");
        Report report = solver.Run(new StopRule { TargetPercent = 0.1 }, Cancellation);
        Assert.Equal(StopReason.Target, report.StoppedBy);
        Assert.InRange(report.Exploitability, 0, 0.004);
        Assert.All(solver.History.SkipLast(1), point => Assert.True(point.Exploitability > 0.004));
    }

    [Fact]
    public void A_cancelled_run_can_go_on()
    {
        using Solver solver = Solves.Start(Samples.Game("kuhn.game"));
        Assert.Equal(StopReason.Interrupt, solver.Run(null, new CancellationToken(canceled: true)).StoppedBy);
        Assert.Equal((StopReason.Iterations, 7), (solver.RunTo(7).StoppedBy, solver.Iterations));
    }

    [Fact]
    public void Measuring_changes_nothing()
    {
        Game game = Samples.Game("leduc.game");
        using Solver measured = Solves.Start(game);
        using Solver unmeasured = Solves.Start(game);
        for (int t = 1; t <= 30; t++)
            measured.RunTo(t);
        unmeasured.RunTo(30);
        Assert.Equal(unmeasured.StrategyBytes(), measured.StrategyBytes());
    }

    [Fact]
    public void Slices_with_changing_threads_end_as_one_run_does()
    {
        Game game = Samples.Game("leduc.game");
        var stop = new StopRule { Target = 0.01 };
        using Solver whole = Solves.Start(game);
        Report expected = whole.Run(stop, Cancellation);

        // A slice of no time does exactly one iteration.
        using Solver sliced = Solves.Start(game);
        Report last = null;
        for (int slices = 1; last is null; slices++)
        {
            sliced.Threads = 1 + (slices % 3);
            last = sliced.Advance(stop, TimeSpan.Zero, Cancellation);
            Assert.Equal(slices, sliced.Iterations);
        }
        Assert.Equal((StopReason.Target, expected.Iterations), (last.StoppedBy, last.Iterations));
        Assert.Equal(whole.StrategyBytes(), sliced.StrategyBytes());
    }

    [Fact]
    public void Progress_is_reported_while_a_run_goes_on_and_at_its_end()
    {
        using Solver solver = Solves.Start(Samples.Game("leduc.game"));
        using var enough = new CancellationTokenSource();
        List<SolveProgress> seen = [];
        var progress = new ImmediateProgress(now =>
        {
            seen.Add(now);
            if (seen.Count == 2) enough.Cancel();
        });
        Report report = solver.Run(new StopRule { Iterations = long.MaxValue }, progress, enough.Token);

        Assert.Equal(StopReason.Interrupt, report.StoppedBy);
        Assert.InRange(seen[0].Iterations, 1, seen[1].Iterations - 1);
        Assert.Equal(report.Iterations, seen[^1].Latest.Iterations);
    }

    [Fact]
    public void A_run_counts_its_time_from_its_own_start_and_a_slice_from_zero()
    {
        using Solver solver = Solves.Start(Samples.Game("leduc.game"));
        long before = solver.RunTo(100).Iterations;
        var stop = new StopRule { Time = TimeSpan.FromSeconds(solver.Progress.Seconds / 2) };
        Assert.Equal(before, solver.Advance(stop, TimeSpan.MaxValue, Cancellation).Iterations);
        Assert.True(solver.Run(stop, Cancellation).Iterations > before);
    }

    [Fact]
    public void A_strategy_file_can_be_measured_but_not_solved_further()
    {
        using Solver opened = Solver.Open(Samples.Game("kuhn.game"), Samples.Fixture("v1-kuhn.json"));
        byte[] before = opened.StrategyBytes();
        Assert.Throws<InvalidOperationException>(() => opened.RunTo(1));
        Assert.Equal(before, opened.StrategyBytes());
    }

    [Fact]
    public void A_disposed_solver_reads_no_freed_table_and_replaces_no_file()
    {
        using var folder = new TemporaryFolder();
        Solver solver = Solves.Start(Spots.Parse(Spots.Text()));
        solver.Dispose();
        solver.Dispose();
        string kept = folder.Write("kept", "mine");
        Assert.Throws<ObjectDisposedException>(() => solver.Strategy(1, 1));
        Assert.Throws<ObjectDisposedException>(() => solver.SaveCheckpoint(kept));
        Assert.Throws<ObjectDisposedException>(() => solver.SaveStrategy(kept));
        Assert.Throws<ObjectDisposedException>(() => solver.RunTo(1));
        Assert.Throws<ObjectDisposedException>(solver.Measure);
        Assert.Equal("mine", File.ReadAllText(kept));
    }

    [Fact]
    public void A_missing_game_is_named_as_the_argument_at_fault()
    {
        Assert.Throws<ArgumentNullException>("game", () => Solver.Score(null));
        Assert.Throws<ArgumentNullException>("game", () => Solver.Resume(null, Samples.Fixture("v2-kuhn.ckpt")));
    }

    [Fact]
    public void Only_the_same_game_can_give_new_labels()
    {
        string rules = File.ReadAllText(Samples.GamePath("kuhn.game"));
        using Solver solver = Solves.Start(GameFile.Parse(rules, "old"));
        solver.RunTo(3);
        solver.Relabel(GameFile.Parse(rules, "new"));
        Assert.Equal(("new", 3), (solver.Measure().Game, solver.Iterations));
        Assert.Throws<ArgumentException>(() => solver.Relabel(Samples.Game("leduc.game")));
    }

    [Theory]
    [InlineData("kuhn.game")]
    [InlineData("used_car.efg")]
    [InlineData("rock_pays_double.nfg")]
    [InlineData("leduc5.toml")]
    [InlineData("river_bluff.toml")]
    public void Every_information_set_is_found_by_its_name_and_by_its_number(string name)
    {
        Game game = Samples.Game(name);
        Assert.Equal(game.Size.Infosets.Sum(count => (int)count), game.Infosets().Count());
        foreach (Infoset infoset in game.Infosets())
        {
            Assert.Equal(infoset.Number, game.FindInfoset(infoset.Player, infoset.Name).Number);
            Assert.Equal(infoset.Name, game.FindInfoset(infoset.Player, infoset.Number).Name);
        }
        Assert.Null(game.FindInfoset(1, "no such set"));
        Assert.Null(game.FindInfoset(1, number: 0));
        Assert.Null(game.FindInfoset(game.Players.Count + 1, number: 1));
    }

    [Theory]
    [InlineData("pcfr", "pcfr+")]
    [InlineData("cfr:gama=2", "gamma")]
    [InlineData("cfr:gamma=-1", "from 0 to 100")]
    [InlineData("cfr:potential=1", "above 1")]
    [InlineData("cfr:alpha=1,5", "alpha=1.5")]
    [InlineData("cfr:prediction=next", "smoothed")]
    [InlineData("cfr:plus=true,plus=false", "twice")]
    public void A_bad_algorithm_is_refused_with_its_cure(string text, string cure) =>
        Assert.Contains(cure, Solves.Refusal(() => Algorithm.Parse(text)));

    [Fact]
    public void A_name_is_only_a_set_of_settings()
    {
        var spelledOut = Algorithm.Parse("CFR: plus=true, prediction=last, gamma=2");
        Assert.Equal(Algorithm.Parse("pcfr+").Expand(), spelledOut.Expand());
    }

    private sealed class ImmediateProgress(Action<SolveProgress> report) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => report(value);
    }
}
