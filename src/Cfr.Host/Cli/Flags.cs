using System.CommandLine;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

/// <summary>The arguments and options that several commands share.</summary>
internal sealed class Flags
{
    private readonly Dictionary<string, Option> solving = new()
    {
        ["algorithm"] = Text("--algorithm", "SPEC", $"NAME[:key=value,...], where NAME is one of {string.Join(", ", Algorithm.Names)}. Default: olh+"),
        ["iterations"] = Text("--iterations", "N", "Stop after N iterations in all, a checkpoint's included"),
        ["target"] = Text("--target", "X", "Stop at this exploitability; X% is of a spot's pot, or else of the payoff range"),
        ["time"] = Text("--time", "T", "Stop after this long, such as 30s or 10m"),
        ["precision"] = Text("--precision", "BITS", "Bits a table entry: 64, or for two-player poker 32 or 16"),
        ["threads"] = Text("--threads", "N", "Threads to use; the result does not depend on it. Default: all"),
        ["concept"] = Text("--concept", "nash|cce|ce", "The kind of equilibrium to converge to and measure. Default: nash"),
        ["current"] = new Option<bool>("--current") { Description = "Score and write the last strategy instead of the average" },
        ["shards"] = Text("--shards", "N", "Split a poker game over N nodes of a cluster"),
    };

    public Argument<string> Game { get; } = new("GAME") { Description = "A game file" };

    public Option<bool> Json { get; } = new("--json") { Description = "Print one JSON document" };

    public Option<string> Url { get; } = Text("--url", "URL", $"The worker's address. Default: CFR_URL, or {ListenAddress.Default}");

    public Option<string> CheckpointEvery { get; } = Text("--checkpoint-every", "T", "The time between checkpoints. Default: 60s");

    public static Option<string> Text(string name, string value, string description) => new(name) { HelpName = value, Description = description };

    /// <summary>Adds these solve options to the command, or all of them if none is named.</summary>
    public Command WithSolveOptions(Command command, params string[] keys)
    {
        foreach (string key in keys.Length > 0 ? keys : SolveSettings.Keys) command.Add(solving[key]);
        return command;
    }

    public SolveSettings Settings(ParseResult parsed) => new(solving
        .Where(flag => parsed.GetResult(flag.Value) is { Implicit: false })
        .Select(flag => KeyValuePair.Create(flag.Key, flag.Value is Option<bool> toggle ? $"{parsed.GetValue(toggle)}" : parsed.GetRequiredValue((Option<string>)flag.Value))));

    public TimeSpan CheckpointInterval(ParseResult parsed) => Quantities.Duration("checkpoint-every", parsed.GetValue(CheckpointEvery) ?? "60s");
}
