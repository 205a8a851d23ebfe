using System.CommandLine;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;

namespace Cfr.Benchmarks;

/// <summary>The two experiments of docs/experiments.md, on seeded random table games.</summary>
internal static class Experiments
{
    private const int Games = 40, Actions = 10;

    // Below this a gap is rounding, and counts as solved.
    private const double Floor = 1e-12;

    private static readonly long[] Marks = [.. Enumerable.Range(0, 25).Select(step => (long)Math.Round(Math.Pow(10, step / 6.0))).Distinct()];

    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "Where the plots go" };
        var command = new Command("experiments", "Rerun the experiments on optimism and on step sizes") { folder };
        command.SetAction(parsed =>
        {
            string path = Directory.CreateDirectory(parsed.GetRequiredValue(folder)).FullName;
            string[] optimism = ["cfr", "olh", "cfr+", "pcfr+:gamma=1", "hedge", "hedge:prediction=last"];
            Run("10×10 general-sum tables", Concept.Ce, optimism, seed => Table(seed, rivalry: 0, 1), Path.Combine(path, "optimism-general.svg"));
            Run("10×10 tables of opposed interests", Concept.Ce, optimism, seed => Table(seed, rivalry: 0.8, 1), Path.Combine(path, "optimism-opposed.svg"));
            string[] steps = ["hedge:step=sqrt", "hedge", "hedge:step=sqrt,prediction=last", "hedge:prediction=last"];
            foreach (double scale in new[] { 0.1, 1, 10, 100 })
                Run($"10×10 zero-sum tables, payoffs up to {scale}", Concept.Nash, steps, seed => Table(seed, rivalry: 1, scale), scale is 1 or 100 ? Path.Combine(path, $"steps-{scale}.svg") : null);
        });
        return command;
    }

    /// <summary>Uniform payoffs, of which the second player's are to this degree the first's negated.</summary>
    private static Game Table(int seed, double rivalry, double scale)
    {
        var random = new Random(seed);
        IEnumerable<string> cells = Enumerable.Range(0, Actions * Actions).Select(_ => (First: random.NextDouble(), Own: random.NextDouble()))
            .Select(cell => $"{scale * cell.First} {scale * (((1 - rivalry) * cell.Own) - (rivalry * cell.First))}");
        return GameFile.Parse($"NFG 1 R \"\" {{ \"1\" \"2\" }} {{ {Actions} {Actions} }} {string.Join(' ', cells)}");
    }

    /// <summary>The algorithms come in pairs: one without what is being tested, and then one with it.</summary>
    private static void Run(string title, Concept concept, string[] algorithms, Func<int, Game> gameOf, string? plot)
    {
        Game[] games = [.. Enumerable.Range(1, Games).Select(gameOf)];
        double[][][] gaps = [.. algorithms.Select(algorithm => games.Select(game => Gaps(game, algorithm, concept)).ToArray())];
        double Mean(int algorithm, int mark) => Math.Exp(gaps[algorithm].Average(game => Math.Log(game[mark])));
        Console.WriteLine($"{title}: geometric mean over {Games} games after {Marks[^1]:N0} iterations");
        for (int i = 0; i < algorithms.Length; i += 2)
        {
            int[] signs = [.. gaps[i].Zip(gaps[i + 1], (without, with) => with[^1].CompareTo(without[^1]))];
            Console.WriteLine($"  {algorithms[i],-32}{Mean(i, Marks.Length - 1),9:0.0e0}  {algorithms[i + 1],-24}{Mean(i + 1, Marks.Length - 1),9:0.0e0}"
                + $"  better on {signs.Count(sign => sign < 0)}, worse on {signs.Count(sign => sign > 0)}");
        }
        if (plot is null) return;
        using FileStream file = File.Create(plot);
        new Plot($"{Games} random {title}", "Iterations", $"{(concept == Concept.Ce ? "Correlated gap" : "Exploitability")}, geometric mean",
            [.. algorithms.Select((algorithm, i) => new Curve(algorithm, [.. Marks.Select((iteration, mark) => ((double)iteration, Mean(i, mark)))]))]).Save(file);
    }

    private static double[] Gaps(Game game, string algorithm, Concept concept)
    {
        using var solver = new Solver(game, new SolverOptions { Algorithm = Algorithm.Parse(algorithm), Concept = concept, Threads = 1 });
        return [.. Marks.Select(mark => solver.Run(new StopRule { Iterations = mark })).Select(report => Math.Max(Floor, report.CorrelatedGap ?? report.Exploitability))];
    }
}
