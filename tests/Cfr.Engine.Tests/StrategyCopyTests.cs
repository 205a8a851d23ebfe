using Cfr.Engine.Forms;
using Cfr.Engine.Strategies;

namespace Cfr.Engine.Tests;

public class StrategyCopyTests
{
    [Theory]
    [InlineData("flop", 32, false)]
    [InlineData("turn", 16, false)]
    [InlineData("turn", 32, true)]
    [InlineData("turn", 64, false)]
    [InlineData("table", 64, false)]
    public void A_copy_gives_the_file_of_its_iteration_after_the_tables_are_gone(
        string kind, int precision, bool current)
    {
        Game game =
            kind switch { "flop" => Spots.Flop(), "turn" => Spots.Turn(), _ => Samples.Game("rock_pays_double.nfg") };
        var options =
            new SolverOptions { Precision = precision, Current = current, Concept = game.IsTable ? Concept.Ce : null };
        using var store = new MemoryStream();
        StrategyCopy copy;
        byte[] expected;
        using (var solver = new Solver(game, options))
        {
            solver.RunTo(5);
            expected = solver.StrategyBytes();
            copy = solver.Compiled.CopyStrategy(store).Last();
            solver.RunTo(9);
        }
        using var written = new MemoryStream();
        StrategyWriter.Write(game, copy.OpenReader(), written, csv: false);
        Assert.Equal(expected, written.ToArray());
    }
}
