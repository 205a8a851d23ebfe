using System.CommandLine;
using Cfr.Engine;
using Cfr.Host.Cli;
using Cfr.Host.Output;

namespace Cfr.Benchmarks;

/// <summary>
/// Exploitability in sequence form after a number of iterations, as a ratio to that of the best rival on each game.
/// Nothing is timed.
/// </summary>
internal static class ConvergenceBenchmark
{
    // Anything lower counts as this, so that games that every rule solves do not drive a mean.
    private const double Floor = 1e-9;

    public static Command Create()
    {
        var set = new Argument<string>("SET").AcceptOnlyFromAmong("tuning", "held-out");
        var algorithms = new Option<string[]>("--algorithm")
        {
            Description = "What to measure; a setting may have a list, as in cfr compare",
            DefaultValueFactory = _ => ["olh+"],
        };
        var rivals = new Option<string[]>("--rival")
        {
            Description = "What to measure against",
            DefaultValueFactory = _ => ["cfr+", "dcfr", "dcfr+", "pcfr+", "sapcfr+", "pdcfr+"],
        };
        var iterations = new Option<long[]>("--iterations")
        {
            Description = "Where to measure; give it once for each count",
            DefaultValueFactory = _ => [1000],
        };
        var eachGame = new Option<bool>("--games") { Description = "Print each game's figures too" };
        var command = new Command("convergence", "Compare rules on the tuning games or on the held-out ones")
        {
            set, algorithms, rivals, iterations, eachGame,
        };
        command.SetAction(parsed => Run(
            [.. parsed.GetRequiredValue(algorithms).SelectMany(AlgorithmSweep.Parse)],
            [.. parsed.GetRequiredValue(rivals).SelectMany(AlgorithmSweep.Parse)],
            parsed.GetRequiredValue(set) == "tuning" ? ConvergenceGames.Tuning() : ConvergenceGames.HeldOut(),
            [.. parsed.GetRequiredValue(iterations).Distinct().Order()],
            parsed.GetValue(eachGame)));
        return command;
    }

    private static void Run(
        Algorithm[] algorithms, Algorithm[] rivals, GameGroup[] groups, long[] iterations, bool printsEachGame)
    {
        Result[] SolveAll(Algorithm algorithm) =>
            [.. groups.SelectMany(group => group.Games.SelectMany(game => Solve(group, game, algorithm, iterations)))];

        Result[][] resultsByRival = Array.ConvertAll(rivals, SolveAll);
        Dictionary<(Game, long), Result> bestRivals = resultsByRival
            .SelectMany(results => results)
            .GroupBy(result => (result.Game, result.Iterations))
            .ToDictionary(results => results.Key, results => results.MinBy(result => result.Exploitability)!);

        void Print(Result[] results, bool withGames)
        {
            foreach (IGrouping<long, Result> atCount in results.GroupBy(result => result.Iterations))
            {
                Comparison[] comparisons =
                    [.. atCount.Select(own => new Comparison(own, bestRivals[(own.Game, atCount.Key)]))];
                PrintMeans(comparisons);
                if (withGames) PrintGames(comparisons);
            }
        }

        Console.WriteLine("Geometric mean of the ratios to the best rival, with the games ahead, level and behind");
        foreach (Result[] results in resultsByRival)
            Print(results, withGames: false);
        foreach (Algorithm algorithm in algorithms)
            Print(SolveAll(algorithm), printsEachGame);
    }

    private static Result[] Solve(GameGroup group, Game game, Algorithm algorithm, long[] iterations)
    {
        var options = new SolverOptions { Algorithm = algorithm, Form = GameForm.Sequence, Threads = 1 };
        using var solver = new Solver(game, options);
        return Array.ConvertAll(iterations, count =>
        {
            Report report = solver.Run(new StopRule { Iterations = count });
            return new Result(group.Name, game, algorithm, count, report.Exploitability);
        });
    }

    /// <summary>The comparisons are those of one algorithm at one count of iterations.</summary>
    private static void PrintMeans(Comparison[] comparisons)
    {
        Result first = comparisons[0].Own;
        IEnumerable<string> byGroup =
            comparisons.GroupBy(comparison => comparison.Own.Group, (name, group) => $"{name} {Summary([.. group])}");
        string summaries = string.Join("; ", byGroup.Prepend($"all {Summary(comparisons)}"));
        Console.WriteLine($"{first.Algorithm} after {first.Iterations:N0}: {summaries}");
    }

    private static string Summary(Comparison[] comparisons)
    {
        double mean = comparisons.Select(comparison => comparison.Ratio).GeometricMean();
        int ahead = comparisons.Count(comparison => comparison.Ratio < 1);
        int behind = comparisons.Count(comparison => comparison.Ratio > 1);
        return $"{mean:0.00} ({ahead}/{comparisons.Length - ahead - behind}/{behind})";
    }

    private static void PrintGames(IEnumerable<Comparison> comparisons)
    {
        List<string[]> rows = [["Game", "Exploitability", "Best rival", "Which", "Ratio"]];
        foreach (Comparison comparison in comparisons)
        {
            (Result own, Result rival) = comparison;
            string[] figures = [$"{own.Exploitability:0.0e0}", $"{rival.Exploitability:0.0e0}"];
            rows.Add([own.Game.Title, .. figures, $"{rival.Algorithm}", $"{comparison.Ratio:G3}"]);
        }
        foreach (string line in Columns.Align(rows))
            Console.WriteLine($"  {line}");
    }

    private sealed record Result(string Group, Game Game, Algorithm Algorithm, long Iterations, double Exploitability);

    private sealed record Comparison(Result Own, Result BestRival)
    {
        public double Ratio => Math.Max(Own.Exploitability, Floor) / Math.Max(BestRival.Exploitability, Floor);
    }
}
