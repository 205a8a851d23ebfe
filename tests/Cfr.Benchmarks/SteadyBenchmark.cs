using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Benchmarks;

/// <summary>
/// How fast and how steadily rules converge on many hold'em spots. A solve's rise is the largest ratio of its
/// exploitability to the least before it, so it is 1 for a curve that only falls.
/// </summary>
internal static class SteadyBenchmark
{
    // A rise counts from this iteration on, and only above this share of the pot.
    private const long FirstIteration = 50;
    private const double NegligiblePercent = 0.01;

    private const double UnsteadyRise = 1.5;
    private const double TargetPercent = 0.1;

    public static Command Create()
    {
        var spots = new Argument<string[]>("SPOT")
        {
            Description = "A spot's file, the number of a generated spot, or a range of them such as 0-99",
            Arity = ArgumentArity.OneOrMore,
        };
        var variants = new Option<string[]>("--variant")
        {
            Description = "ALGORITHM or ALGORITHM/PRECISION; may be repeated",
            DefaultValueFactory = _ => ["olh+"],
        };
        var iterations = new Option<long>("--iterations") { DefaultValueFactory = _ => 400 };
        var fewHands = new Option<bool>("--few-hands") { Description = "Give generated spots ranges of a few classes" };
        var command = new Command("steady", "Follow the curves of many spots")
        {
            spots, variants, iterations, fewHands,
        };
        command.SetAction(parsed =>
        {
            bool hasFewHands = parsed.GetValue(fewHands);
            Game[] games = [.. parsed.GetRequiredValue(spots).SelectMany(spot => Load(spot, hasFewHands))];
            foreach (string variant in parsed.GetRequiredValue(variants))
                Summarise(variant, games, parsed.GetValue(iterations));
        });
        return command;
    }

    private static IEnumerable<Game> Load(string spot, bool hasFewHands)
    {
        if (File.Exists(spot)) return [GameFile.Load(spot)];
        int[] ends = Array.ConvertAll(spot.Split('-'), end => int.Parse(end, CultureInfo.InvariantCulture));
        IEnumerable<int> numbers = Enumerable.Range(ends[0], ends[^1] - ends[0] + 1);
        return numbers.Select(number => VariedSpots.Make(number, hasFewHands));
    }

    private static void Summarise(string variant, Game[] games, long iterations)
    {
        var clock = Stopwatch.StartNew();
        SolverOptions options = Variant.Parse(variant);
        Curve[] curves = Array.ConvertAll(games, game => Follow(game, options, iterations));

        double meanIterations = curves.Select(curve => curve.IterationsToTarget).GeometricMean();
        double meanLast = curves.Select(curve => Math.Max(curve.LastPercent, 1e-6)).GeometricMean();
        int unsteady = curves.Count(curve => curve.Rise > UnsteadyRise);
        IEnumerable<string> worst = curves
            .OrderByDescending(curve => curve.Rise)
            .Take(5)
            .Select(curve => $"{curve.Name} {curve.Rise:0.00}");
        Console.WriteLine(
            $"{variant}: {meanIterations:0.0} iterations to {TargetPercent}%, {meanLast:0.00000}% at the end, "
            + $"{unsteady} of {curves.Length} unsteady, {clock.Elapsed.TotalSeconds:0} s");
        Console.WriteLine($"  largest rises: {string.Join(", ", worst)}");
    }

    private static Curve Follow(Game game, SolverOptions options, long iterations)
    {
        using var solver = new Solver(game, options);
        solver.Run(new StopRule { Iterations = iterations });

        double least = double.PositiveInfinity;
        double rise = 1;
        double? iterationsToTarget = null;
        (double Iteration, double Percent) last = (0, 0);
        foreach (HistoryPoint point in solver.Progress.History)
        {
            double percent = 100 * point.Exploitability / game.Pot!.Value;
            if (percent <= TargetPercent) iterationsToTarget ??= Crossing(last, (point.Iteration, percent));
            if (point.Iteration >= FirstIteration)
            {
                if (percent > NegligiblePercent) rise = Math.Max(rise, percent / least);
                least = Math.Min(least, percent);
            }
            last = (point.Iteration, percent);
        }

        // A curve that is still above the target is continued as 1/t².
        iterationsToTarget ??= iterations * Math.Sqrt(last.Percent / TargetPercent);
        return new Curve(Path.GetFileNameWithoutExtension(game.Source), iterationsToTarget.Value, last.Percent, rise);
    }

    /// <summary>Where the straight line between two points, on logarithmic axes, meets the target.</summary>
    private static double Crossing((double Iteration, double Percent) above, (double Iteration, double Percent) below)
    {
        if (above.Iteration == 0 || below.Percent <= 0) return below.Iteration;
        double share = Math.Log(above.Percent / TargetPercent) / Math.Log(above.Percent / below.Percent);
        return above.Iteration * Math.Pow(below.Iteration / above.Iteration, share);
    }

    private sealed record Curve(string Name, double IterationsToTarget, double LastPercent, double Rise);
}
