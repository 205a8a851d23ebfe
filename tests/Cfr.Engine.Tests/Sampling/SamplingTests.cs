using Cfr.Engine.Minimizers;
using Cfr.Engine.Sampling;
using Cfr.Engine.Simd;
using Cfr.Engine.Tests.Oracles;
using static Cfr.Engine.Tests.EngineSolves;

namespace Cfr.Engine.Tests;

/// <summary>Monte Carlo CFR on games that can be listed, where the whole tree says what samples should give.</summary>
public sealed class SamplingTests
{
    private const string Outcome = "mccfr:sampling=outcome";

    public static MatrixTheoryData<string, bool> SchemesListedOrNot { get; } = new(["mccfr", Outcome], [false, true]);

    // Hedge with a constant step is smooth in the values, so a small error in them cannot flip its play. It also
    // depends on their scale, so they must be the counterfactual values in payoff units.
    [Theory]
    [InlineData("external")]
    [InlineData("outcome")]
    public void Large_batches_follow_the_rule_on_the_whole_tree(string scheme)
    {
        const string Rule = "hedge:step=constant,updates=simultaneous,gamma=1,eta=0.3";
        const int Batch = 40_000;
        const int Rounds = 3;
        Gen.Select(Gen.Int, Gen.Int[1, 3]).ForAll(9, drawn =>
        {
            (int seed, int players) = drawn;
            Game game = new RandomTree(seed, players, zeroSum: false, depth: 4).ToGame();
            using Solver whole = Solves.Start(game, Rule);
            using Solver sampled = Solves.Start(game, $"{Rule},sampling={scheme},batch={Batch}");
            Report expected = whole.RunTo(Rounds);
            Report actual = sampled.RunTo(Rounds * Batch);

            AssertClose(game, expected, actual, tolerance: 0.002);
        });
    }

    [Theory]
    [InlineData("cfr")]
    [InlineData("olh+")]
    [InlineData("dcfr:prediction=smoothed,potential=3")]
    [InlineData("hedge:phi=swap")]
    [InlineData("pcfr+:phi=internal")]
    public void With_nothing_to_sample_it_is_the_rule_itself(string algorithm)
    {
        Game game = GameFile.Parse("""
            EFG 2 R "alone" { "A" }
            p "" 1 1 "" { "a" "b" "c" } 0
            t "" 1 "" { 3 }
            p "" 1 2 "" { "d" "e" } 0
            t "" 2 "" { -7 }
            t "" 3 "" { 5 }
            t "" 4 "" { 2.5 }
            """);
        string sampling = WithSettings(algorithm, "sampling=external,batch=1");
        var options = new SolverOptions { Current = true };
        using var whole = new Solver(game, options with { Algorithm = Algorithm.Parse(algorithm) });
        using var sampled = new Solver(game, options with { Algorithm = Algorithm.Parse(sampling) });
        for (int t = 1; t <= 6; t++)
        {
            whole.RunTo(t);
            sampled.RunTo(t);
            Solves.AssertClose(whole.Strategy(1, 1), sampled.Strategy(1, 1), 1e-12);
            Solves.AssertClose(whole.Strategy(1, 2), sampled.Strategy(1, 2), 1e-12);
        }
    }

    [Theory]
    [InlineData("dcfr")]
    [InlineData("linear")]
    [InlineData("dcfr+")]
    public void A_learner_that_is_not_met_is_discounted_as_if_its_values_were_zero(string algorithm)
    {
        const int Actions = 3;
        Rule rule = Algorithm.Parse($"{algorithm}:batch=1").Expand();
        Kernel<double> kernel = Kernel.Exact<double, Lanes128<double>>(rule);
        Gen.Select(Gen.Bool, Gen.Double[-1, 1].Array[Actions], Gen.Double[0.1, 1]).Array[30].ForAll(20, play =>
        {
            var oracle = new ScalarLearner(rule, Actions);
            double[] average = new double[Actions];
            using var learners = new LearnerPartition(kernel);
            using var localRule = new LocalRule(rule, kernel);
            var rounds = new Rounds(rule, players: 1);
            var ended = new SampledRound?[1];
            learners.Add(Actions);
            foreach ((int index, (bool isMet, double[] values, double weight)) in play.Index())
            {
                foreach ((int action, double probability) in oracle.Decide().Index())
                    average[action] += isMet ? Math.Pow(index + 1, rule.Gamma) * weight * probability : 0;
                oracle.Observe(isMet ? values : new double[Actions]);

                Sample[] samples = [.. values.Prepend(weight).Select((amount, sum) => new Sample(0, sum, amount))];
                learners.AddSamples(isMet ? samples : [], newLearners: []);
                rounds.EndBatch(ended);
                learners.EndRound(ended[0].Value, localRule);
                Solves.AssertClose(oracle.Decide(), learners[0].Strategy.ToArray(), 1e-9);
            }
            double[] actual = new double[Actions];
            learners[0].GetScored(current: false, actual);
            Solves.AssertClose(average.Select(sum => sum / average.Sum()), actual, 1e-9);
        });
    }

    [Theory]
    [InlineData("mccfr")]
    [InlineData("mccfr:updates=alternating")]
    [InlineData("cfr:sampling=external,batch=1")]
    [InlineData(Outcome)]
    public void Kuhn_poker_converges_to_its_value(string algorithm)
    {
        using Solver solver = Solves.Start(Samples.Game("kuhn.game"), algorithm);
        Report report = solver.RunTo(100_000);
        Assert.InRange(report.Exploitability, 0, 0.01);
        Assert.Equal(-1.0 / 18, report.Values[0], tolerance: 0.005);
    }

