using Cfr.Engine.Tests.Oracles;
using static Cfr.Engine.Tests.EngineSolves;

namespace Cfr.Engine.Tests;

/// <summary>
/// Whole solves on the public tree. The sequence form, at precision 64, sums over every pair of hands in doubles, so it
/// is their O(hands²) oracle.
/// </summary>
public sealed class PublicTreeTests : IDisposable
{
    private const double LeducValue = -0.085606424078;

    private readonly TemporaryFolder folder = new();

    public static TheoryData<string, int> GamesAndWidths => new()
    {
        { "turn", 128 },
        { "turn", 256 },
        { "turn", 512 },
        { "flop", 256 },
        { "one card", 512 },
        { "board first", 128 },
        { "three cards", 256 },
        { "no limit", 256 },
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(GamesAndWidths))]
    public void Sweeps_score_a_random_strategy_as_the_sums_over_all_pairs_do(string name, int width)
    {
        Game game = Named(name);
        using Solver exact = Start(game, "cfr", precision: 64);
        using Solver swept = Start(game, "cfr", precision: 32, width, merges: false);
        var random = new Random(5);
        foreach (var infoset in game.Infosets())
        {
            double[] weights = [.. infoset.Actions.Select(_ => Math.Pow(random.NextDouble(), 3))];
            double[] probabilities = ScalarRows.Normalise(weights);
            exact.Compiled.SetAverage(infoset.PlayerIndex, infoset.Index, probabilities);
            swept.Compiled.SetAverage(infoset.PlayerIndex, infoset.Index, probabilities);
        }
        AssertClose(game, exact.Measure(), swept.Measure(), tolerance: 1e-6);
    }

    [Theory]
    [MemberData(nameof(GamesAndWidths))]
    public void A_merged_solve_scores_as_its_strategy_file_does(string name, int width)
    {
        Game game = Named(name);
        foreach (int precision in new[] { 32, 16 })
        {
            using Solver solver = Start(game, "olh+", precision, width);
            Report report = solver.RunTo(12);
            solver.SaveStrategy(folder["s.json"]);
            Report exact = Solver.Score(game, folder["s.json"], new SolverOptions { Precision = 64 });
            AssertClose(game, exact, report, tolerance: 1e-6);
        }
    }

    [Theory]
    [InlineData("turn")]
    [InlineData("flop")]
    public void Merging_suits_changes_no_result(string name)
    {
        Game game = Named(name);
        using Solver merged = Start(game, "cfr", precision: 32);
        using Solver unmerged = Start(game, "cfr", precision: 32, merges: false);
        Assert.True(merged.Plan.MemoryBytes < unmerged.Plan.MemoryBytes);
        AssertClose(game, unmerged.RunTo(2), merged.RunTo(2), tolerance: 1e-5);
        AssertClose(game, unmerged.RunTo(300), merged.RunTo(300), tolerance: 2e-3);
    }

    // Only a few iterations, since rounding decides exact ties, and the two solves then diverge.
    [Theory]
    [InlineData("cfr", 32, 1e-5)]
    [InlineData("dcfr:updates=simultaneous", 32, 1e-5)]
    [InlineData("dcfr+", 32, 1e-5)]
    [InlineData("cfr+:alpha=0.5", 16, 2e-3)]
    [InlineData("linear", 16, 2e-3)]
    [InlineData("pcfr+", 32, 2e-3)]
    public void Iterations_follow_the_sequence_form(string algorithm, int precision, double tolerance)
    {
        Game game = OwnSolves.River();
        using Solver exact = Start(game, algorithm, precision: 64);
        using Solver compact = Start(game, algorithm, precision);
        AssertClose(game, exact.RunTo(4), compact.RunTo(4), tolerance);
    }

    [Theory]
    [InlineData("olh+", 32, 0.00005)]
    [InlineData("olh+", 16, 0.0005)]
    [InlineData("dcfr", 16, 0.0005)]
    public void Leduc_reaches_its_value(string algorithm, int precision, double shareOfPayoffRange)
    {
        using Solver solver = Start(Samples.Game("leduc.game"), algorithm, precision);
        Report report = solver.RunTo(1500);
        Assert.InRange(report.Exploitability, 0, shareOfPayoffRange * solver.Game.Facts.PayoffRange);
        Assert.Equal(LeducValue, report.Values[0], tolerance: report.NashConv);
    }

    [Theory]
    [InlineData(32)]
    [InlineData(16)]
    public void Threads_and_stops_change_no_bit(int precision)
    {
        Game game = Spots.Turn();
        using Solver uninterrupted = Solves.Start(game, precision: precision);
        using Solver stopped = Solves.Start(game, threads: 3, precision: precision);
        stopped.RunTo(7);
        stopped.SaveCheckpoint(folder["run"]);
        using Solver resumed = Solver.Resume(game, folder["run"], new SolverOptions { Threads = 2 });
        Assert.Equal(uninterrupted.RunTo(25).Gains, resumed.RunTo(25).Gains);
        Assert.Equal(uninterrupted.StrategyBytes(), resumed.StrategyBytes());
    }

    [Theory]
    [InlineData(32, 128)]
    [InlineData(16, 512)]
    public void A_checkpoint_opens_at_another_vector_width(int precision, int width)
    {
        using Solver writer = Start(Spots.Turn(), "olh+", precision, width);
        writer.RunTo(5);
        writer.SaveCheckpoint(folder["run"]);
        using Solver reader = Solver.Resume(writer.Game, folder["run"]);
        Assert.Equal(writer.StrategyBytes(), reader.StrategyBytes());
        AssertClose(writer.Game, writer.RunTo(7), reader.RunTo(7), tolerance: 1e-3);
    }

    [Fact]
    public void An_iteration_allocates_nothing()
    {
        using Solver solver = Start(Spots.Flop(), "olh+", precision: 32);
        Assert.Equal(0, BytesAllocatedByIterations(solver, first: 3, last: 8));
    }

    private static Game Named(string name) => name switch
    {
        "turn" => Spots.Turn(),
        "flop" => Spots.Flop(),
        "one card" => Spots.Acpc(holeCards: 1, ranks: 3, suits: 3, boardCards: "0 2"),
        "board first" => Spots.Acpc(holeCards: 2, ranks: 2, suits: 4, boardCards: "1 1"),
        "three cards" => Spots.Acpc(holeCards: 3, ranks: 3, suits: 3, boardCards: "0 1"),
        _ => Samples.Game("short_stacks.game"),
    };

    private static Solver Start(Game game, string algorithm, int precision, int width = 256, bool merges = true)
    {
        SolverOptions options = OptionsFor(algorithm) with { Precision = precision };
        return StartWith(game, options, setup => setup with { VectorBits = width, MergesSuits = merges });
    }
}
