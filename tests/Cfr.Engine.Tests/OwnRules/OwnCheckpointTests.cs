using Cfr.Engine.Learning;
using Cfr.Engine.Solving;
using OwnRules;
using static Cfr.Engine.Tests.EngineSolves;
using static Cfr.Engine.Tests.OwnSolves;

namespace Cfr.Engine.Tests;

public sealed class OwnCheckpointTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public static MatrixTheoryData<string, int> RulesAndPrecisions =>
        new(["minimizer", "potential", "predictor", "schedule", "transformation"], [64, 32]);

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(RulesAndPrecisions))]
    public void Threads_and_stops_change_no_bit(string rule, int precision)
    {
        // The sequence form takes more threads only for a large game, which is slow to compile.
        Game turn = rule == "minimizer" ? Spots.Turn() : Turn();
        foreach (Game game in new[] { turn, WideRiver() })
        {
            using Solver uninterrupted = Start(game, Named(rule), precision);
            using Solver stopped = Start(game, Named(rule), precision, threads: 3);
            stopped.RunTo(5);
            stopped.SaveCheckpoint(folder["run"]);
            using var resumed = Solver.Resume(game, folder["run"], Named(rule) with { Algorithm = null, Threads = 2 });
            Assert.Equal(uninterrupted.RunTo(11).Gains, resumed.RunTo(11).Gains);
            Assert.Equal(uninterrupted.StrategyBytes(), resumed.StrategyBytes());
        }
    }

    [Theory]
    [MemberData(nameof(RulesAndPrecisions))]
    public void A_checkpoint_is_scored_and_read_without_the_users_code(string rule, int precision)
    {
        Game game = Samples.Game("leduc.game");
        SolverOptions options = Named(rule);
        using Solver solver = Start(game, options, precision);
        Report last = solver.RunTo(9);
        solver.SaveCheckpoint(folder["run"]);

        Assert.Equal(last.Algorithm, CheckpointInfo.Read(game, folder["run"]).Plan.Algorithm);
        using var opened = Solver.Open(game, folder["run"], new SolverOptions { Current = options.Current });
        Assert.Equal(last.Gains, opened.Measure().Gains);
        Assert.Equal(last.Algorithm, opened.Measure().Algorithm);
        Assert.Equal(solver.StrategyBytes(), opened.StrategyBytes());
        Assert.Equal(solver.Inspect(2, 5).Regrets, opened.Inspect(2, 5).Regrets);
        Assert.Equal(solver.Inspect(2, 5).State, opened.Inspect(2, 5).State);
        Assert.Contains("opened without", Assert.Throws<InvalidOperationException>(() => opened.RunTo(10)).Message);

        // Saving it again loses nothing.
        opened.SaveCheckpoint(folder["copy"]);
        using var resumed = Solver.Resume(game, folder["copy"], options);
        Assert.Equal(solver.RunTo(12).Gains, resumed.RunTo(12).Gains);
    }

    [Fact]
    public void A_checkpoint_opens_at_another_vector_width()
    {
        Game game = WideRiver();
        SolverOptions options = Named("transformation") with { Precision = 32 };
        foreach (int width in new[] { 128, 512 })
        {
            using Solver writer = StartAtWidth(game, options, width);
            writer.RunTo(5);
            writer.SaveCheckpoint(folder["run"]);
            using var reader = Solver.Resume(game, folder["run"], options);
            Assert.All(game.Choices(), set => Assert.Equal(writer.Inspect(set).State, reader.Inspect(set).State));
            Assert.Equal(writer.StrategyBytes(), reader.StrategyBytes());
        }
    }

    [Fact]
    public void A_resume_with_other_parts_is_refused_with_its_cure()
    {
        Game game = Samples.Game("kuhn.game");
        var minimizer = new Minimizer(new RegretMatchingPlus().Update);
        string Refusal(SolverOptions saved, SolverOptions resumed)
        {
            using Solver solver = Start(game, saved);
            solver.SaveCheckpoint(folder["run"]);
            return Solves.Refusal(() => Solver.Resume(game, folder["run"], resumed));
        }

        var own = new SolverOptions { Minimizer = minimizer };
        Assert.Contains("'trial', whose code it does not hold. Resume it from C#", Refusal(own, resumed: null));
        Assert.Contains("'trial', not with the minimizer 'rm+'. Give the same", Refusal(own, Named("minimizer")));
        Assert.Contains(
            "StatePerAction was 1 and StatePerInfoset was 0, not 1 and 2",
            Refusal(own, own with { Minimizer = minimizer with { StatePerInfoset = 2 } }));
        Assert.Contains("made without the minimizer 'trial'", Refusal(Named("cfr+"), own));
        Assert.Contains("made with cfr+, not cfr", Refusal(own, Named("cfr") with { Minimizer = minimizer }));
        Assert.Contains("the schedule 'hs-dcfr(30) over 40'", Refusal(Named("schedule"), Named("dcfr")));

        var steps = new SolverOptions { Schedule = new Schedule("mine") { StepSize = _ => 1 } };
        Assert.Contains("had step sizes", Refusal(steps, steps with { Schedule = new Schedule("mine") }));
    }

    [Theory]
    [InlineData("cfr+", 2)]
    [InlineData("schedule", 3)]
    public void Only_a_checkpoint_with_own_parts_needs_format_3(string rule, int version)
    {
        using Solver solver = Start(Samples.Game("kuhn.game"), Named(rule));
        solver.SaveCheckpoint(folder["run"]);
        using var file = new CheckpointFile(folder["run"], solver.Game);
        Assert.Equal(version, file.Header.Version);
    }

    [Theory]
    [InlineData("v3-own-minimizer-64.ckpt", "transformation", 64)]
    [InlineData("v3-own-minimizer-32.ckpt", "transformation", 32)]
    [InlineData("v3-own-predictor-64.ckpt", "predictor", 64)]
    [InlineData("v3-own-potential-32.ckpt", "potential", 32)]
    [InlineData("v3-own-schedule-64.ckpt", "schedule", 64)]
    public void A_stored_checkpoint_opens_whole_and_goes_on(string fixture, string rule, int precision)
    {
        Game game = Samples.Game("kuhn.game");
        using Solver fresh = Start(game, Named(rule), precision);
        using var stored = Solver.Resume(game, Samples.Fixture(fixture), Named(rule));
        Assert.Equal((10, precision), (stored.Iterations, stored.Plan.Precision));
        Assert.Equal(stored.History[^1].Exploitability, stored.Measure().Exploitability, 1e-6);
        Solves.AssertClose(fresh.RunTo(15).Gains, stored.RunTo(15).Gains, 1e-4);
    }
}
