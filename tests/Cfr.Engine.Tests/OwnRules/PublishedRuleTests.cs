using Cfr.Engine.Tests.Oracles;
using OwnRules;
using static Cfr.Engine.Tests.EngineSolves;
using static Cfr.Engine.Tests.OwnSolves;

namespace Cfr.Engine.Tests;

/// <summary>The samples of published rules.</summary>
public sealed class PublishedRuleTests
{
    private const int Iterations = 20;

    [Fact]
    public void Hs_dcfr_follows_its_formulas() =>
        AssertFollows(new HyperparameterSchedules(Iterations).Dcfr, actions => new PaperHsDcfr(actions, Iterations));

    [Fact]
    public void Hs_pcfr_plus_follows_its_formulas() => AssertFollows(
        new HyperparameterSchedules(Iterations).PcfrPlus, actions => new PaperHsPcfrPlus(actions, Iterations));

    [Fact]
    public void Apcfr_plus_follows_its_formulas() =>
        AssertFollows(AsymmetricPrediction.ApcfrPlus, actions => new PaperApcfrPlus(actions));

    [Fact]
    public void Rtcfr_plus_follows_its_formulas() => AssertFollows(
        new RewardTransformation(pull: 0.1, period: 6, firstFloor: 0.01).RtcfrPlus,
        actions => new PaperRtcfrPlus(actions, mu: 0.1, period: 6, gamma: 0.01));

    // The NashConv that github.com/menglinjian/NeurIPS-2025-RTCFR (695cf47) gives on LiteEFG (8091341), after 2, 10, 50
    // and 120 iterations.
    [Theory]
    [InlineData(1e-3, 100, 1e-4, new[] { 0.6152342846, 0.1172594297, 0.06543607276, 0.0400624724 })]
    [InlineData(0.05, 10, 0.01, new[] { 0.6219813111, 0.08525490851, 0.0005432777428, 3.873182118e-06 })]
    public void Rtcfr_plus_gives_its_authors_curve_on_kuhn_poker(double pull, int period, double floor, double[] curve)
    {
        using Solver solver = Start(Samples.Game("kuhn.game"), new RewardTransformation(pull, period, floor).RtcfrPlus);
        int[] iterations = [2, 10, 50, 120];
        Solves.AssertClose(curve, Array.ConvertAll(iterations, t => solver.RunTo(t).NashConv), 1e-9);
    }

    [Theory]
    [InlineData(64, 1e-10)]
    [InlineData(32, 1e-5)]
    public void The_last_iterate_of_rtcfr_plus_converges_where_that_of_cfr_plus_does_not(int precision, double bound)
    {
        Game game = Samples.Game("kuhn.game");
        using Solver pulled = Start(game, new RewardTransformation(pull: 0.05).RtcfrPlus, precision);
        using Solver plain = Start(game, Named("cfr+") with { Current = true }, precision);
        Report report = pulled.RunTo(2000);
        Assert.InRange(report.Exploitability, 0, bound);
        Assert.Equal(-1.0 / 18, report.Values[0], bound);
        Assert.InRange(plain.RunTo(2000).Exploitability, 1e-3, 1);
    }

    // The pull needs each hand's own reach, and goes up through deals, merged suits and locks in what is earned.
    [Fact]
    public void Rtcfr_plus_plays_alike_in_both_forms()
    {
        Game game = Turn();
        SolverOptions options = new RewardTransformation(pull: 0.001, period: 3, firstFloor: 0.05).RtcfrPlus;
        using Solver exact = Start(game, options);
        using Solver onTree = Start(game, options, precision: 32);
        AssertClose(game, exact.RunTo(5), onTree.RunTo(5), tolerance: 1e-5);
    }

    private static void AssertFollows(SolverOptions sample, Func<int, PaperLearner> newLearner)
    {
        RandomTree.ZeroSum.ForAll(8, tree =>
        {
            Profile expected = new PaperCfr(tree, newLearner).Solve(Iterations);
            using Solver solver = Start(tree.ToGame(), sample);
            Report report = solver.RunTo(Iterations);
            for (int player = 0; player < tree.Players; player++)
            {
                double value = TreeWalker.Value(tree.Root, player, expected);
                double gain = TreeWalker.BestResponseValue(tree.Root, player, expected) - value;
                Solves.AssertClose([value, gain], [report.Values[player], report.Gains[player]], 1e-9);
            }
        });
    }
}
