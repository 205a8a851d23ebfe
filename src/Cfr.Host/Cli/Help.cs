using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Cfr.Host.Cli;

/// <summary>The usual help, followed by the command's example, or by all of them.</summary>
internal sealed class Help(HelpAction usual) : SynchronousCommandLineAction
{
    /// <summary>In this order they run one after another, from an empty folder.</summary>
    public static readonly string[] Examples =
    [
        "cfr examples games",
        "cfr info games/turn_raked.toml",
        "cfr solve games/turn_raked.toml --target 0.1% --solution turn.solution",
        "cfr show turn.solution --line \"x b6.25\"",
        "cfr report turn.solution --line \"x x\" --by card",
        "cfr exploitability turn.solution",
        "cfr subgame turn.solution river.toml --line \"x x 2c\"",
        "cfr respond turn.solution --player 2 --solution response.solution",
        "cfr match turn.solution response.solution",
        "cfr compare games/leduc.game --algorithm olh+ --algorithm cfr+ --plot leduc.svg",
        "cfr export games/leduc.game leduc.efg",
        "cfr upi --install solver",
        "cfr serve games --memory 8GB",
        "cfr submit leduc.efg --iterations 1000",
        "cfr status",
    ];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = usual.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        string[] shown = command is RootCommand
            ? Examples
            : Array.FindAll(Examples, example => example.Split(' ')[1] == command.Name);

        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine(shown.Length > 1 ? "Examples:" : "Example:");
        foreach (string example in shown)
            output.WriteLine($"  {example}");
        return status;
    }
}
