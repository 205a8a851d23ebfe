using Cfr.Engine.Tests.Oracles;
using static Cfr.Engine.Tests.EngineSolves;

namespace Cfr.Engine.Tests;

public class SequenceFormTests
{
    [Theory]
    [InlineData("kuhn.game", -1.0 / 18, 1e-10)]
    [InlineData("leduc.game", -0.085606424078, 2e-7)]
    public void Poker_has_its_known_value(string name, double value, double target)
    {
        using Solver solver = Solves.Start(Samples.Game(name));
        var stopRule = new StopRule { Target = target, Iterations = 200_000 };

        Report report = solver.Run(stopRule, TestContext.Current.CancellationToken);

        Assert.Equal(StopReason.Target, report.StoppedBy);
        Solves.AssertClose([value, -value], report.Values, 2 * target);
    }

    // The figures are OpenSpiel's, for kuhn_poker and leduc_poker.
    [Theory]
    [InlineData("kuhn.game", 0.125, 0.375, 0.5416666666667)]
    [InlineData("leduc.game", -0.078125, 2.165625, 2.5815972222222)]
    public void Uniform_play_scores_as_in_OpenSpiel(string name, double value, double firstGain, double secondGain)
    {
        Report report = Solver.Score(Samples.Game(name));

        Solves.AssertClose([value, -value], report.Values, 1e-12);
        Solves.AssertClose([firstGain, secondGain], report.Gains, 1e-12);
        Assert.Equal((firstGain + secondGain) / 2, report.Exploitability, 1e-12);
    }

    [Fact]
    public void A_table_game_reaches_its_only_equilibrium()
    {
        using Solver solver = Solves.Start(Samples.Game("rock_pays_double.nfg"));

        solver.RunTo(2000);

        double[] equilibrium = [0.25, 0.5, 0.25];
        Solves.AssertClose(equilibrium, solver.Strategy(1, 1), 1e-8);
        Solves.AssertClose(equilibrium, solver.Strategy(2, 1), 1e-8);
    }

    [Fact]
    public void Zero_sum_games_agree_with_a_linear_program() => RandomTree.ZeroSum.ForAll(40, tree =>
    {
        using Solver solver = Solves.Start(tree.ToGame());

        Report report = solver.Run(new StopRule { Target = 1e-7, Iterations = 100_000 });

        Assert.Equal(LinearProgram.Value(tree), report.Values[0], 1e-6);
    });

    [Fact]
    public void Values_and_gains_match_a_walk_over_histories() => RandomTree.Any.ForAll(40, tree =>
    {
        using Solver solver = Solves.Start(tree.ToGame(), "cfr");

        Report report = solver.RunTo(3);

        Profile average = node => solver.Strategy(node.Player + 1, node.Infoset);
        for (int player = 0; player < tree.Players; player++)
        {
            double value = TreeWalker.Value(tree.Root, player, average);
            double bestValue = TreeWalker.BestResponseValue(tree.Root, player, average);
            Assert.Equal(value, report.Values[player], 1e-12);
            Assert.Equal(bestValue, report.Values[player] + report.Gains[player], 1e-12);
        }
    });

    [Theory]
    [InlineData("cfr", 128)]
    [InlineData("cfr+", 256)]
    [InlineData("dcfr:updates=simultaneous", 512)]
    [InlineData("pcfr+", 512)]
    [InlineData("olh+", 128)]
    [InlineData("olh+:updates=simultaneous", 256)]
    public void Iterations_match_a_walk_over_histories(string algorithm, int width) => RandomTree.Any.ForAll(8, tree =>
    {
        const int Iterations = 8;
        using Solver solver = StartAtWidth(tree.ToGame(), OptionsFor(algorithm), width);

        Report report = solver.RunTo(Iterations);

        Profile expected = RecursiveCfr.Solve(tree, solver.Plan.Setup.Rule, Iterations);
        double ExpectedValue(int player) => TreeWalker.Value(tree.Root, player, expected);
        Solves.AssertClose(Enumerable.Range(0, tree.Players).Select(ExpectedValue), report.Values, 1e-9);
    });

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Any_number_of_threads_gives_the_same_bits(int players)
    {
        Game game = new RandomTree(seed: 11, players, zeroSum: false, depth: 11).ToGame();
        Assert.True(game.Facts.Leaves > 10_000, "The game must be large enough for threads to share it.");
        byte[] StrategyWith(int threads)
        {
            using Solver solver = Solves.Start(game, threads: threads);
            solver.RunTo(20);
            return solver.StrategyBytes();
        }

        Assert.Equal(StrategyWith(threads: 1), StrategyWith(threads: 2));
        Assert.Equal(StrategyWith(threads: 1), StrategyWith(threads: 5));
    }

    [Theory]
    [InlineData("leduc.game")]
    [InlineData("kuhn3.game")]
    public void An_iteration_allocates_nothing(string name)
    {
        using Solver solver = Solves.Start(Samples.Game(name));
        Assert.Equal(0, BytesAllocatedByIterations(solver, first: 2, last: 49));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void The_scale_of_payoffs_changes_nothing(double scale)
    {
        Game game = GameFile.Parse($$"""
            NFG 1 R "" { "a" "b" } { 2 2 }
            {{3 * scale}} {{-3 * scale}} 0 0 0 0 {{scale}} {{-scale}}
            """);
        using Solver solver = Solves.Start(game);

        Assert.Equal(0.75, solver.RunTo(500).Values[0] / scale, 1e-9);
    }
}
