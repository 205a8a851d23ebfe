using Cfr.Games.Poker;

namespace Cfr.Engine.Tests;

/// <summary>Shards in one process, whose links are plain calls.</summary>
public sealed class ShardTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly List<Shard> servers = [];

    public void Dispose()
    {
        servers.ForEach(server => server.Dispose());
        folder.Dispose();
    }

    [Theory]
    [InlineData("turn", "olh+", 32, false, "x x 3c x")]
    [InlineData("turn", "hedge:updates=simultaneous", 16, true, "x x Ah")]
    [InlineData("flop", "dcfr", 16, false, "x x As x x 2d x")]
    [InlineData("acpc", "olh+", 32, true, "c c AsKs")]
    [InlineData("river", "olh+", 32, false, "")]
    public void Any_run_of_splits_gives_the_bits_of_one_machine(string kind, string algorithm, int precision, bool current, string line)
    {
        Game game = kind switch { "turn" => Spots.Turn(), "flop" => Spots.Flop(), "acpc" => Spots.Acpc(2, 5, 2, "0 2"), _ => Spots.Parse(Spots.Text()) };
        var options = new SolverOptions { Algorithm = Algorithm.Parse(algorithm), Precision = precision, Current = current, Threads = 1 };
        using var whole = new Solver(game, options);
        string checkpoint = folder["a.ckpt"];
        foreach (int shards in new[] { 3, 2, 1, 40, 5 })
        {
            SolverOptions split = Split(game, options, shards);
            using Solver solver = File.Exists(checkpoint) ? Solver.Resume(game, checkpoint, split) : new Solver(game, split);
            Assert.Equal(whole.RunTo(whole.Iterations + 4).Gains, solver.RunTo(whole.Iterations).Gains);
            Assert.Equal(whole.StrategyBytes(), solver.StrategyBytes());
            foreach (string text in new[] { "", line })
                Assert.Equal(whole.Node(text).Hands.Select(hand => (hand.Value, hand.Equity)), solver.Node(text).Hands.Select(hand => (hand.Value, hand.Equity)));
            solver.SaveCheckpoint(checkpoint);
        }
    }

    [Fact]
    public void Damage_in_another_shards_stretch_is_found()
    {
        Game game = Spots.Turn();
        using var solver = new Solver(game, Split(game, new(), 3));
        solver.SaveCheckpoint(folder["a.ckpt"]);
        byte[] bytes = File.ReadAllBytes(folder["a.ckpt"]);
        bytes[^100] ^= 1;
        File.WriteAllBytes(folder["a.ckpt"], bytes);
        Assert.True(Assert.Throws<InputException>(() => Solver.Resume(game, folder["a.ckpt"], Split(game, new(), 2))).IsDamage);
    }

    private SolverOptions Split(Game game, SolverOptions options, int count)
    {
        Shard[] others = [.. Enumerable.Range(1, count - 1).Select(index => new Shard(game, folder.Root, threads: 1))];
        servers.AddRange(others);
        return count == 1 ? options : options with { Shards = new ShardGroup(others.Select(server => new Link(server)), folder.Root) };
    }

    private sealed class Link(Shard server) : IShardLink
    {
        public Task<byte[]> CallAsync(byte[] request) => Task.FromResult(server.Serve(request));
    }
}
