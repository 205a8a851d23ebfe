using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using static Cfr.Engine.Tests.EngineSolves;

namespace Cfr.Engine.Tests;

/// <summary>The less common learning rules in whole games: other potentials, and internal and swap regret.</summary>
public sealed class AlgorithmTests : IDisposable
{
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
}
