using System.CommandLine;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Output;

namespace Cfr.Benchmarks;

/// <summary>The two experiments of docs/paper.md, on seeded random table games.</summary>
internal static class Experiments
{
    private const int Games = 40;
    private const int Actions = 10;

    // Below this a gap is rounding, and counts as solved.
    private const double LeastGap = 1e-12;

    // The algorithms come in pairs: one without what is being tested, and then one with it.
    private static readonly string[] OptimismPairs =
        ["cfr", "olh", "cfr+", "pcfr+:gamma=1", "hedge", "hedge:prediction=last"];

    private static readonly string[] StepPairs =
        ["hedge:step=sqrt", "hedge", "hedge:step=sqrt,prediction=last", "hedge:prediction=last"];

    // Six a decade, from 1 to 10,000.
    private static readonly long[] MeasuredIterations =
        [.. Enumerable.Range(0, 25).Select(step => (long)Math.Round(Math.Pow(10, step / 6.0))).Distinct()];

    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "Where the plots go" };
        var command = new Command("experiments", "Rerun the experiments on optimism and on step sizes") { folder };
        command.SetAction(parsed => RunAll(Directory.CreateDirectory(parsed.GetRequiredValue(folder)).FullName));
        return command;
    }

    private static void RunAll(string folder)
    {
        Plot general = Run("10×10 general-sum tables", Concept.Ce, OptimismPairs, opposition: 0, scale: 1);
        Save(general, Path.Combine(folder, "optimism-general.svg"));
        Plot opposed = Run("10×10 tables of opposed interests", Concept.Ce, OptimismPairs, opposition: 0.8, scale: 1);
        Save(opposed, Path.Combine(folder, "optimism-opposed.svg"));
        foreach (double scale in new[] { 0.1, 1, 10, 100 })
        {
            string title = $"10×10 zero-sum tables, payoffs up to {scale}";
            Plot steps = Run(title, Concept.Nash, StepPairs, opposition: 1, scale);
            if (scale is 1 or 100) Save(steps, Path.Combine(folder, $"steps-{scale}.svg"));
        }
    }

    private static void Save(Plot plot, string path)
    {
        using FileStream file = File.Create(path);
        plot.Save(file);
    }

    /// <summary>Prints how each pair ends, and gives the plot of all the curves.</summary>
    private static Plot Run(string title, Concept concept, string[] algorithms, double opposition, double scale)
    {
        Game[] games = [.. Enumerable.Range(1, Games).Select(seed => RandomTable(seed, opposition, scale))];
        Result[] results = [.. algorithms.Select(algorithm => Solve(games, algorithm, concept))];

        Console.WriteLine($"{title}: geometric mean over {Games} games after {MeasuredIterations[^1]:N0} iterations");
        foreach (Result[] pair in results.Chunk(2))
            PrintPair(without: pair[0], with: pair[1]);

        string gapName = concept == Concept.Ce ? "Correlated gap" : "Exploitability";
        Curve[] curves = [.. results.Select(result => result.ToCurve())];
        return new Plot($"{Games} random {title}", "Iterations", $"{gapName}, geometric mean", curves);
    }

    private static void PrintPair(Result without, Result with)
    {
        int better = without.LastGaps.Zip(with.LastGaps).Count(gaps => gaps.Second < gaps.First);
        int worse = without.LastGaps.Zip(with.LastGaps).Count(gaps => gaps.Second > gaps.First);
        Console.WriteLine(
            $"  {without.Algorithm,-32}{without.MeanAt(^1),9:0.0e0}  {with.Algorithm,-24}{with.MeanAt(^1),9:0.0e0}"
            + $"  better on {better}, worse on {worse}");
    }

    /// <summary>Uniform payoffs. An opposition of 0 makes the players' independent, and one of 1 zero-sum.</summary>
    private static Game RandomTable(int seed, double opposition, double scale)
    {
        var random = new Random(seed);
        List<double> payoffs = [];
        for (int cell = 0; cell < Actions * Actions; cell++)
        {
            double first = random.NextDouble();
            double independent = random.NextDouble();
            double second = ((1 - opposition) * independent) - (opposition * first);
            payoffs.AddRange(scale * first, scale * second);
        }
        return GameFile.Parse($$"""NFG 1 R "" { "1" "2" } { {{Actions}} {{Actions}} } {{string.Join(' ', payoffs)}}""");
    }

    private static Result Solve(Game[] games, string algorithm, Concept concept)
    {
        var options = new SolverOptions { Algorithm = Algorithm.Parse(algorithm), Concept = concept, Threads = 1 };
        return new Result(algorithm, [.. games.Select(game => Gaps(game, options))]);
    }

    private static double[] Gaps(Game game, SolverOptions options)
    {
        using var solver = new Solver(game, options);
        return Array.ConvertAll(MeasuredIterations, iterations =>
        {
            Report report = solver.Run(new StopRule { Iterations = iterations });
            return Math.Max(LeastGap, report.CorrelatedGap ?? report.Exploitability);
        });
    }

    /// <summary>One algorithm's gaps, by game and then by measurement.</summary>
    private sealed record Result(string Algorithm, double[][] Gaps)
    {
        public IEnumerable<double> LastGaps => Gaps.Select(curve => curve[^1]);

        public double MeanAt(Index measurement) => Gaps.Select(curve => curve[measurement]).GeometricMean();

        public Curve ToCurve() =>
            new(Algorithm, [.. MeasuredIterations.Select((iterations, index) => ((double)iterations, MeanAt(index)))]);
    }
}
