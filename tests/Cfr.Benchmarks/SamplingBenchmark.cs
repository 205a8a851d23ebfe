using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Benchmarks;

/// <summary>The time that sampling takes to reach a peer's exploitability, and its speed-up from threads.</summary>
internal static class SamplingBenchmark
{
    private const int Seeds = 5;
    private const int Turns = 9;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(200);

    public static Command Create()
    {
        var games = new Argument<string[]>("GAME") { Arity = ArgumentArity.OneOrMore };
        var algorithm = new Option<string>("--algorithm") { DefaultValueFactory = _ => "mccfr" };
        var threads = new Option<int>("--threads") { DefaultValueFactory = _ => 2 };
        var peer = new Option<string>("--peer")
        {
            Description = "A command, with {} for the game, that samples on one thread and prints "
                + """{ "iterations": N, "seconds": S, "exploitability": X }""",
        };
        var command = new Command("sampling", "Time Monte Carlo CFR") { games, algorithm, threads, peer };
        command.SetAction(parsed =>
        {
            var options = new SolverOptions
            {
                Algorithm = Algorithm.Parse(parsed.GetRequiredValue(algorithm)),
                Threads = 1,
            };
            foreach (string path in parsed.GetRequiredValue(games))
            {
                Game game = GameFile.Load(path);
                Console.WriteLine(game.Title);
                CompareThreads(game, options, parsed.GetValue(threads));
                if (parsed.GetValue(peer) is { } words) CompareWithPeer(game, options, Peer.Words(words, path));
            }
        });
        return command;
    }

    /// <summary>Runs one solve on one thread and on several in turn. The time includes its measurements.</summary>
    private static void CompareThreads(Game game, SolverOptions options, int threads)
    {
        using var solver = new Solver(game, options);
        var endless = new StopRule { Iterations = long.MaxValue };
        double IterationsPerSecond(int threadCount)
        {
            solver.Threads = threadCount;
            SolveProgress before = solver.Progress;
            solver.Advance(endless, Turn);
            return (solver.Iterations - before.Iterations) / (solver.Progress.Seconds - before.Seconds);
        }

        solver.Advance(endless, WarmUp);
        List<(double One, double Several)> rates = [];
        for (int turn = 0; turn < Turns; turn++)
            rates.Add((IterationsPerSecond(1), IterationsPerSecond(threads)));
        double microseconds = 1e6 / rates.Select(rate => rate.One).Median();
        double speedUp = rates.Select(rate => rate.Several / rate.One).Median();
        Console.WriteLine($"  {microseconds:0.00} µs an iteration; {threads} threads give {speedUp:0.00} times");
    }

    /// <summary>Our time includes compiling the game and every measurement, and the peer's includes neither.</summary>
    private static void CompareWithPeer(Game game, SolverOptions options, string[] words)
    {
        JsonNode peer = TimedRun.Of(words).Output;
        double target = (double)peer["exploitability"]!;
        double peerSeconds = (double)peer["seconds"]!;
        Console.WriteLine($"  the peer has {target:G3} after {peer["iterations"]} iterations and {peerSeconds:0.00} s");

        List<(double Seconds, double Iterations)> runs = [];
        for (int seed = 0; seed < Seeds; seed++)
        {
            var clock = Stopwatch.StartNew();
            using var solver = new Solver(game, options with { Seed = seed });
            solver.Run(new StopRule { Target = target });
            runs.Add((clock.Elapsed.TotalSeconds, solver.Iterations));
        }
        double seconds = runs.Select(run => run.Seconds).Median();
        double iterations = runs.Select(run => run.Iterations).Median();
        double ratio = peerSeconds / seconds;
        Console.WriteLine($"  we take {iterations} iterations and {seconds:0.000} s: {ratio:0.0} times as soon");
    }
}
