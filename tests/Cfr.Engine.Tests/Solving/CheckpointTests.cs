namespace Cfr.Engine.Tests;

public sealed class CheckpointTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Resumed_run_matches_an_uninterrupted_one()
    {
        Gen<string> algorithms = Gen.OneOf<string>([.. Algorithm.Names, "olh:updates=simultaneous"]);
        Gen.Select(RandomTree.Any, algorithms, Gen.Int[0, 39]).ForAll(30, sample =>
        {
            (RandomTree tree, string algorithm, int pause) = sample;
            Game game = tree.ToGame();
            using Solver whole = Solves.Start(game, algorithm);
            using Solver first = Solves.Start(game, algorithm);
            first.RunTo(pause);
            first.SaveCheckpoint(folder["run"]);
            using Solver second = Solver.Resume(game, folder["run"]);
            Assert.Equal(whole.RunTo(40).Gains, second.RunTo(40).Gains);
            Assert.Equal(whole.StrategyBytes(), second.StrategyBytes());
        });
    }

    [Fact]
    public void Any_changed_byte_or_cut_is_refused_and_the_file_is_left()
    {
        Game game = Samples.Game("kuhn.game");
        byte[] sound = File.ReadAllBytes(Save(game));
        Gen.Select(Gen.Int[0, sound.Length - 1], Gen.Byte[1, 255], Gen.Bool).ForAll(150, sample =>
        {
            (int place, byte flip, bool cut) = sample;
            byte[] damaged = cut ? sound[..place] : [.. sound];
            if (!cut) damaged[place] ^= flip;
            File.WriteAllBytes(folder["damaged"], damaged);
            Assert.StartsWith(folder["damaged"], Solves.Refusal(() => Solver.Resume(game, folder["damaged"])));
            Assert.StartsWith(
                folder["damaged"],
                Solves.Refusal(() => CheckpointInfo.Read(game, folder["damaged"], verifyTables: true)));
            Assert.Equal(damaged, File.ReadAllBytes(folder["damaged"]));
        });
    }

    [Fact]
    public void Another_game_or_algorithm_is_refused()
    {
        string path = Save(Samples.Game("kuhn.game"));
        Assert.Contains("another game", Solves.Refusal(() => Solver.Resume(Samples.Game("leduc.game"), path)));
        var plainCfr = new SolverOptions { Algorithm = Algorithm.Parse("cfr") };
        Assert.Contains("olh+", Solves.Refusal(() => Solver.Resume(Samples.Game("kuhn.game"), path, plainCfr)));
    }

    [Fact]
    public void Another_form_is_refused()
    {
        Game game = Samples.Game("kuhn.game");
        string path = Save(game);
        var publicTree = new SolverOptions { Form = GameForm.PublicTree };
        Assert.Contains("holds the sequence form", Solves.Refusal(() => Solver.Resume(game, path, publicTree)));
    }

    [Fact]
    public void The_header_gives_the_plan_and_the_progress()
    {
        Game game = Samples.Game("leduc.game");
        using Solver solver = Solves.Start(game, "dcfr+", precision: 16);
        Report last = solver.RunTo(13);
        solver.SaveCheckpoint(folder["saved"]);

        var info = CheckpointInfo.Read(game, folder["saved"]);
        Assert.Equal(("dcfr+", GameForm.PublicTree, 16), (info.Plan.Algorithm, info.Plan.Form, info.Plan.Precision));
        Assert.Equal(solver.History, info.Progress.History);
        Assert.Equal(last.Gains, info.Progress.Latest.Gains);
        Assert.Equal([StopReason.Iterations], info.Plan.LimitsMet(new StopRule { Iterations = 13 }, info.Progress));
        Assert.True(CheckpointInfo.IsCheckpoint(folder["saved"]));
        Assert.False(CheckpointInfo.IsCheckpoint(Samples.GamePath("leduc.game")));
    }

    [Fact]
    public void A_comment_does_not_make_another_game()
    {
        string path = Save(Samples.Game("kuhn.game"));
        Game commented = GameFile.Parse("# a note\n" + File.ReadAllText(Samples.GamePath("kuhn.game")));
        using Solver resumed = Solver.Resume(commented, path);
        Assert.Equal(10, resumed.Iterations);
    }

    [Theory]
    [InlineData("kuhn.game", "v1-kuhn.ckpt")]
    [InlineData("used_car.efg", "v1-used_car.ckpt")]
    [InlineData("kuhn.game", "v2-kuhn.ckpt")]
    [InlineData("rock_pays_double.nfg", "v1-rock_pays_double.ckpt")]
    public void A_stored_checkpoint_opens_whole_and_goes_on(string name, string fixture)
    {
        using Solver stored = Solver.Resume(Samples.Game(name), Samples.Fixture(fixture));
        using var fresh = new Solver(stored.Game, stored.Plan, threads: 1);
        Assert.Equal(10, stored.Iterations);
        Assert.Equal(stored.History[^1].Exploitability, stored.Measure().Exploitability, 1e-12);
        Solves.AssertClose(fresh.RunTo(15).Gains, stored.RunTo(15).Gains, 1e-9);
    }

    [Theory]
    [InlineData("v1-spot.toml", "v1-spot-32.ckpt", 32, false)]
    [InlineData("v1-spot.toml", "v1-spot-16.ckpt", 16, false)]
    [InlineData("v1-spot.toml", "v2-spot-32.ckpt", 32, false)]
    [InlineData("v1-spot.toml", "v2-spot-16.ckpt", 16, false)]
    [InlineData("v1-preflop.toml", "v2-preflop.ckpt", 32, false)]
    [InlineData("v2-three-rounds.game", "v2-three-rounds.ckpt", 16, true)]
    public void A_stored_public_tree_opens_whole_and_goes_on(string game, string fixture, int precision, bool widens)
    {
        using Solver stored = Solver.Resume(GameFile.Load(Samples.Fixture(game)), Samples.Fixture(fixture));
        using var fresh = new Solver(stored.Game, stored.Plan, threads: 1);
        double exploitability = stored.History[^1].Exploitability;
        Assert.Equal((precision, widens), (stored.Plan.Precision, stored.Plan.Widened is not null));
        Assert.Equal(exploitability, stored.Measure().Exploitability, 1e-5);
        Solves.AssertClose(fresh.RunTo(13).Gains, stored.RunTo(13).Gains, 1e-3);

        // It is saved in today's format, whatever it was read from.
        stored.SaveCheckpoint(folder["saved"]);
        using Solver saved = Solver.Resume(stored.Game, folder["saved"]);
        Assert.Equal(stored.StrategyBytes(), saved.StrategyBytes());
        Assert.InRange(saved.RunTo(3000).Exploitability, -1e-6, exploitability / 20);
    }

    private string Save(Game game)
    {
        using Solver solver = Solves.Start(game);
        solver.RunTo(10);
        solver.SaveCheckpoint(folder["saved"]);
        return folder["saved"];
    }
}
