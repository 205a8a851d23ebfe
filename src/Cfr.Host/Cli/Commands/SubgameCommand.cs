using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Cli;

internal sealed class SubgameCommand(Terminal terminal)
{
    private readonly Flags flags = new();

    private readonly Argument<string[]> filesArgument = new("FILES")
    {
        Description = "SOLUTION OUT.toml, or GAME SOLUTION OUT.toml",
        Arity = new ArgumentArity(2, 3),
    };

    private readonly Option<string> lineFlag = Flags.Text(
        "--line", "LINE", "Where the spot starts: the first decision of a street, such as \"x b120 c 7s\"");

    public static Command Create(Terminal terminal)
    {
        var subgame = new SubgameCommand(terminal);
        subgame.lineFlag.Required = true;
        var command = new Command("subgame", "Write a later street as a spot of its own, with the ranges there")
        {
            subgame.filesArgument, subgame.lineFlag, subgame.flags.Json,
        };
        subgame.flags.WithSolveOptions(command, "threads").SetAction(subgame.Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        string[] paths = parsed.GetRequiredValue(filesArgument);
        string[] inputs = paths[..^1];
        string spotPath = paths[^1];
        string line = parsed.GetRequiredValue(lineFlag);
        SolverOptions options = flags.Settings(parsed).Options;
        using var outputs = new Outputs(inputs);
        using Solution solution = new SolutionArguments(terminal).Open(
            inputs[0], inputs.ElementAtOrDefault(1), options, game => game.RequirePoker().FindLine(line));
        byte[] spot = Encoding.UTF8.GetBytes(solution.Subgame(line));

        // An existing spot is never replaced, since it may hold its user's edits. Writing the same one is no error.
        bool isUnchanged = Outputs.IsStored(spotPath)
            && new FileInfo(spotPath).Length == spot.Length
            && File.ReadAllBytes(spotPath).AsSpan().SequenceEqual(spot);
        if (!isUnchanged) outputs.ClaimForResult(spotPath).Replace(stream => stream.Write(spot));

        PokerNode node = solution.Node(line);
        if (node.IsRare) terminal.Tell($"{spotPath}: warning: this line is hardly ever taken, so doubt its ranges.");
        string cards = node.Board.Length > 0 ? $"the board {node.Board}" : "the solution's flops as a study";
        if (parsed.GetValue(flags.Json))
            terminal.PrintJson(Describe(spotPath, node));
        else if (!FilePaths.IsDevice(spotPath))
            terminal.Print([$"Wrote {spotPath}, with {cards} and a pot of {node.Pot:0.###}."]);
    }

    private static JsonObject Describe(string path, PokerNode node) => new()
    {
        ["file"] = path,
        ["line"] = node.Line.ToString(),
        ["board"] = node.Board,
        ["pot"] = node.Pot,
        ["stack"] = node.Line.Stack,
        ["reached"] = node.Reached,
    };
}
