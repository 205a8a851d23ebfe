using static Cfr.Engine.Tests.EngineSolves;

namespace Cfr.Engine.Tests;

/// <summary>Long solves in 16-bit tables: how they hold up, when they are widened, and when they stop.</summary>
public sealed class PrecisionTests : IDisposable
{
    private static readonly Game River = Spots.Parse(Spots.Text(
        board: "Jc8d4h2s2c",
        oop: "AA,QQ,99,AKs,76s",
        ip: "KK,TT,88,AQs",
        top: "pot = 100\nstack = 300",
        rest: "[river]\nbet = \"50%, a\"\nraise = \"a\""));

    private readonly TemporaryFolder folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private string Checkpoint => folder["a.ckpt"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(null, "olh+", 16, true)]
    [InlineData(16, "olh+", 16, false)]
    [InlineData(32, "olh+", 32, false)]
    [InlineData(null, "dcfr", 32, false)]
    public void A_large_tree_starts_with_16_bits_unless_a_precision_is_given_or_the_rule_needs_more(
        int? given, string algorithm, int precision, bool widens)
    {
        var options = new SolverOptions { Precision = given, Algorithm = Algorithm.Parse(algorithm) };
        var plan = new SolvePlan(Samples.Game("flop_four_bet.toml"), options);
        Assert.Equal((precision, widens), (plan.Precision, plan.Widened is not null));
    }

    [Theory]
    [InlineData(16)]
    [InlineData(32)]
    public void A_long_solve_does_not_drift(int precision)
    {
        using Solver solver = Solves.Start(River, precision: precision);
        double early = solver.RunTo(1000).Exploitability;
        solver.RunTo(100_000);
        double bound = Math.Max(early, River.Pot.Value / 10_000);
        Assert.All(
            solver.History.Where(point => point.Iteration > 2000),
            point => Assert.InRange(point.Exploitability, -1e-5, bound));
    }

    [Fact]
    public void Widening_keeps_the_strategy_and_the_solve_goes_on_below_the_floor_of_16_bits()
    {
        using Solver solver = StartWidening(River);
        long lastShort = solver.Plan.WidensAfter.Value;
        Report before = solver.RunTo(lastShort);
        Assert.Equal(16, solver.Plan.Precision);

        solver.SaveCheckpoint(Checkpoint);
        using Solver widened = Solver.Resume(solver.Game, Checkpoint, new SolverOptions { Precision = 32 });
        Assert.Equal(32, widened.Plan.Precision);
        Assert.Equal(solver.StrategyBytes(), widened.StrategyBytes());

        Report after = solver.RunTo(3 * lastShort);
        Assert.Equal(32, solver.Plan.Precision);
        Assert.Equal(after.Gains, widened.RunTo(3 * lastShort).Gains);
        Assert.InRange(after.Exploitability, 0, before.Exploitability / 5);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(1)]
    public void A_stop_around_the_widening_changes_no_bit(int offset)
    {
        using Solver whole = StartWidening(River);
        using Solver first = StartWidening(River);
        long lastShort = whole.Plan.WidensAfter.Value;
        first.RunTo(lastShort + offset);
        first.SaveCheckpoint(Checkpoint);
        using Solver second = Solver.Resume(River, Checkpoint);
        Assert.Equal(whole.RunTo(lastShort + 50).Gains, second.RunTo(lastShort + 50).Gains);
        Assert.Equal(whole.StrategyBytes(), second.StrategyBytes());
    }

    [Fact]
    public void Without_the_memory_to_widen_a_solve_stops_and_can_be_resumed_either_way()
    {
        var stop = new StopRule { Iterations = 5000 };
        using Solver solver = StartWidening(River, new SolverOptions { MemoryLimit = 1 });
        Report stopped = solver.Run(stop, Cancellation);
        Assert.Equal(StopReason.Precision, stopped.StoppedBy);
        Assert.Equal(solver.Plan.WidensAfter, stopped.Iterations);
        solver.SaveCheckpoint(Checkpoint);

        using Solver withMemory = Solver.Resume(River, Checkpoint);
        using Solver kept = Solver.Resume(River, Checkpoint, new SolverOptions { Precision = 16, MemoryLimit = 1 });
        Assert.Equal(StopReason.Iterations, withMemory.Run(stop, Cancellation).StoppedBy);
        Assert.Equal(StopReason.Iterations, kept.Run(stop, Cancellation).StoppedBy);
        Assert.Equal((32, 16), (withMemory.Plan.Precision, kept.Plan.Precision));
    }

    [Fact]
    public void Tables_whose_16_bits_were_asked_for_stop_short_of_a_target_that_they_cannot_reach()
    {
        using Solver solver = Solves.Start(River, precision: 16);
        Report report = solver.Run(new StopRule { TargetPercent = 1e-7 }, Cancellation);
        Assert.Equal((StopReason.Precision, 16), (report.StoppedBy, solver.Plan.Precision));
        Assert.InRange(report.Exploitability, 0, River.Pot.Value / 10_000);
    }
}
