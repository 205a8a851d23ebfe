namespace Cfr.Engine.Tests;

public class SolverTests
{
    [Fact]
    public void A_percent_target_is_of_the_payoff_range()
    {
        using Solver solver = Solves.Start(Samples.Game("kuhn.game"), "cfr");
        Report report = solver.Run(new StopRule { TargetPercent = 0.1 }, TestContext.Current.CancellationToken);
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
        using Solver watched = Solves.Start(game), left = Solves.Start(game);
        for (int t = 1; t <= 30; t++) watched.RunTo(t);
        left.RunTo(30);
        Assert.Equal(left.StrategyBytes(), watched.StrategyBytes());
    }

    [Theory]
    [InlineData("pcfr", "pcfr+")]
    [InlineData("cfr:gama=2", "gamma")]
    [InlineData("cfr:gamma=-1", "from 0 to 100")]
    [InlineData("cfr:alpha=1,5", "alpha=1.5")]
    [InlineData("cfr:prediction=next", "smoothed")]
    [InlineData("cfr:plus=true,plus=false", "twice")]
    public void A_bad_algorithm_is_refused_with_its_cure(string text, string cure) => Assert.Contains(cure, Solves.Refusal(() => Algorithm.Parse(text)));

    [Fact]
    public void A_name_is_only_a_set_of_settings() =>
        Assert.Equal(Algorithm.Parse("pcfr+").Expand(), Algorithm.Parse("CFR: plus=true, prediction=last, gamma=2").Expand());
}
