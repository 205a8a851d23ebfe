using System.CommandLine;
using Cfr.Engine;
using Cfr.Games;
using OwnRules;

namespace Cfr.Benchmarks;

/// <summary>
/// What a rule of the user's own costs an iteration beside the built-in <c>cfr+</c>: the best of several turns of each.
/// It fails if regret matching+ takes more than three times as long.
/// </summary>
internal static class OwnRuleBenchmark
{
    private const double MostRatio = 3;

    public static Command Create()
    {
        var games = new Argument<string[]>("GAME") { Arity = ArgumentArity.OneOrMore };
        var precision = new Option<int?>("--precision") { Description = "64 for the sequence form, 32 for the tree" };
        var threads = new Option<int>("--threads") { DefaultValueFactory = _ => 1 };
        var samples = new Option<bool>("--samples") { Description = "Also time the samples of published rules" };
        var command = new Command("own", "Time an iteration of regret matching+ as a user writes it")
        {
            games, precision, threads, samples,
        };
        command.SetAction(parsed =>
        {
            double worst = 0;
            foreach (string path in parsed.GetRequiredValue(games))
            {
                var common = new SolverOptions
                {
                    Precision = parsed.GetValue(precision),
                    Threads = parsed.GetValue(threads),
                };
                worst = Math.Max(worst, Compare(path, common, parsed.GetValue(samples)));
            }
            return worst <= MostRatio ? 0 : 1;
        });
        return command;
    }

    private static IEnumerable<(string Name, SolverOptions Options)> Rules(bool withSamples)
    {
        yield return ("cfr+", new SolverOptions { Algorithm = Algorithm.Parse("cfr+") });
        yield return ("own regret matching+", new SolverOptions { Minimizer = new RegretMatchingPlus() });
        if (!withSamples) yield break;

        yield return ("HS-DCFR, a schedule", new HyperparameterSchedules(iterations: 1000).Dcfr);
        yield return ("APCFR+, a predictor", AsymmetricPrediction.ApcfrPlus);
        yield return ("RTCFR+, a minimizer", new RewardTransformation().RtcfrPlus);
    }

    /// <summary>Prints the times in one game, and gives that of regret matching+ over that of cfr+.</summary>
    private static double Compare(string path, SolverOptions common, bool withSamples)
    {
        Game game = GameFile.Load(path);
        List<Solver> solvers = [];
        List<IterationTimer> timers = [];
        foreach ((string name, SolverOptions rule) in Rules(withSamples))
        {
            var solver = new Solver(game, rule with { Precision = common.Precision, Threads = common.Threads });
            solvers.Add(solver);
            timers.Add(IterationTimer.Of(name, solver));
        }
        IterationTimer.RunInTurns(timers);

        long sequences = game.Size.Sequences.Sum(count => (long)count);
        Console.WriteLine($"{Path.GetFileName(path)}: {sequences:N0} sequences, precision {solvers[0].Plan.Precision}");
        foreach (IterationTimer timer in timers)
        {
            double ratio = timer.BestSeconds / timers[0].BestSeconds;
            Console.WriteLine($"  {timer.Name,-24}{timer.BestSeconds * 1e6,14:N2} µs{ratio,8:0.00} x cfr+");
        }
        solvers.ForEach(solver => solver.Dispose());
        return timers[1].BestSeconds / timers[0].BestSeconds;
    }
}
