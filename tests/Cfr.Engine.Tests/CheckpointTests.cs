namespace Cfr.Engine.Tests;

public sealed class CheckpointTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Resumed_run_matches_an_uninterrupted_one() =>
        Gen.Select(RandomTree.Any, Gen.OneOf<string>([.. Algorithm.Names, "olh:updates=simultaneous"]), Gen.Int[0, 39]).ForAll(30, sample =>
        {
            (Game game, string algorithm, int pause) = (sample.Item1.ToGame(), sample.Item2, sample.Item3);
            using Solver whole = Solves.Start(game, algorithm), first = Solves.Start(game, algorithm);
            first.RunTo(pause);
            first.SaveCheckpoint(folder["run"]);
            using Solver second = Solver.Resume(game, folder["run"]);
            Assert.Equal(whole.RunTo(40).Gains, second.RunTo(40).Gains);
            Assert.Equal(whole.StrategyBytes(), second.StrategyBytes());
        });

    [Fact]
    public void Any_changed_byte_or_cut_is_refused_and_the_file_is_left()
    {
        Game game = Samples.Game("kuhn.game");
        byte[] sound = File.ReadAllBytes(Save(game));
        Gen.Select(Gen.Int[0, sound.Length - 1], Gen.Byte[1, 255], Gen.Bool).ForAll(150, sample =>
        {
            (int place, byte flip, bool cut) = sample;
            byte[] damaged = cut ? sound[..place] : [.. sound[..place], (byte)(sound[place] ^ flip), .. sound[(place + 1)..]];
            File.WriteAllBytes(folder["damaged"], damaged);
            Assert.StartsWith(folder["damaged"], Solves.Refusal(() => Solver.Resume(game, folder["damaged"])));
            Assert.Equal(damaged, File.ReadAllBytes(folder["damaged"]));
        });
    }

    [Fact]
    public void Another_game_or_algorithm_is_refused()
    {
        string path = Save(Samples.Game("kuhn.game"));
        Assert.Contains("another game", Solves.Refusal(() => Solver.Resume(Samples.Game("leduc.game"), path)));
        Assert.Contains("olh+", Solves.Refusal(() => Solver.Resume(Samples.Game("kuhn.game"), path, new SolverOptions { Algorithm = Algorithm.Parse("cfr") })));
    }

    [Fact]
    public void A_comment_does_not_make_another_game()
    {
        string path = Save(Samples.Game("kuhn.game"));
        using Solver resumed = Solver.Resume(GameFile.Parse("# a note\n" + File.ReadAllText(Samples.GamePath("kuhn.game"))), path);
        Assert.Equal(10, resumed.Iterations);
    }

    [Theory]
    [InlineData("kuhn.game", "v1-kuhn.ckpt")]
    [InlineData("used_car.efg", "v1-used_car.ckpt")]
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
    [InlineData("v1-spot-32.ckpt")]
    [InlineData("v1-spot-16.ckpt")]
    public void A_stored_public_tree_opens_whole_and_goes_on(string fixture)
    {
        using Solver stored = Solver.Resume(GameFile.Load(Samples.Fixture("v1-spot.toml")), Samples.Fixture(fixture));
        using var fresh = new Solver(stored.Game, stored.Plan, threads: 1);
        Assert.Equal(stored.History[^1].Exploitability, stored.Measure().Exploitability, 1e-5);
        Solves.AssertClose(fresh.RunTo(13).Gains, stored.RunTo(13).Gains, 1e-3);
    }

    private string Save(Game game)
    {
        using Solver solver = Solves.Start(game);
        solver.RunTo(10);
        solver.SaveCheckpoint(folder["saved"]);
        return folder["saved"];
    }
}
