using System.Text.Json.Nodes;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Tests;

/// <summary>
/// The less common learning rules in whole games: other potentials, internal and swap regret, and correlated
/// equilibria.
/// </summary>
public sealed class AlgorithmTests : IDisposable
{
    // The payoffs of Shapley's game, in the order of an .nfg file: [column][row][player].
    private static readonly double[] ShapleyPayoffs = [0, 0, 0.1, 1, 1, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 0, 0, 0];

    private readonly TemporaryFolder folder = new();

    public static TheoryData<string> Algorithms =>
    [
        "cfr:potential=3",
        "pcfr+:potential=1.5",
        "olh+:potential=7",
        "hedge:eta=3",
        "hedge:step=sqrt,prediction=last",
        "hedge:step=constant,plus=true,prediction=fitted",
        "pcfr+:phi=internal",
        "olh+:phi=swap",
        "hedge:phi=internal,prediction=last,eta=4",
        "hedge:phi=swap,prediction=smoothed",
    ];

    public void Dispose() => folder.Dispose();

    // With α = 1, round t keeps t/(t + 1) of regret, so 10,000 rounds keep 1/10,001 of the first one's.
    [Fact]
    public void A_fade_ends_the_discount()
    {
        static double Kept(Rule rule, int first, int last) => Enumerable.Range(first, last - first + 1)
            .Aggregate(1.0, (kept, t) => kept * Round.Of(rule, t).KeepPositive);

        var fading = new Rule { Alpha = 1, Fade = 12 };
        Assert.Equal(1.0 / 10_001, Kept(fading with { Fade = 0 }, 1, 10_000), 1e-12);
        Assert.Equal(24.0 / 25, Round.Of(fading, t: 12).KeepPositive, 1e-12);

        // The later discounts add up to about the integral of 12²/t³.
        Assert.Equal(Math.Exp(-72.0 / (120 * 120)), Kept(fading, 121, 10_000), 1e-4);
    }

    [Fact]
    public void A_fixed_point_is_found_however_reducible_the_chain() =>
        Gen.Select(Gen.Int[1, 7], Gen.Double[0, 1], Gen.Int).ForAll(300, sample =>
        {
            const int Lanes = 4;
            (int stateCount, double density, int seed) = sample;
            var random = new Random(seed);

            // The rates are laid out as [from][to][lane], and the masses as [state][lane].
            double[] rates = new double[stateCount * stateCount * Lanes];
            foreach (ref double rate in rates.AsSpan())
                rate = random.NextDouble() < density * density ? random.NextDouble() : 0;
            using var scratch = new Table<double>(rates);
            using var masses = new Table<double>(stateCount * Lanes);

            FixedPointKernel<double, Lanes256<double>>.Find(
                scratch.Rows(0, stateCount * stateCount, Lanes), masses.Rows(0, stateCount, Lanes));

            int[] states = [.. Enumerable.Range(0, stateCount)];
            for (int lane = 0; lane < Lanes; lane++)
            {
                double Mass(int state) => masses[(state * Lanes) + lane];
                double Flow(int from, int to) => Mass(from) * rates[(((from * stateCount) + to) * Lanes) + lane];
                Assert.Equal(1, states.Sum(state => Math.Abs(Mass(state))), 1e-14);
                foreach (int state in states)
                {
                    double inflow = states.Sum(other => Flow(other, state));
                    double outflow = states.Sum(other => Flow(state, other));
                    Assert.Equal(inflow, outflow, 1e-14);
                }
            }
        });

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Both_forms_resume_to_the_same_bits(string algorithm)
    {
        Game game = Samples.Game("leduc.game");
        foreach (int precision in new[] { 64, 32, 16 })
        {
            using Solver uninterrupted = Solves.Start(game, algorithm, threads: 1, precision);
            using Solver interrupted = Solves.Start(game, algorithm, threads: 2, precision);
            interrupted.RunTo(6);
            interrupted.SaveCheckpoint(folder["run"]);
            using Solver resumed = Solver.Resume(game, folder["run"]);

            Assert.Equal(uninterrupted.RunTo(12).Gains, resumed.RunTo(12).Gains);
        }
    }

