using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Benchmarks;

/// <summary>
/// The time and peak memory from reading a file to reaching a target. Each solve is a process of its own, so it pays
/// for its own start.
/// </summary>
internal static class SolveBenchmark
{
    public static Command Create()
    {
        var games = new Argument<string[]>("GAME") { Arity = ArgumentArity.OneOrMore };
        var variants = new Option<string[]>("--variant")
        {
            Description = "ALGORITHM/PRECISION/THREADS; may be repeated",
            DefaultValueFactory = _ => ["olh+/32/2"],
        };
        var peers = new Option<string[]>("--peer")
        {
            Description = """A command, with {} for the game, that prints { "iterations", "seconds", "peakBytes" }; """
                + "may be repeated",
        };
        var percent = new Option<double>("--percent") { Description = "The target", DefaultValueFactory = _ => 0.1 };
        var isChild = new Option<bool>("--child") { Hidden = true };
        var command = new Command("solve", "Time whole solves") { games, variants, peers, percent, isChild };
        command.SetAction(parsed =>
        {
            string[] chosen = parsed.GetRequiredValue(variants);
            double target = parsed.GetValue(percent);
            foreach (string path in parsed.GetRequiredValue(games))
            {
                if (parsed.GetValue(isChild)) Console.WriteLine(Solve(path, chosen[0], target).ToJsonString());
                else Compare(path, chosen, parsed.GetValue(peers) ?? [], target);
            }
        });
        return command;
    }

    private static void Compare(string path, string[] variants, string[] peers, double percent)
    {
        Console.WriteLine(Path.GetFileName(path));
        double? firstSeconds = null;
        void Print(string name, JsonNode result)
        {
            long iterations = (long)result["iterations"]!;
            double seconds = (double)result["seconds"]!;
            double? megabytes = (double?)result["peakBytes"] / 1e6;
            firstSeconds ??= seconds;
            double? ratio = seconds / firstSeconds;
            Console.WriteLine(
                $"  {name,-16}{iterations,7} iterations{seconds,9:0.00} s{ratio,7:0.00} x{megabytes,8:0} MB");
        }

        string[] child = [Environment.ProcessPath!, "solve", path, "--child", "--percent", $"{percent}"];
        foreach (string variant in variants)
            Print(variant, Peer.Run([.. child, "--variant", variant]));
        foreach ((int index, string peer) in peers.Index())
            Print($"peer {index + 1}", Peer.Run(peer, path));
    }

    private static JsonObject Solve(string path, string variant, double percent)
    {
        var clock = Stopwatch.StartNew();
        string[] parts = variant.Split('/');
        var options = new SolverOptions
        {
            Algorithm = Algorithm.Parse(parts[0]),
            Precision = int.Parse(parts[1], CultureInfo.InvariantCulture),
            Threads = int.Parse(parts[2], CultureInfo.InvariantCulture),
        };
        using var solver = new Solver(GameFile.Load(path), options);
        Report report = solver.Run(new StopRule { TargetPercent = percent });
        return new JsonObject
        {
            ["iterations"] = report.Iterations,
            ["seconds"] = clock.Elapsed.TotalSeconds,
            ["peakBytes"] = Process.GetCurrentProcess().PeakWorkingSet64,
        };
    }
}
