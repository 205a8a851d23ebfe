using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Benchmarks;

/// <summary>The time and peak memory from reading a file to reaching a target. Each solve is a process of its own, so it pays for its own start.</summary>
internal static class SolveBenchmark
{
    public static Command Create()
    {
        var games = new Argument<string[]>("GAME") { Arity = ArgumentArity.OneOrMore };
        var variants = new Option<string[]>("--variant") { Description = "ALGORITHM/PRECISION/THREADS; may be repeated", DefaultValueFactory = _ => ["olh+/32/2"] };
        var peers = new Option<string[]>("--peer") { Description = "A command, with {} for the game, that prints { \"iterations\", \"seconds\", \"peakBytes\" }; may be repeated" };
        var percent = new Option<double>("--percent") { Description = "The target", DefaultValueFactory = _ => 0.1 };
        var inside = new Option<bool>("--inside") { Hidden = true };
        var command = new Command("solve", "Time whole solves") { games, variants, peers, percent, inside };
        command.SetAction(parsed =>
        {
            (string[] paths, string[] chosen, double target) = (parsed.GetRequiredValue(games), parsed.GetRequiredValue(variants), parsed.GetValue(percent));
            if (parsed.GetValue(inside)) Console.WriteLine(Solve(paths[0], chosen[0], target).ToJsonString());
            else Array.ForEach(paths, path => Compare(path, chosen, parsed.GetValue(peers) ?? [], target));
        });
        return command;
    }

    private static void Compare(string path, string[] variants, string[] peers, double percent)
    {
        Console.WriteLine(Path.GetFileName(path));
        double? first = null;
        void Show(string name, JsonNode result)
        {
            double seconds = (double)result["seconds"]!;
            Console.WriteLine($"  {name,-16}{(long)result["iterations"]!,7} iterations{seconds,9:0.00} s{seconds / (first ??= seconds),7:0.00} x{(double?)result["peakBytes"] / 1e6,8:0} MB");
        }
        foreach (string variant in variants) Show(variant, Peer.Run([Environment.ProcessPath!, "solve", path, "--inside", "--variant", variant, "--percent", $"{percent}"]));
        for (int i = 0; i < peers.Length; i++) Show($"peer {i + 1}", Peer.Run(peers[i], path));
    }

    private static JsonObject Solve(string path, string variant, double percent)
    {
        var clock = Stopwatch.StartNew();
        string[] parts = variant.Split('/');
        int Number(int part) => int.Parse(parts[part], CultureInfo.InvariantCulture);
        using var solver = new Solver(GameFile.Load(path), new SolverOptions { Algorithm = Algorithm.Parse(parts[0]), Precision = Number(1), Threads = Number(2) });
        Report report = solver.Run(new StopRule { TargetPercent = percent });
        return new JsonObject { ["iterations"] = report.Iterations, ["seconds"] = clock.Elapsed.TotalSeconds, ["peakBytes"] = Process.GetCurrentProcess().PeakWorkingSet64 };
    }
}
