using System.CommandLine;
using System.Diagnostics;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Benchmarks;

/// <summary>The time to read a game file and to compile it, as the best of several tries.</summary>
internal static class LoadBenchmark
{
    private const int Tries = 5;

    public static Command Create()
    {
        var games = new Argument<string[]>("GAME") { Arity = ArgumentArity.OneOrMore };
        var command = new Command("load", "Time reading and compiling") { games };
        command.SetAction(parsed => Array.ForEach(parsed.GetRequiredValue(games), Measure));
        return command;
    }

    private static void Measure(string path)
    {
        Game game = GameFile.Load(path);
        double readSeconds = Best(() => GameFile.Load(path));
        double compileSeconds = Best(() => new Solver(game).Dispose());
        double megabytes = new FileInfo(path).Length / 1e6;
        Console.WriteLine(
            $"{Path.GetFileName(path)}: {game.Size.Leaves:N0} leaves, read in {readSeconds:0.000} s "
            + $"({megabytes / readSeconds:0} MB/s), compiled in {compileSeconds:0.000} s");
    }

    private static double Best(Action work) => Enumerable.Range(0, Tries).Min(_ =>
    {
        long started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    });
}
