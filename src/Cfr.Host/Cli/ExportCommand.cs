using System.CommandLine;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Host.Cli;

internal sealed class ExportCommand(Terminal terminal)
{
    private readonly Flags flags = new();
    private readonly Argument<string> treeArgument = new("OUT.efg") { Description = "The file to write" };

    public static Command Create(Terminal terminal)
    {
        var export = new ExportCommand(terminal);
        var command = new Command("export", "Write a game as a Gambit tree")
        {
            export.flags.Game, export.treeArgument, export.flags.Json,
        };
        command.SetAction(export.Run);
        return command;
    }

    /// <summary>Only an earlier tree may be replaced, and never another kind of game or a checkpoint.</summary>
    private static OutputFile ClaimTree(Outputs outputs, string path)
    {
        bool isNamedAsTree = path.EndsWith(".efg", StringComparison.OrdinalIgnoreCase);
        bool holdsWork = Outputs.IsStored(path) && (CheckpointInfo.IsCheckpoint(path) || Solution.IsSolutionFile(path));
        return isNamedAsTree && !holdsWork ? outputs.Claim(path) : outputs.ClaimForResult(path);
    }

    private void Run(ParseResult parsed)
    {
        string gamePath = parsed.GetRequiredValue(flags.Game);
        string treePath = parsed.GetRequiredValue(treeArgument);
        using var outputs = new Outputs(gamePath);
        OutputFile tree = ClaimTree(outputs, treePath);
        Game game = terminal.Load(gamePath);
        tree.Replace(stream => GameFile.Export(game, stream));

        long leaves = (long)game.Size.Leaves;
        if (parsed.GetValue(flags.Json))
            terminal.PrintJson(new JsonObject { ["game"] = game.Title, ["file"] = treePath, ["leaves"] = leaves });
        else if (!FilePaths.IsDevice(treePath))
            terminal.Print([$"Wrote {treePath}, with {Printable.Count(leaves, "leaf node")}."]);
    }
}
