using System.CommandLine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Benchmarks;

/// <summary>The time of a whole process that solves push or fold and writes its solution file, by depth.</summary>
internal static class PushOrFoldBenchmark
{
    public static Command Create()
    {
        var depths = new Option<decimal[]>("--depth")
        {
            Description = "A stack in big blinds; may be repeated",
            DefaultValueFactory = _ => [1.5m, 2, 3, 5, 7.5m, 10, 15, 20, 30, 50, 100, 200, 1000],
        };
        var percent = new Option<double>("--percent") { Description = "The target", DefaultValueFactory = _ => 0.01 };
        var command = new Command("push-or-fold", "Time push or fold at many depths") { depths, percent };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(depths), parsed.GetValue(percent)));
        return command;
    }

    private static void Run(decimal[] depths, double percent)
    {
        using var folder = new ScratchFolder();
        Console.WriteLine("| Big blinds | Seconds | Iterations | Small blind's value |");
        foreach (decimal depth in depths)
        {
            TimedRun run = Solve(folder, depth, percent);
            double value = (double)run.Output["values"]![1]!;
            Console.WriteLine($"| {depth} | {run.Seconds:0.00} | {run.Output["iterations"]} | {value:0.0000} |");
        }
    }

    private static TimedRun Solve(ScratchFolder folder, decimal depth, double percent)
    {
        var preflop = new Preflop { SmallBlind = 0.5m, BigBlind = 1, Raise = "a", Limp = false };
        string spot = folder.PathOf($"{depth}.toml");
        File.WriteAllText(spot, GameFile.ToSpotText(new Spot { Stack = depth, Preflop = preflop }.ToGame()));

        string solution = folder.PathOf($"{depth}.solution");
        return CfrProgram.Run("solve", spot, "--target", $"{percent}%", "--solution", solution);
    }
}
