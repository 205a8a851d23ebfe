using Cfr.Engine.PublicTree;
using Cfr.Games.Poker;
using static Cfr.Engine.Tests.EngineSolves;

namespace Cfr.Engine.Tests;

/// <summary>Shards in one process, whose links are plain calls.</summary>
public sealed class ShardTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly List<Shard> shards = [];

    private string Checkpoint => folder["a.ckpt"];

    public void Dispose()
    {
        shards.ForEach(shard => shard.Dispose());
        folder.Dispose();
    }

    [Theory]
    [InlineData("turn", "olh+", 32, false, "x x 3c x")]
    [InlineData("turn", "hedge:updates=simultaneous", 16, true, "x x Ah")]
    [InlineData("flop", "dcfr", 16, false, "x x As x x 2d x")]
    [InlineData("rare lines", "olh+:skip=0.6", 16, false, "x x As x x 2d x")]
    [InlineData("acpc", "olh+", 32, true, "c c AsKs")]
    [InlineData("river", "olh+", 32, false, "")]
    public void Any_run_of_splits_gives_the_bits_of_one_machine(
        string name, string algorithm, int precision, bool current, string line)
    {
        Game game = Named(name);
        var options = new SolverOptions
        {
            Algorithm = Algorithm.Parse(algorithm),
            Precision = precision,
            Current = current,
            Threads = 1,
        };
        using var whole = new Solver(game, options);
        foreach (int shardCount in new[] { 3, 2, 1, 40, 5 })
        {
            SolverOptions split = WithShards(game, options, shardCount);
            using Solver sharded = File.Exists(Checkpoint)
                ? Solver.Resume(game, Checkpoint, split)
                : new Solver(game, split);

            long iterations = whole.Iterations + 4;
            Assert.Equal(whole.RunTo(iterations).Gains, sharded.RunTo(iterations).Gains);
            Assert.Equal(StrategyWeights(whole), StrategyWeights(sharded));
            Assert.Equal(ValuesAndEquities(whole, ""), ValuesAndEquities(sharded, ""));
            Assert.Equal(ValuesAndEquities(whole, line), ValuesAndEquities(sharded, line));
            sharded.SaveCheckpoint(Checkpoint);
        }
    }

    [Fact]
    public void Shards_divide_the_flops_of_a_game_that_starts_before_them()
    {
        Game game = PreflopSpots.OnTwoFlops().ToGame();
        using var whole = new Solver(game);
        using var sharded = new Solver(game, WithShards(game, new SolverOptions(), count: 3));
        Assert.Equal(whole.RunTo(6).Gains, sharded.RunTo(6).Gains);
        foreach (string line in new[] { "", "r2 c 8c8d8h x", "r2 c AdTd6d x x 9s" })
            Assert.Equal(ValuesAndEquities(whole, line), ValuesAndEquities(sharded, line));

        // The leader has no sweeps for the last flop, but the solution file and the checkpoint are whole.
        Assert.Empty(((CompiledPublicTree)sharded.Compiled).Game.FirstBoard.Children[^1].Ranges[0].Plan.Lookups);
        Solution.Of(sharded).Save(folder["a.solution"]);
        using var saved = Solution.Open(folder["a.solution"]);
        Assert.Equal(whole.Node("").Value.Value, saved.Node("").Value.Value, 1e-4);
        sharded.SaveCheckpoint(Checkpoint);
        using Solver resumed = Solver.Resume(game, Checkpoint);
        Assert.Equal(whole.RunTo(8).Gains, resumed.RunTo(8).Gains);
    }

    [Fact]
    public void Shards_widen_their_tables_as_one_machine_does()
    {
        Game game = Spots.Turn();
        using Solver whole = StartWidening(game);
        using Solver sharded = StartWidening(game, WithShards(game, new SolverOptions(), count: 3));
        long iterations = whole.Plan.WidensAfter.Value + 10;
        Assert.Equal(whole.RunTo(iterations).Gains, sharded.RunTo(iterations).Gains);
        Assert.Equal(whole.StrategyBytes(), sharded.StrategyBytes());

        sharded.SaveCheckpoint(Checkpoint);
        using Solver resumed = Solver.Resume(game, Checkpoint);
        Assert.Equal(32, resumed.Plan.Precision);
        Assert.Equal(whole.StrategyBytes(), resumed.StrategyBytes());
    }

    [Fact]
    public void Damage_in_another_shards_stretch_is_found()
    {
        Game game = Spots.Turn();
        using var solver = new Solver(game, WithShards(game, new SolverOptions(), count: 3));
        solver.SaveCheckpoint(Checkpoint);

        // The end of the file belongs to the last shard.
        byte[] bytes = File.ReadAllBytes(Checkpoint);
        bytes[^100] ^= 1;
        File.WriteAllBytes(Checkpoint, bytes);

        SolverOptions options = WithShards(game, new SolverOptions(), count: 2);
        InputException error = Assert.Throws<InputException>(() => Solver.Resume(game, Checkpoint, options));
        Assert.True(error.IsDamagedCheckpoint);
    }

    [Fact]
    public void A_solver_that_lost_a_shard_within_an_iteration_cannot_replace_its_checkpoint()
    {
        Game game = Spots.Turn();
        using var shard = new Shard(game, folder.Root, threads: 1);
        var link = new DirectLink(shard);
        using var solver = new Solver(game, new SolverOptions { Shards = new ShardGroup([link], folder.Root) });
        solver.RunTo(3);
        solver.SaveCheckpoint(Checkpoint);
        byte[] saved = File.ReadAllBytes(Checkpoint);

        link.IsLost = true;
        Assert.Throws<ShardLostException>(() => solver.RunTo(5));
        link.IsLost = false;
        Assert.Throws<InvalidOperationException>(() => solver.SaveCheckpoint(Checkpoint));
        Assert.Throws<InvalidOperationException>(() => solver.RunTo(5));
        Assert.Equal(saved, File.ReadAllBytes(Checkpoint));
    }

    [Fact]
    public void Mistakes_with_shards_are_named()
    {
        Game game = Spots.Turn();
        using var ofAnotherGame = new Shard(Spots.Flop(), folder.Root, threads: 1);
        var link = new DirectLink(ofAnotherGame);
        var options = new SolverOptions { Shards = new ShardGroup([link], folder.Root) };
        Assert.Contains("the same game", Solves.Refusal(() => new Solver(game, options)));
        Assert.Throws<ArgumentException>(() => new ShardGroup([link, link], folder.Root));

        using var solver = new Solver(game, WithShards(game, new SolverOptions(), count: 2));
        Assert.Throws<ArgumentException>(() => solver.WriteCheckpoint(new MemoryStream()));
    }

    private static Game Named(string name) => name switch
    {
        "turn" => Spots.Turn(),
        "flop" => Spots.Flop(),
        "rare lines" => Spots.FlopWithRareLines(),
        "acpc" => Spots.Acpc(holeCards: 2, ranks: 5, suits: 2, boardCards: "0 2"),
        _ => Spots.Parse(Spots.Text()),
    };

    /// <summary>Every number that the strategy file is made from. The file of a flop is slow to write.</summary>
    private static byte[] StrategyWeights(Solver solver)
    {
        using var store = new MemoryStream();
        solver.CompleteSnapshot(store);
        return store.ToArray();
    }

    private static (double? Value, double? Equity)[] ValuesAndEquities(Solver solver, string line) =>
        [.. solver.Node(line).Hands.Select(hand => (hand.Value, hand.Equity))];

    /// <summary>The options of a solver that is one of so many shards.</summary>
    private SolverOptions WithShards(Game game, SolverOptions options, int count)
    {
        if (count == 1) return options;
        Shard[] others = [.. Enumerable.Range(1, count - 1).Select(_ => new Shard(game, folder.Root, threads: 1))];
        shards.AddRange(others);
        return options with { Shards = new ShardGroup(others.Select(shard => new DirectLink(shard)), folder.Root) };
    }

    private sealed class DirectLink(Shard shard) : IShardLink
    {
        public bool IsLost { get; set; }

        public Task<byte[]> CallAsync(byte[] request) => IsLost
            ? Task.FromException<byte[]>(new ShardLostException("the test has cut the link"))
            : Task.FromResult(shard.Serve(request));
    }
}
