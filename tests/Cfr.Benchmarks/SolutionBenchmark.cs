using System.CommandLine;

namespace Cfr.Benchmarks;

/// <summary>
/// The size of a flop's solution file, the time to show its nodes, and what cutting the rivers costs.
/// </summary>
internal static class SolutionBenchmark
{
    private const int Turns = 9;

    public static Command Create()
    {
        var game = new Argument<string>("GAME") { Description = "A spot that starts on the flop" };
        var lines = new Option<string[]>("--line")
        {
            Description = "A node to show from a cold start; may be repeated",
            DefaultValueFactory = _ => ["", "x x 2c", "x x 2c x x 3d"],
        };
        var command = new Command("solution", "Time a solution file, as whole processes") { game, lines };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(game), parsed.GetRequiredValue(lines)));
        return command;
    }

    private static void Run(string game, string[] lines)
    {
        using var folder = new ScratchFolder();
        string solution = folder.PathOf("flop.solution");
        TimedRun solve = CfrProgram.Run("solve", game, "--solution", solution);
        double solving = (double)solve.Output["seconds"]!;
        Print("solve", solve);
        Console.WriteLine($"  of that, reading and saving take {solve.Seconds - solving:0.00} s");
        Console.WriteLine($"  the file has {new FileInfo(solution).Length / 1e6:0.00} MB");
        TimeNodes(solution, lines);
        Print("rebuild", CfrProgram.Run("exploitability", solution));
    }

    private static void TimeNodes(string solution, string[] lines)
    {
        List<double>[] seconds = Array.ConvertAll(lines, _ => new List<double>());
        for (int turn = 0; turn < Turns; turn++)
        {
            foreach ((int index, string line) in lines.Index())
                seconds[index].Add(CfrProgram.Run("show", solution, "--line", line).Seconds);
        }
        foreach ((string line, List<double> times) in lines.Zip(seconds))
            Console.WriteLine($"show \"{line}\": {times.Median():0.000} s");
    }

    private static void Print(string name, TimedRun run) => Console.WriteLine(
        $"{name}: {(double)run.Output["percentOfPot"]!:0.0000}% of the pot, {run.Seconds:0.0} s, "
        + $"{run.PeakBytes / 1e6:0} MB");
}
