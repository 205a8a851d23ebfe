using System.Text.Json.Nodes;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Tests;

/// <summary>The rest of the family in games: other potentials, internal and swap regret, and correlated equilibria.</summary>
public sealed class FamilyTests : IDisposable
{
    private const string Shapley = "NFG 1 R \"\" { \"A\" \"B\" } { 3 3 } 0 0 0.1 1 1 0 1 0 0 0 0 1 0 1 1 0 0 0";

    private readonly TemporaryFolder folder = new();

    public static TheoryData<string> Members =>
    [
        "cfr:potential=3", "pcfr+:potential=1.5", "olh+:potential=7", "hedge:eta=3", "hedge:step=sqrt,prediction=last", "hedge:step=constant,plus=true,prediction=fitted",
        "pcfr+:phi=internal", "olh+:phi=swap", "hedge:phi=internal,prediction=last,eta=4", "hedge:phi=swap,prediction=smoothed",
    ];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_fixed_point_is_found_however_reducible_the_chain() => Gen.Select(Gen.Int[1, 7], Gen.Double[0, 1], Gen.Int).ForAll(300, sample =>
    {
        (int count, double density, var random) = (sample.Item1, sample.Item2, new Random(sample.Item3));
        double[] flows = [.. Enumerable.Range(0, count * count * 4).Select(_ => random.NextDouble() < density * density ? random.NextDouble() : 0)];
        using Table<double> scratch = new(flows), mass = new(count * 4);
        FixedPoint<double, Lanes256<double>>.Find(scratch.Rows(0, count * count, 4), mass.Rows(0, count, 4));
        int[] states = [.. Enumerable.Range(0, count)];
        for (int lane = 0; lane < 4; lane++)
        {
            double Flow(int from, int to) => mass[(from * 4) + lane] * flows[(((from * count) + to) * 4) + lane];
            Assert.Equal(1, states.Sum(state => Math.Abs(mass[(state * 4) + lane])), 1e-14);
            Assert.All(states, state => Assert.Equal(states.Sum(other => Flow(other, state)), states.Sum(other => Flow(state, other)), 1e-14));
        }
    });

    [Theory]
    [MemberData(nameof(Members))]
    public void Both_forms_resume_to_the_same_bits(string algorithm)
    {
        foreach (int precision in new[] { 64, 32, 16 })
        {
            using Solver whole = Solves.Start(Samples.Game("leduc.game"), algorithm, precision: precision), first = Solves.Start(whole.Game, algorithm, 2, precision);
            first.RunTo(6);
            first.SaveCheckpoint(folder["run"]);
            using Solver second = Solver.Resume(whole.Game, folder["run"]);
            Assert.Equal(whole.RunTo(12).Gains, second.RunTo(12).Gains);
        }
    }

    [Theory]
    [InlineData("hedge:eta=20")]
    [InlineData("hedge:step=sqrt,eta=5,phi=internal")]
    [InlineData("hedge:step=constant,eta=5,phi=swap")]
    public void Hedge_sees_values_of_the_same_size_on_both_forms(string algorithm)
    {
        Game game = Spots.Parse(Spots.Text("Ks9h5h2s", "AA:0.3,76s:0.8", "AQs:0.6,TT", rest: "[turn]\nbet = \"10%, 20%, 30%, a\"\nraise = \"a\"\n[river]\nbet = \"a\""));
        using Solver exact = Solves.Start(game, algorithm, precision: 64), compact = Solves.Start(game, algorithm, precision: 32);
        Solves.AssertClose(exact.RunTo(10).Gains, compact.RunTo(10).Gains, 1e-3);
    }

    [Theory]
    [MemberData(nameof(Members))]
    [InlineData("hedge:eta=1e100,prediction=last,weight=100")]
    [InlineData("hedge:eta=1e-100,step=constant")]
    [InlineData("cfr:potential=1000000,alpha=-100,gamma=100")]
    [InlineData("cfr:potential=1.000001,phi=swap")]
    public void No_setting_overflows_at_any_scale(string algorithm)
    {
        foreach (double scale in new[] { 1e-9, 1e9 })
        {
            using Solver solver = Solves.Start(GameFile.Parse($"NFG 1 R \"\" {{ \"a\" \"b\" }} {{ 3 2 }} {3 * scale} 0 0 {scale} {scale} 0 0 {scale} {2 * scale} 0 {-scale} {scale}"), algorithm);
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
        using var solver = new Solver(GameFile.Parse(Shapley), new SolverOptions { Concept = Concept.Ce, Algorithm = Algorithm.Parse(algorithm) });
        Report report = solver.Run(new StopRule { Target = 1e-3, Iterations = 50_000 }, TestContext.Current.CancellationToken);
        double[] payoffs = [.. Shapley.Split('}')[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(double.Parse)];
        var cells = JsonNode.Parse(solver.StrategyBytes())["joint"].AsArray().Select(cell => (Row: (int)cell["actions"][0] - 1, Column: (int)cell["actions"][1] - 1, Share: (double)cell["probability"]));
        double Payoff(int row, int column, int player) => payoffs[(6 * column) + (2 * row) + player];
        double Gain(int player) => cells.GroupBy(cell => player == 0 ? cell.Row : cell.Column).Sum(told => Enumerable.Range(0, 3).Max(other => told.Sum(cell =>
            cell.Share * (Payoff(player == 0 ? other : cell.Row, player == 1 ? other : cell.Column, player) - Payoff(cell.Row, cell.Column, player)))));
        Assert.Equal(StopReason.Target, report.StoppedBy);
        Assert.Equal(Math.Max(Gain(0), Gain(1)), report.CorrelatedGap.Value, 1e-12);
    }

    [Theory]
    [InlineData("cfr+")]
    [InlineData("dcfr:updates=alternating")]
    public void A_trees_coarse_gap_is_that_of_the_same_game_as_a_table(string algorithm)
    {
        Game table = GameFile.Parse("NFG 1 R \"\" { \"a\" \"b\" \"c\" } { 2 3 2 } " + string.Join(' ', Enumerable.Range(1, 36).Select(i => Math.Sin(i * i))));
        GameFile.Export(table, folder["tree.efg"]);
        var options = new SolverOptions { Concept = Concept.Cce, Algorithm = Algorithm.Parse(algorithm) };
        using Solver cells = new(table, options), first = new(GameFile.Load(folder["tree.efg"]), options);
        first.RunTo(4);
        first.SaveCheckpoint(folder["run"]);
        using Solver tallies = Solver.Resume(first.Game, folder["run"]);
        Assert.Equal(cells.RunTo(9).CorrelatedGap.Value, tallies.RunTo(9).CorrelatedGap.Value, 1e-12);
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
        using var solver = new Solver(Samples.Game("kuhn.game"), new SolverOptions { Current = true, Precision = precision, Algorithm = Algorithm.Parse("cfr") });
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
        Assert.Contains("table games", Solves.Refusal(() => new Solver(kuhn, new SolverOptions { Concept = Concept.Ce })));
        Assert.Contains("precision 64", Solves.Refusal(() => new Solver(kuhn, new SolverOptions { Concept = Concept.Cce, Precision = 32 })));
        Assert.Contains("current", Solves.Refusal(() => new Solver(kuhn, new SolverOptions { Concept = Concept.Cce, Current = true })));
        Assert.Contains("above 1", Solves.Refusal(() => Algorithm.Parse("cfr:potential=1")));
    }
}
