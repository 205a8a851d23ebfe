using System.CommandLine;
using Cfr.Engine;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

/// <summary>The arguments and options that several commands share.</summary>
internal sealed class Flags
{
    private readonly Option[] solveOptions =
    [
        Text(
            "--algorithm",
            "SPEC",
            $"NAME[:key=value,...], where NAME is one of {string.Join(", ", Algorithm.Names)}. Default: olh+"),
        Text("--iterations", "N", "Stop after N iterations in all, a checkpoint's included"),
        Text("--target", "X", "Stop at this exploitability; X% is of a spot's pot, or else of the payoff range"),
        Text("--time", "T", "Stop after this long, such as 30s or 10m"),
        Text("--form", "sequence|public-tree", "What to compile the game into; public-tree is for two-player poker"),
        Text(
            "--precision",
            "BITS",
            "Bits a table entry: 64 in the sequence form, 32 or 16 on the public tree. "
            + "By default a large tree starts with 16, and is widened if the solve runs long"),
        Text("--threads", "N", "Threads to use; the result does not depend on it. Default: all"),
        Text("--concept", "nash|cce|ce", "The kind of equilibrium to converge to and measure. Default: nash"),
        new Option<bool>("--current") { Description = "Score and write the last strategy instead of the average" },
        Text("--seed", "N", "What fixes the random numbers of sampling. Default: 0"),
        Text("--plays", "N", "How many sampled plays estimate the values of a game too large to list. Default: 20000"),
        Text("--shards", "N", "Split a poker game over N nodes of a cluster"),
    ];

    public Argument<string> Game { get; } = new("GAME") { Description = "A game file" };

    public Option<bool> Json { get; } = new("--json") { Description = "Print one JSON document" };

    public Option<string> Url { get; } =
        Text("--url", "URL", $"The worker's address. Default: CFR_URL, or {ListenAddress.Default}");

    public Option<string> CheckpointEvery { get; } = Text(
        "--checkpoint-every", "T", $"The time between checkpoints. Default: {Quantities.DefaultCheckpointInterval}");

    /// <summary>An option whose value stays text, so that its refusal is worded in one place for all sources.</summary>
    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    /// <summary>The name under which queries, variables and files know the same setting.</summary>
    public static string KeyOf(Option option) => option.Name.TrimStart('-');

    /// <summary>Adds these solve options to the command, or all of them if none is named.</summary>
    public Command WithSolveOptions(Command command, params string[] keys)
    {
        foreach (string key in keys.Length > 0 ? keys : SolveSettings.Keys)
            command.Add(solveOptions.Single(option => KeyOf(option) == key));
        return command;
    }

    /// <summary>The solve options that the user has typed.</summary>
    public SolveSettings Settings(ParseResult parsed)
    {
        Dictionary<string, string> given = [];
        foreach (Option option in solveOptions)
        {
            if (parsed.GetResult(option) is not { Implicit: false }) continue;
            given[KeyOf(option)] = option is Option<bool> toggle
                ? $"{parsed.GetValue(toggle)}"
                : parsed.GetRequiredValue((Option<string>)option);
        }
        return new SolveSettings(given);
    }

    public TimeSpan CheckpointInterval(ParseResult parsed) =>
        Quantities.CheckpointInterval(parsed.GetValue(CheckpointEvery));
}