    [Theory]
    [MemberData(nameof(SchemesListedOrNot))]
    public void Neither_threads_nor_stops_change_a_bit(string algorithm, bool fromRules)
    {
        Game game = GameFile.Parse("game = \"leduc\"\nplayers = 2");
        Solver Start(int threads, long seed)
        {
            var options = new SolverOptions { Algorithm = Algorithm.Parse(algorithm), Threads = threads, Seed = seed };
            return fromRules ? SampledSolves.FromRules(game, algorithm, options) : new Solver(game, options);
        }

        // By the end a batch is long enough to be shared among threads.
        const long Iterations = 20_000;
        using Solver whole = Start(threads: 1, seed: 7);
        using Solver otherSeed = Start(threads: 1, seed: 8);
        whole.RunTo(Iterations);
        otherSeed.RunTo(Iterations);
        Assert.NotEqual(whole.StrategyBytes(), otherSeed.StrategyBytes());

        using var folder = new TemporaryFolder();
        using (Solver first = Start(threads: 2, seed: 7))
            first.SaveCheckpoint(folder["a.ckpt"]);
        foreach ((long stop, int threads) in new[] { (13L, 2), (9_999, 5), (10_003, 1), (Iterations, 3) })
        {
            using var resumed = Solver.Resume(game, folder["a.ckpt"], new SolverOptions { Threads = threads });
            resumed.RunTo(stop);
            resumed.SaveCheckpoint(folder["a.ckpt"]);
        }
        using var last = Solver.Open(game, folder["a.ckpt"]);
        Assert.Equal(whole.StrategyBytes(), last.StrategyBytes());
        Assert.Equal(whole.History.Select(point => point.Exploitability), last.History.Select(p => p.Exploitability));
    }

    [Fact]
    public void Every_vector_width_gives_the_same_bits()
    {
        Game game = Samples.Game("leduc.game");
        byte[] StrategyWith(int bits)
        {
            using Solver solver = StartAtWidth(game, OptionsFor("mccfr"), bits);
            solver.RunTo(2000);
            return solver.StrategyBytes();
        }

        Assert.Equal(StrategyWith(128), StrategyWith(256));
        Assert.Equal(StrategyWith(128), StrategyWith(512));
    }

    [Theory]
    [MemberData(nameof(SchemesListedOrNot))]
    public void The_report_is_the_exact_score_of_the_strategy_file(string algorithm, bool fromRules)
    {
        Game game = Samples.Game("kuhn3.game");
        using Solver solver = fromRules ? SampledSolves.FromRules(game, algorithm) : Solves.Start(game, algorithm);
        Report report = solver.RunTo(300);
        using var folder = new TemporaryFolder();
        solver.SaveStrategy(folder["a.json"]);
        Solves.AssertClose(Solver.Score(game, folder["a.json"]).Gains, report.Gains, 1e-12);
        Assert.Null(report.ValueErrors);
    }

    [Fact]
    public void What_sampling_cannot_do_is_refused_by_name()
    {
        Game game = Samples.Game("leduc.game");
        var options = new SolverOptions { Algorithm = Algorithm.Parse("mccfr") };
        string RefusalOf(SolverOptions changed) => Solves.Refusal(() => new SolvePlan(game, changed));

        Assert.StartsWith("form:", RefusalOf(options with { Form = GameForm.PublicTree }));
        Assert.StartsWith("precision:", RefusalOf(options with { Precision = 32 }));
        Assert.StartsWith("concept:", RefusalOf(options with { Concept = Concept.Cce }));
        Assert.Contains("of your own", RefusalOf(options with { Schedule = new Learning.Schedule("mine") }));
        Assert.Contains("whole number", Solves.Refusal(() => Algorithm.Parse("mccfr:batch=1.5")));
        Assert.Contains("seed has no effect", new SolvePlan(game, new SolverOptions { Seed = 1 }).Warnings.Single());
        Assert.Empty(new SolvePlan(game, options with { Algorithm = Algorithm.Parse(Outcome), Seed = 1 }).Warnings);
    }

    [Fact]
    public void A_checkpoint_keeps_its_seed_and_refuses_another()
    {
        Game game = Samples.Game("kuhn.game");
        using var folder = new TemporaryFolder();
        using var solver = new Solver(game, new SolverOptions { Algorithm = Algorithm.Parse("mccfr"), Seed = 5 });
        solver.SaveCheckpoint(folder["a.ckpt"]);
        string Refusal(SolverOptions options) => Solves.Refusal(() => Solver.Resume(game, folder["a.ckpt"], options));

        Assert.Contains("the seed 5, not 6", Refusal(new SolverOptions { Seed = 6 }));
        Assert.Contains("mccfr, not cfr+", Refusal(new SolverOptions { Algorithm = Algorithm.Parse("cfr+") }));
    }

    [Theory]
    [InlineData("v3-sampled-kuhn.ckpt", "game = \"kuhn\"", "mccfr", 100)]
    [InlineData("v3-sampled-goofspiel.ckpt", "game = \"goofspiel\"\ncards = 9", Outcome, 4)]
    public void A_stored_checkpoint_goes_on_as_an_unbroken_solve(string file, string text, string algorithm, long done)
    {
        Game game = GameFile.Parse(text);
        using var resumed = Solver.Resume(game, Samples.Fixture(file), new SolverOptions { Plays = 2 });
        using var whole = new Solver(game, new SolverOptions { Algorithm = Algorithm.Parse(algorithm), Plays = 2 });
        Assert.Equal(done, resumed.Iterations);
        resumed.RunTo(150);
        whole.RunTo(150);

        Assert.Equal(whole.Infosets().Select(set => set.Name), resumed.Infosets().Select(set => set.Name));
        foreach (Infoset set in whole.Infosets())
            Solves.AssertClose(whole.Strategy(set.Player, set.Number), resumed.Strategy(set.Player, set.Number), 1e-9);
    }
}