    [Theory]
    [InlineData("hedge:eta=20")]
    [InlineData("hedge:step=sqrt,eta=5,phi=internal")]
    [InlineData("hedge:step=constant,eta=5,phi=swap")]
    public void Hedge_sees_values_of_the_same_size_on_both_forms(string algorithm)
    {
        Game game = Spots.Parse(Spots.Text(board: "Ks9h5h2s", oop: "AA:0.3,76s:0.8", ip: "AQs:0.6,TT", rest: """
            [turn]
            bet = "10%, 20%, 30%, a"
            raise = "a"
            [river]
            bet = "a"
            """));
        using Solver sequenceForm = Solves.Start(game, algorithm, precision: 64);
        using Solver publicTree = Solves.Start(game, algorithm, precision: 32);

        Solves.AssertClose(sequenceForm.RunTo(10).Gains, publicTree.RunTo(10).Gains, 1e-3);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    [InlineData("hedge:eta=1e100,prediction=last,weight=100")]
    [InlineData("hedge:eta=1e-100,step=constant")]
    [InlineData("cfr:potential=1000000,alpha=-100,gamma=100")]
    [InlineData("cfr:potential=1.000001,phi=swap")]
    public void No_setting_overflows_at_any_scale(string algorithm)
    {
        double[] payoffs = [3, 0, 0, 1, 1, 0, 0, 1, 2, 0, -1, 1];
        foreach (double scale in new[] { 1e-9, 1e9 })
        {
            Game table = TableGame(actionCounts: [3, 2], payoffs.Select(payoff => payoff * scale));
            using Solver solver = Solves.Start(table, algorithm);
            Assert.InRange(solver.RunTo(200).Exploitability, 0, 4 * scale);
        }

        using Solver poker = Solves.Start(Samples.Game("kuhn.game"), algorithm, precision: 16);
        Assert.InRange(poker.RunTo(200).Exploitability, 0, 4);
    }

    [Theory]
    [InlineData("olh+")]
    [InlineData("pcfr+:phi=swap")]
    public void Shapleys_game_reaches_a_correlated_equilibrium(string algorithm)
    {
        var options = new SolverOptions { Concept = Concept.Ce, Algorithm = Algorithm.Parse(algorithm) };
        using var solver = new Solver(TableGame(actionCounts: [3, 3], ShapleyPayoffs), options);
        var stopRule = new StopRule { Target = 1e-3, Iterations = 50_000 };

        Report report = solver.Run(stopRule, TestContext.Current.CancellationToken);

        JointCell[] cells = [.. JsonNode.Parse(solver.StrategyBytes())["joint"].AsArray().Select(JointCell.Read)];
        double gap = Math.Max(ShapleySwapGain(cells, player: 0), ShapleySwapGain(cells, player: 1));
        Assert.Equal(StopReason.Target, report.StoppedBy);
        Assert.Equal(gap, report.CorrelatedGap.Value, 1e-12);
    }

    [Theory]
    [InlineData("cfr+")]
    [InlineData("dcfr:updates=alternating")]
    public void A_trees_coarse_gap_is_that_of_the_same_game_as_a_table(string algorithm)
    {
        Game table = TableGame(actionCounts: [2, 3, 2], Enumerable.Range(1, 36).Select(i => Math.Sin(i * i)));
        GameFile.Export(table, folder["tree.efg"]);
        Game tree = GameFile.Load(folder["tree.efg"]);
        var options = new SolverOptions { Concept = Concept.Cce, Algorithm = Algorithm.Parse(algorithm) };

        using var onTable = new Solver(table, options);
        using var onTree = new Solver(tree, options);
        onTree.RunTo(4);
        onTree.SaveCheckpoint(folder["run"]);
        using Solver resumedOnTree = Solver.Resume(tree, folder["run"]);

        Assert.Equal(onTable.RunTo(9).CorrelatedGap.Value, resumedOnTree.RunTo(9).CorrelatedGap.Value, 1e-12);
    }

    [Fact]
    public void After_one_round_the_coarse_gap_is_the_largest_gain() => RandomTree.Any.ForAll(15, tree =>
    {
        using var solver = new Solver(tree.ToGame(), new SolverOptions { Concept = Concept.Cce });

        Report report = solver.RunTo(1);

        Assert.Equal(report.Gains.Max(), report.CorrelatedGap.Value, 1e-12);
    });

    [Theory]
    [InlineData(64)]
    [InlineData(32)]
    public void The_last_strategy_is_scored_and_written_on_request(int precision)
    {
        var options = new SolverOptions { Current = true, Precision = precision, Algorithm = Algorithm.Parse("cfr") };
        using var solver = new Solver(Samples.Game("kuhn.game"), options);

        Report last = solver.RunTo(1);
        solver.SaveStrategy(folder["s.json"]);

        // One round of regret matching on two actions puts everything on the better one.
        Assert.Equal([0, 1], solver.Strategy(1, 1).Order());
        Solves.AssertClose(last.Gains, Solver.Score(solver.Game, folder["s.json"]).Gains, 1e-6);
    }

    [Fact]
    public void Contradictions_are_refused()
    {
        Game kuhn = Samples.Game("kuhn.game");
        string RefusalOf(SolverOptions options) => Solves.Refusal(() => new Solver(kuhn, options));

        Assert.Contains("table games", RefusalOf(new SolverOptions { Concept = Concept.Ce }));
        Assert.Contains("precision 64", RefusalOf(new SolverOptions { Concept = Concept.Cce, Precision = 32 }));
        Assert.Contains("current", RefusalOf(new SolverOptions { Concept = Concept.Cce, Current = true }));
        Assert.Contains("above 1", Solves.Refusal(() => Algorithm.Parse("cfr:potential=1")));
    }

    private static Game TableGame(int[] actionCounts, IEnumerable<double> payoffs)
    {
        string players = string.Join(' ', actionCounts.Select((_, player) => $"\"P{player + 1}\""));
        return GameFile.Parse($$"""
            NFG 1 R "" { {{players}} } { {{string.Join(' ', actionCounts)}} }
            {{string.Join(' ', payoffs)}}
            """);
    }

    /// <summary>What a player gains by swapping each recommended action for the best other one.</summary>
    private static double ShapleySwapGain(JointCell[] cells, int player)
    {
        double Payoff(int[] actions) => ShapleyPayoffs[(6 * actions[1]) + (2 * actions[0]) + player];
        double Gain(JointCell cell, int played)
        {
            int[] deviation = [.. cell.Actions];
            deviation[player] = played;
            return cell.Probability * (Payoff(deviation) - Payoff(cell.Actions));
        }

        double total = 0;
        foreach (var withOneRecommendation in cells.GroupBy(cell => cell.Actions[player]))
            total += Enumerable.Range(0, 3).Max(played => withOneRecommendation.Sum(cell => Gain(cell, played)));
        return total;
    }

    /// <summary>A cell of a strategy file's joint play, with its actions counted from 0.</summary>
    private sealed record JointCell(int[] Actions, double Probability)
    {
        public static JointCell Read(JsonNode json)
        {
            int[] actions = [.. json["actions"].AsArray().Select(action => (int)action - 1)];
            return new JointCell(actions, (double)json["probability"]);
        }
    }
}
