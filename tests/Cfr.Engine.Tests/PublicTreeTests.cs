using Cfr.Engine.Threading;

namespace Cfr.Engine.Tests;

/// <summary>The sequence form sums over every pair of hands in doubles, so it is the O(hands²) oracle for the sweeps.</summary>
public sealed class PublicTreeTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public static TheoryData<string, int> Games => new()
    {
        { "turn", 128 }, { "turn", 256 }, { "turn", 512 }, { "flop", 256 }, { "one card", 512 }, { "board first", 128 }, { "three cards", 256 }, { "no limit", 256 },
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Games))]
    public void Sweeps_score_a_random_strategy_as_the_sums_over_all_pairs_do(string name, int width)
    {
        Game game = Named(name);
        using Solver exact = Start(game, "cfr", 64), swept = Start(game, "cfr", 32, width, merges: false);
        var random = new Random(5);
        foreach (var set in game.Infosets())
        {
            double[] weights = [.. set.Actions.Select(_ => Math.Pow(random.NextDouble(), 3))], play = [.. weights.Select(weight => weight / weights.Sum())];
            exact.Compiled.SetAverage(set.Player, set.Index, play);
            swept.Compiled.SetAverage(set.Player, set.Index, play);
        }
        AssertAlike(game, exact.Measure(), swept.Measure(), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Games))]
    public void A_merged_solve_scores_as_its_strategy_file_does(string name, int width)
    {
        Game game = Named(name);
        foreach (int precision in new[] { 32, 16 })
        {
            using Solver solver = Start(game, "olh+", precision, width);
            Report report = solver.RunTo(12);
            solver.SaveStrategy(folder["s.json"]);
            AssertAlike(game, Solver.Score(game, folder["s.json"], new SolverOptions { Precision = 64 }), report, 1e-6);
        }
    }

    [Theory]
    [InlineData("turn")]
    [InlineData("flop")]
    public void Merging_suits_changes_no_result(string name)
    {
        Game game = Named(name);
        using Solver merged = Start(game, "cfr", 32), apart = Start(game, "cfr", 32, merges: false);
        Assert.True(merged.Plan.MemoryBytes < apart.Plan.MemoryBytes);
        AssertAlike(game, apart.RunTo(2), merged.RunTo(2), 1e-5);
        AssertAlike(game, apart.RunTo(300), merged.RunTo(300), 2e-3);
    }

    // Few iterations, since rounding decides exact ties, and the curves then part.
    [Theory]
    [InlineData("cfr", 32, 1e-5)]
    [InlineData("dcfr:updates=simultaneous", 32, 1e-5)]
    [InlineData("dcfr+", 32, 1e-5)]
    [InlineData("cfr+:alpha=0.5", 16, 2e-3)]
    [InlineData("linear", 16, 2e-3)]
    [InlineData("pcfr+", 32, 2e-3)]
    public void Iterations_follow_the_sequence_form(string algorithm, int precision, double tolerance)
    {
        Game game = Spots.Parse(Spots.Text("Ks9h5h2s3d", "AA:0.37,QJs:0.83,T8s:0.59", "KQo:0.61,88:0.23,55:0.17", "pot = 71\nstack = 403", "[river]\nbet = \"37%,83%,121%,a\"\nraise = \"53%\""));
        using Solver exact = Start(game, algorithm, 64), compact = Start(game, algorithm, precision);
        AssertAlike(game, exact.RunTo(4), compact.RunTo(4), tolerance);
    }

    [Theory]
    [InlineData("olh+", 32)]
    [InlineData("olh+", 16)]
    [InlineData("dcfr", 16)]
    public void Leduc_reaches_its_value(string algorithm, int precision)
    {
        using Solver solver = Start(Samples.Game("leduc.game"), algorithm, precision);
        Report report = solver.RunTo(1500);
        Assert.InRange(report.Exploitability, 0, (precision == 32 ? 0.00005 : 0.0005) * solver.Game.Facts.PayoffRange);
        Assert.Equal(-0.085606424078, report.Values[0], report.NashConv);
    }

    [Theory]
    [InlineData(32)]
    [InlineData(16)]
    public void Threads_and_stops_change_no_bit(int precision)
    {
        Game game = Spots.Turn();
        using Solver whole = Solves.Start(game, precision: precision), first = Solves.Start(game, threads: 3, precision: precision);
        first.RunTo(7);
        first.SaveCheckpoint(folder["run"]);
        using Solver second = Solver.Resume(game, folder["run"], new SolverOptions { Threads = 2 });
        Assert.Equal(whole.RunTo(25).Gains, second.RunTo(25).Gains);
        Assert.Equal(whole.StrategyBytes(), second.StrategyBytes());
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
        AssertAlike(writer.Game, writer.RunTo(7), reader.RunTo(7), 1e-3);
    }

    [Fact]
    public void An_iteration_allocates_nothing()
    {
        using Solver solver = Start(Spots.Flop(), "olh+", 32);
        using var pool = new WorkerPool(1);
        solver.Compiled.Iterate(1, pool);
        solver.Compiled.Iterate(2, pool);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int t = 3; t < 9; t++) solver.Compiled.Iterate(t, pool);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static Game Named(string name) => name switch
    {
        "turn" => Spots.Turn(),
        "flop" => Spots.Flop(),
        "one card" => Spots.Acpc(1, 3, 3, "0 2"),
        "board first" => Spots.Acpc(2, 2, 4, "1 1"),
        "three cards" => Spots.Acpc(3, 3, 3, "0 1"),
        _ => Samples.Game("short_stacks.game"),
    };

    private static Solver Start(Game game, string algorithm, int precision, int width = 256, bool merges = true) =>
        new(game, new SolvePlan(game, new SolverOptions { Algorithm = Algorithm.Parse(algorithm), Precision = precision }.SetupFor(game) with { Width = width, Merges = merges }, algorithm), 1);

    private static void AssertAlike(Game game, Report expected, Report actual, double share) =>
        Solves.AssertClose([.. expected.Values, .. expected.Gains], [.. actual.Values, .. actual.Gains], share * game.Facts.PayoffRange);
}
