using System.CommandLine;
using Cfr.Engine;

namespace Cfr.Benchmarks;

/// <summary>The time and peak memory of a whole process that solves a game to a target.</summary>
internal static class SolveBenchmark
{
    public static Command Create()
    {
        var games = new Argument<string[]>("GAME") { Arity = ArgumentArity.OneOrMore };
        var variants = new Option<string[]>("--variant")
        {
            Description = "ALGORITHM/PRECISION/THREADS, in which an empty part is the default; may be repeated",
            DefaultValueFactory = _ => ["olh+//2"],
        };
        var peers = new Option<string[]>("--peer")
        {
            Description = """A command, with {} for the game, that prints { "iterations" }; may be repeated""",
        };
        var percent = new Option<double>("--percent") { Description = "The target", DefaultValueFactory = _ => 0.1 };
        var turns = new Option<int>("--turns")
        {
            Description = "How often each contender runs; its median time is shown",
            DefaultValueFactory = _ => 1,
        };
        var command = new Command("solve", "Time whole solves") { games, variants, peers, percent, turns };
        command.SetAction(parsed =>
        {
            foreach (string path in parsed.GetRequiredValue(games))
            {
                List<(string Name, string[] Words)> contenders = [];
                foreach (string variant in parsed.GetRequiredValue(variants))
                    contenders.Add((variant, SolveCommand(path, variant, parsed.GetValue(percent))));
                foreach ((int index, string peer) in (parsed.GetValue(peers) ?? []).Index())
                    contenders.Add(($"peer {index + 1}", Peer.Words(peer, path)));

                Console.WriteLine(Path.GetFileName(path));
                Compare(contenders, parsed.GetValue(turns));
            }
        });
        return command;
    }

    private static string[] SolveCommand(string path, string variant, double percent)
    {
        SolverOptions options = Variant.Parse(variant);
        List<string> words = ["solve", path, "--target", $"{percent}%", "--algorithm", $"{options.Algorithm}"];
        if (options.Precision is { } precision) words.AddRange("--precision", $"{precision}");
        if (options.Threads is { } threads) words.AddRange("--threads", $"{threads}");
        return CfrProgram.Words([.. words]);
    }

    private static void Compare(List<(string Name, string[] Words)> contenders, int turns)
    {
        List<TimedRun>[] runs = [.. contenders.Select(_ => new List<TimedRun>())];
        for (int turn = 0; turn < turns; turn++)
        {
            for (int i = 0; i < contenders.Count; i++)
                runs[i].Add(TimedRun.Of(contenders[i].Words));
        }

        TimedRun[] medians = Array.ConvertAll(runs, own => own.OrderBy(run => run.Seconds).ElementAt(turns / 2));
        foreach ((int i, TimedRun run) in medians.Index())
        {
            long iterations = (long)run.Output["iterations"]!;
            double ratio = run.Seconds / medians[0].Seconds;
            Console.WriteLine(
                $"  {contenders[i].Name,-16}{iterations,7} iterations{run.Seconds,9:0.00} s{ratio,7:0.00} x"
                + $"{run.PeakBytes / 1e6,8:0} MB");
        }
    }
}
