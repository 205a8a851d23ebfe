using Cfr.Engine.Learning;
using OwnRules;
using static Cfr.Engine.Tests.EngineSolves;
using static Cfr.Engine.Tests.OwnSolves;

namespace Cfr.Engine.Tests;

public sealed class OwnMinimizerTests
{
    [Theory]
    [InlineData("kuhn3.game", "cfr+", Concept.Nash)]
    [InlineData("leduc.game", "cfr+", Concept.Nash)]
    [InlineData("leduc.game", "cfr+:gamma=3,updates=simultaneous", Concept.Nash)]
    [InlineData("sheriff.toml", "cfr+", Concept.Cce)]
    [InlineData("rock_pays_double.nfg", "cfr+", Concept.Cce)]
    public void Regret_matching_plus_gives_the_bits_of_cfr_plus(string name, string algorithm, Concept concept)
    {
        Game game = Samples.Game(name);
        SolverOptions options = Named(algorithm) with { Concept = concept };
        using Solver builtIn = Start(game, options);
        using Solver own = Start(game, options with { Minimizer = new RegretMatchingPlus() });
        Assert.Equal(builtIn.RunTo(200).CorrelatedGap, own.RunTo(200).CorrelatedGap);
        Assert.Equal(Curve(builtIn), Curve(own));
        Assert.Equal(builtIn.StrategyBytes(), own.StrategyBytes());
    }

    // The built-in regrets are floats and the user's are doubles, and CFR+ magnifies that difference as it goes on.
    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Regret_matching_plus_gives_the_curve_of_cfr_plus_on_the_public_tree(int width)
    {
        foreach (Game game in new[] { River(), WideRiver(), Spots.Turn() })
        {
            using Solver builtIn = Start(game, Named("cfr+"), precision: 32);
            using Solver own = StartAtWidth(game, Named("minimizer") with { Precision = 32 }, width);
            builtIn.RunTo(200);
            own.RunTo(200);

            double[] ratios = [.. Curve(own).Zip(Curve(builtIn), (ours, theirs) => ours / theirs)];
            Assert.All(ratios[..2], ratio => Assert.Equal(1, ratio, tolerance: 1e-3));
            Assert.All(ratios, ratio => Assert.Equal(1, ratio, tolerance: 0.1));
        }
    }

    [Theory]
    [InlineData(64)]
    [InlineData(32)]
    public void A_minimizer_is_handed_the_values_and_the_reach_that_inspection_shows(int precision)
    {
        static void KeepWhatIsHanded(InfosetBatch sets)
        {
            int cells = sets.Actions * sets.Count;
            sets.Values.CopyTo(sets.State);
            sets.RegretChanges.CopyTo(sets.State[cells..]);
            sets.Strategy.CopyTo(sets.State[(2 * cells)..]);
            Span<double> rows = sets.State[(3 * cells)..];
            sets.Reach.CopyTo(rows);
            sets.Earned.CopyTo(rows[sets.Count..]);
            rows[(2 * sets.Count)..].Fill((10 * sets.Iteration) + sets.Player);

            // Each action is played more than the one before it.
            for (int i = 0; i < cells; i++)
                sets.Strategy[i] += i / sets.Count;
            sets.PlayInProportionTo(sets.Strategy);
        }

        Game game = Turn();
        var minimizer = new Minimizer(KeepWhatIsHanded) { StatePerAction = 3, StatePerInfoset = 3 };
        SolverOptions options = Named("cfr:updates=simultaneous") with { Minimizer = minimizer };
        using Solver exact = Start(game, options);
        using Solver solver = Start(game, options, precision);
        exact.RunTo(1);
        solver.RunTo(2);
        foreach (Infoset set in game.Choices().Where(set => set.Number % 13 == 1))
        {
            InfosetReading before = exact.Inspect(set);
            double earned = before.Values.Zip(before.CurrentStrategy, (value, share) => value * share).Sum();
            double[] expected =
            [
                .. before.Values, .. before.Values.Select(value => value - earned), .. before.CurrentStrategy,
                before.Reach, earned, 20 + set.Player,
            ];
            IReadOnlyList<double> handed = solver.Inspect(set).State;
            double tolerance = 1e-6 * before.OthersReach * game.Facts.PayoffRange;
            Solves.AssertClose(expected, handed, tolerance: 1e-4);
            Solves.AssertClose(before.Values, handed.Take(set.Actions.Count), tolerance);
        }
    }

    [Theory]
    [InlineData("minimizer", 64)]
    [InlineData("minimizer", 32)]
    [InlineData("schedule", 32)]
    public void An_iteration_allocates_nothing(string rule, int precision)
    {
        using Solver solver = Start(Samples.Game("leduc.game"), Named(rule), precision);
        Assert.Equal(0, BytesAllocatedByIterations(solver, first: 2, last: 5));
    }

