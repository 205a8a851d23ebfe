using System.CommandLine;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Benchmarks;

/// <summary>The time of one iteration, set-up excluded: the best of several turns of each solver.</summary>
internal static class IterationBenchmark
{
    public static Command Create()
    {
        var games = new Argument<string[]>("GAME") { Arity = ArgumentArity.OneOrMore };
        var algorithms = new Option<string[]>("--algorithm")
        {
            Description = "Timed beside cfr+; may be repeated",
            DefaultValueFactory = _ => ["olh+"],
        };
        var threads = new Option<int>("--threads")
        {
            Description = "Also time cfr+ on so many threads",
            DefaultValueFactory = _ => 1,
        };
        var peers = new Option<string[]>("--peer")
        {
            Description = """A command, with {} for the game, that prints { "iterations": N, "seconds": S } """
                + "for CFR+; may be repeated",
        };
        var command = new Command("iteration", "Time an iteration on one thread") { games, algorithms, threads, peers };
        command.SetAction(parsed =>
        {
            foreach (string path in parsed.GetRequiredValue(games))
            {
                Game game = GameFile.Load(path);
                List<Timing> timings = TimeOwn(game, parsed.GetRequiredValue(algorithms), parsed.GetValue(threads));
                timings.AddRange(TimePeers(path, parsed.GetValue(peers) ?? []));
                Print(path, game, timings);
            }
        });
        return command;
    }

    private static List<Timing> TimeOwn(Game game, string[] algorithms, int threads)
    {
        List<Solver> solvers = [];
        List<IterationTimer> timers = [];
        void Add(string name, string algorithm, int threadCount)
        {
            var options = new SolverOptions { Algorithm = Algorithm.Parse(algorithm), Threads = threadCount };
            var solver = new Solver(game, options);
            solvers.Add(solver);
            timers.Add(IterationTimer.Of(name, solver));
        }

        foreach (string algorithm in algorithms.Prepend("cfr+"))
            Add(algorithm, algorithm, threadCount: 1);
        if (threads > 1) Add($"cfr+, {threads} threads", "cfr+", threads);
        if (game.Players.Count == 2 && solvers[0].Plan.Form == GameForm.Sequence)
            timers.Add(new IterationTimer("scalar baseline", CheckedBaseline(game).Iterate));

        IterationTimer.RunInTurns(timers);
        solvers.ForEach(solver => solver.Dispose());
        return timers.ConvertAll(timer => new Timing(timer.Name, timer.BestSeconds));
    }

    private static IEnumerable<Timing> TimePeers(string path, string[] peers)
    {
        foreach ((int index, string peer) in peers.Index())
        {
            JsonNode result = TimedRun.Of(Peer.Words(peer, path)).Output;
            yield return new Timing($"peer {index + 1}", (double)result["seconds"]! / (double)result["iterations"]!);
        }
    }

    private static void Print(string path, Game game, List<Timing> timings)
    {
        Console.WriteLine($"{Path.GetFileName(path)}: {game.Size.Leaves:N0} leaves");
        foreach ((string name, double seconds) in timings)
        {
            double ratio = seconds / timings[0].Seconds;
            Console.WriteLine($"  {name,-28}{seconds * 1000,12:0.0000} ms{ratio,10:0.00} x cfr+");
        }
    }

    private static ScalarBaseline CheckedBaseline(Game game)
    {
        var baseline = new ScalarBaseline(game);
        baseline.Iterate(1);
        double difference = Math.Abs(baseline.Value(1) - Solver.Score(game).Values[0]);
        if (difference <= 1e-9 * game.Facts.PayoffRange) return baseline;
        throw new InvalidOperationException("The baseline and the product disagree on the value of uniform play.");
    }

    private sealed record Timing(string Name, double Seconds);
}
