using System.CommandLine;
using System.Diagnostics;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Benchmarks;

/// <summary>The time to read a game file and to compile it, as the best of several turns.</summary>
internal static class LoadBenchmark
{
    private const int Turns = 5;

    public static Command Create()
    {
        var games = new Argument<string[]>("GAME") { Arity = ArgumentArity.OneOrMore };
        var command = new Command("load", "Time reading and compiling") { games };
        command.SetAction(parsed =>
        {
            foreach (string path in parsed.GetRequiredValue(games))
            {
                Game? game = null;
                double read = Best(() => game = GameFile.Load(path)), compile = Best(() => new Solver(game!).Dispose());
                Console.WriteLine($"{Path.GetFileName(path)}: {game!.Facts.Leaves:N0} leaves, read in {read:0.000} s ({new FileInfo(path).Length / read / 1e6:0} MB/s), compiled in {compile:0.000} s");
            }
        });
        return command;
    }

    private static double Best(Action work) => Enumerable.Range(0, Turns).Min(_ =>
    {
        long started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    });
}