    [Theory]
    [InlineData(64)]
    [InlineData(32)]
    public void Weights_too_small_to_invert_still_give_their_proportions(int precision)
    {
        static void PlayTinyWeights(InfosetBatch sets)
        {
            sets.State.Fill(1e-310);
            sets.State[..sets.Count].Fill(3e-310);
            sets.PlayInProportionTo(sets.State);
        }

        var options = new SolverOptions { Minimizer = new Minimizer(PlayTinyWeights) };
        using Solver solver = Start(Samples.Game("kuhn.game"), options, precision);
        solver.RunTo(1);
        Solves.AssertClose([0.75, 0.25], solver.Inspect(player: 1, number: 1).CurrentStrategy, 1e-7);
    }

    [Theory]
    [InlineData(64)]
    [InlineData(32)]
    public void The_plan_counts_the_state(int precision)
    {
        Game game = Spots.Turn();
        double Bytes(int perAction) => (double)new SolvePlan(game, new SolverOptions
        {
            Minimizer = new Minimizer(_ => { }) { StatePerAction = perAction },
            Precision = precision,
        }).MemoryBytes;

        // The public tree pads its rows, and merges some suits.
        double sequences = game.Size.Sequences.Sum(count => (double)count);
        Assert.InRange(Bytes(101) - Bytes(1), 400 * sequences, 1600 * sequences);
    }

    [Fact]
    public void A_large_public_tree_starts_with_32_bits()
    {
        Game game = Samples.Game("flop_four_bet.toml");
        Assert.Equal(16, new SolvePlan(game, Named("cfr+")).Precision);
        var plan = new SolvePlan(game, Named("minimizer"));
        Assert.Equal((32, null), (plan.Precision, plan.Widened));
        Assert.Equal("cfr+ with the minimizer 'rm+'", plan.Algorithm);
    }

    [Fact]
    public void What_cannot_work_is_refused_with_its_cure()
    {
        Game game = Spots.Turn();
        string Refusal(SolverOptions options) => Solves.Refusal(() => new SolvePlan(game, options));
        SolverOptions own = Named("minimizer");
        var idle = new Minimizer(_ => { });

        Assert.Contains("Give 32", Refusal(own with { Precision = 16 }));
        Assert.Contains("Give 32", Refusal(Named("schedule") with { Precision = 16 }));
        Assert.Contains("Leave out shards", Refusal(own with { Shards = new ShardGroup([], "shared") }));
        Assert.Contains("Leave those out", Refusal(own with { Potential = new Softmax() }));
        Assert.Contains("only Weight", Refusal(own with { Schedule = Named("schedule").Schedule }));
        Assert.Contains("phi=external", Refusal(Named("cfr:phi=swap") with { Potential = new Softmax() }));
        Assert.Contains("one line", Refusal(own with { Minimizer = idle with { Name = "red\e[31m" } }));
        Assert.Contains("one line", Refusal(own with { Minimizer = idle with { Name = null } }));
        Assert.Contains("from 0 to", Refusal(own with { Minimizer = idle with { StatePerInfoset = -1 } }));
        var both = new Schedule("both") { Weight = t => t, AverageDiscount = _ => 1 };
        Assert.Contains("Keep one", Refusal(own with { Schedule = both }));

        using var uniform = Solution.Open(game, path: null);
        Assert.Contains("warm start", Solves.Refusal(() => uniform.Start(game, own)));
    }

    [Fact]
    public void A_setting_that_an_own_part_replaces_gets_a_warning()
    {
        Game game = Samples.Game("kuhn.game");
        SolverOptions options = Named("cfr:gamma=2,alpha=2") with { Minimizer = new RegretMatchingPlus() };
        Assert.Equal(
            ["The setting alpha has no effect with the minimizer 'rm+'."], new SolvePlan(game, options).Warnings);

        var steps = new SolverOptions { Schedule = new Schedule("steps") { StepSize = t => 1.0 / t } };
        Assert.Contains("cancels out", Assert.Single(new SolvePlan(game, steps).Warnings));
        Assert.Empty(new SolvePlan(game, Named("schedule")).Warnings);
    }

    [Fact]
    public void The_settings_of_sampling_get_a_warning_beside_an_own_part()
    {
        SolverOptions options = Named("potential") with { Algorithm = Algorithm.Parse("olh:batch=5"), Seed = 1 };

        Assert.Collection(
            new SolvePlan(Samples.Game("kuhn.game"), options).Warnings,
            warning => Assert.StartsWith("The setting batch has no effect", warning),
            warning => Assert.StartsWith("The seed has no effect", warning));
    }

    private static double[] Curve(Solver solver) => [.. solver.History.Select(point => point.Exploitability)];
}
