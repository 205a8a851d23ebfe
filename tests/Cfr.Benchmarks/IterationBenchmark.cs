using System.CommandLine;
using System.Diagnostics;
using Cfr.Engine;
using Cfr.Engine.Threading;
using Cfr.Games;

namespace Cfr.Benchmarks;

/// <summary>The time of one iteration, set-up excluded: the best of several turns for each contender.</summary>
internal static class IterationBenchmark
{
    private const int Turns = 15;

    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(60);

    public static Command Create()
    {
        var games = new Argument<string[]>("GAME") { Arity = ArgumentArity.OneOrMore };
        var algorithms = new Option<string[]>("--algorithm") { Description = "Timed beside cfr+; may be repeated", DefaultValueFactory = _ => ["olh+"] };
        var threads = new Option<int>("--threads") { Description = "Also time cfr+ on so many threads", DefaultValueFactory = _ => 1 };
        var peers = new Option<string[]>("--peer") { Description = "A command, with {} for the game, that prints { \"iterations\": N, \"seconds\": S } for CFR+; may be repeated" };
        var command = new Command("iteration", "Time an iteration on one thread") { games, algorithms, threads, peers };
        command.SetAction(parsed =>
        {
            foreach (string path in parsed.GetRequiredValue(games)) Compare(path, parsed.GetRequiredValue(algorithms), parsed.GetValue(threads), parsed.GetValue(peers) ?? []);
        });
        return command;
    }

    private static void Compare(string path, string[] algorithms, int threads, string[] peers)
    {
        Game game = GameFile.Load(path);
        using WorkerPool one = new(1), many = new(threads);
        List<Solver> solvers = [];
        Contender Product(string name, string algorithm, WorkerPool pool)
        {
            var solver = new Solver(game, new SolverOptions { Algorithm = Algorithm.Parse(algorithm), Threads = 1 });
            solvers.Add(solver);
            return new Contender(name, t => solver.Compiled.Iterate(t, pool));
        }
        List<Contender> contenders = [Product("cfr+", "cfr+", one), .. algorithms.Select(algorithm => Product(algorithm, algorithm, one))];
        if (threads > 1) contenders.Add(Product($"cfr+, {threads} threads", "cfr+", many));
        if (game.Players.Count == 2 && solvers[0].Plan.Form == GameForm.Sequence) contenders.Add(new Contender("scalar baseline", CheckedBaseline(game).Iterate));
        for (int turn = 0; turn < Turns; turn++) contenders.ForEach(contender => contender.TakeTurn());
        solvers.ForEach(solver => solver.Dispose());

        List<(string Name, double Seconds)> results = [.. contenders.Select(contender => (contender.Name, contender.Best))];
        results.AddRange(peers.Select(peer => Peer.Run(peer, path)).Select((answer, i) => ($"peer {i + 1}", (double)answer["seconds"]! / (double)answer["iterations"]!)));
        Console.WriteLine($"{Path.GetFileName(path)}: {game.Facts.Leaves:N0} leaves");
        foreach ((string name, double seconds) in results) Console.WriteLine($"  {name,-28}{seconds * 1000,12:0.0000} ms{seconds / results[0].Seconds,10:0.00} x cfr+");
    }

    private static ScalarBaseline CheckedBaseline(Game game)
    {
        var baseline = new ScalarBaseline(game);
        baseline.Iterate(1);
        return Math.Abs(baseline.Value(1) - Solver.Score(game).Values[0]) <= 1e-9 * game.Facts.PayoffRange
            ? baseline
            : throw new InvalidOperationException("The baseline and the product disagree on the value of uniform play.");
    }

    private sealed class Contender(string name, Action<long> iterate)
    {
        private long iterations;

        public string Name => name;

        public double Best { get; private set; } = double.MaxValue;

        public void TakeTurn()
        {
            (long before, var clock) = (iterations, Stopwatch.StartNew());
            while (clock.Elapsed < Turn) iterate(++iterations);
            Best = Math.Min(Best, clock.Elapsed.TotalSeconds / (iterations - before));
        }
    }
}
