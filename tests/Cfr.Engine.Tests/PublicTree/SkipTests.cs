using Cfr.Engine.PublicTree;
using Cfr.Engine.Solving;

namespace Cfr.Engine.Tests;

/// <summary>The work that a solve on the public tree leaves out: rare subtrees, and early measurements.</summary>
public sealed class SkipTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Skipping_changes_the_play_and_not_the_pace()
    {
        Game game = Spots.FlopWithRareLines();
        using Solver whole = Solves.Start(game, "olh+:skip=0");
        using Solver skipping = Solves.Start(game, "olh+:skip=0.2");
        Report expected = whole.RunTo(150);
        Report actual = skipping.RunTo(150);
        Assert.NotEqual(expected.Gains, actual.Gains);
        Assert.InRange(actual.Exploitability, 0, 2 * expected.Exploitability);
        Assert.Equal(expected.Values[0], actual.Values[0], expected.NashConv + actual.NashConv);
    }

    [Fact]
    public void A_measurement_skips_nothing()
    {
        Game game = Spots.FlopWithRareLines();
        using Solver skipping = Solves.Start(game, "olh+:skip=1", precision: 32);
        Report report = skipping.RunTo(30);

        // These tables keep no values of skipped subtrees, so they can only measure the whole tree.
        using Solver whole = Solves.Start(game, "olh+:skip=0", precision: 32);
        for (int player = 0; player < 2; player++)
            ((CompiledPublicTree)whole.Compiled).TakeAverage((CompiledPublicTree)skipping.Compiled, player);

        Assert.Equal(whole.Measure().Gains, report.Gains);
    }

    [Theory]
    [InlineData(32)]
    [InlineData(16)]
    public void Threads_and_stops_change_no_bit(int precision)
    {
        Game game = Spots.FlopWithRareLines();
        using Solver uninterrupted = Solves.Start(game, "olh+:skip=0.6", precision: precision);
        using Solver stopped = Solves.Start(game, "olh+:skip=0.6", threads: 3, precision);
        stopped.RunTo(17);
        stopped.SaveCheckpoint(folder["run"]);
        using Solver resumed = Solver.Resume(game, folder["run"], new SolverOptions { Threads = 2 });
        Assert.Equal(uninterrupted.RunTo(30).Gains, resumed.RunTo(30).Gains);
    }

    [Fact]
    public void A_distant_target_is_measured_less_often_and_met_about_as_soon()
    {
        using Solver everyPoint = Solves.Start(Spots.Turn());
        everyPoint.RunTo(400);
        double target = everyPoint.History.Single(point => point.Iteration == 200).Exploitability;
        HistoryPoint firstOnTarget = everyPoint.History.First(point => point.Exploitability <= target);

        using Solver solver = Solves.Start(Spots.Turn());
        Report report = solver.Run(new StopRule { Target = target }, TestContext.Current.CancellationToken);
        Assert.InRange(report.Iterations, firstOnTarget.Iteration, 1.1 * firstOnTarget.Iteration);
        int pointsOnSchedule = everyPoint.History.Count(point => point.Iteration <= report.Iterations);
        Assert.InRange(solver.History.Count, 5, 2 * pointsOnSchedule / 3);
    }

    [Fact]
    public void A_stop_on_the_way_does_not_move_the_measurements() =>
        Gen.Int[1, 120].ForAll(6, pause =>
        {
            Game game = Spots.Turn();
            var stop = new StopRule { TargetPercent = 0.05 };
            using Solver whole = Solves.Start(game);
            using Solver first = Solves.Start(game);
            first.Run(stop with { Iterations = pause });
            first.SaveCheckpoint(folder["run"]);
            using Solver second = Solver.Resume(game, folder["run"]);
            Assert.Equal(whole.Run(stop).Gains, second.Run(stop).Gains);
            Assert.Equal(IterationsMeasured(whole), IterationsMeasured(second));
        });

    [Theory]
    [InlineData(1e-9)]
    [InlineData(0)]
    public void The_count_at_most_doubles_between_measurements(double target)
    {
        HistoryPoint[] history = [new(Iteration: 40, Seconds: 1, Exploitability: 5)];
        Assert.False(MeasurementSchedule.IsDue(70, history, target));
        Assert.True(MeasurementSchedule.IsDue(80, history, target));
    }

    private static long[] IterationsMeasured(Solver solver) => [.. solver.History.Select(point => point.Iteration)];
}
