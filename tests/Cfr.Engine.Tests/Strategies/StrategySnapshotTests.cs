namespace Cfr.Engine.Tests;

public class StrategySnapshotTests
{
    [Theory]
    [InlineData("flop", 32, false)]
    [InlineData("turn", 16, false)]
    [InlineData("turn", 32, true)]
    [InlineData("turn", 64, false)]
    [InlineData("table", 64, false)]
    public void A_snapshot_gives_the_file_of_its_iteration_after_the_tables_are_gone(
        string kind, int precision, bool current)
    {
        Game game = kind switch
        {
            "flop" => Spots.Flop(),
            "turn" => Spots.Turn(),
            _ => Samples.Game("rock_pays_double.nfg"),
        };
        Concept? concept = kind == "table" ? Concept.Ce : null;
        var options = new SolverOptions { Precision = precision, Current = current, Concept = concept };
        using var store = new MemoryStream();
        StrategySnapshot snapshot;
        byte[] expected;
        using (var solver = new Solver(game, options))
        {
            solver.RunTo(5);
            expected = solver.StrategyBytes();
            snapshot = solver.CompleteSnapshot(store);
            solver.RunTo(9);
        }
        using var file = new MemoryStream();
        foreach (ReadOnlyMemory<byte> page in snapshot.JsonPages())
            file.Write(page.Span);
        Assert.Equal(expected, file.ToArray());
    }

    [Fact]
    public void A_stream_that_holds_an_earlier_snapshot_is_refused()
    {
        using Solver solver = Solves.Start(Samples.Game("kuhn.game"));
        using var store = new MemoryStream();
        solver.CompleteSnapshot(store);
        Assert.Throws<ArgumentException>(() => solver.BeginSnapshot(store));
    }

    [Fact]
    public void A_snapshot_whose_store_has_failed_says_so_at_the_next_step()
    {
        using Solver solver = Solves.Start(Samples.Game("kuhn.game"));
        using var withoutCapacity = new MemoryStream(buffer: []);
        StrategySnapshot snapshot = solver.BeginSnapshot(withoutCapacity);

        Assert.Throws<NotSupportedException>(snapshot.CopyMore);
        Assert.Contains("Begin a new snapshot", Assert.Throws<InvalidOperationException>(snapshot.CopyMore).Message);
    }

    [Fact]
    public void A_snapshot_never_mixes_two_iterations_or_reads_freed_tables()
    {
        using Solver solver = Solves.Start(Spots.Turn());
        StrategySnapshot overtaken = solver.BeginSnapshot(new MemoryStream());
        overtaken.CopyMore();
        Assert.Throws<InvalidOperationException>(overtaken.JsonPages);
        solver.RunTo(1);
        Assert.Throws<InvalidOperationException>(overtaken.CopyMore);

        StrategySnapshot orphaned = solver.BeginSnapshot(new MemoryStream());
        solver.Dispose();
        Assert.Throws<ObjectDisposedException>(orphaned.CopyMore);
    }
}
