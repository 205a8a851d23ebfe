using System.CommandLine;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Host.Cli;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var flags = new Flags();
        var output = new Argument<string>("OUT.efg") { Description = "The file to write" };
        var command = new Command("export", "Write a game as a Gambit tree") { flags.Game, output, flags.Json };
        command.SetAction(parsed =>
        {
            string from = parsed.GetRequiredValue(flags.Game), to = parsed.GetRequiredValue(output);
            using var outputs = new Outputs(from);
            // Only an earlier tree may be replaced, and never another kind of game or a checkpoint.
            bool mayHoldTree = to.EndsWith(".efg", StringComparison.OrdinalIgnoreCase)
                && !(Outputs.IsStored(to) && CheckpointInfo.IsCheckpoint(to));
            OutputFile file = mayHoldTree ? outputs.Claim(to) : outputs.ClaimForResult(to);
            Game game = terminal.Load(from);
            file.Replace(stream => GameFile.Export(game, stream));
            if (parsed.GetValue(flags.Json)) terminal.PrintJson(new JsonObject { ["game"] = game.Title, ["file"] = to, ["leaves"] = (long)game.Size.Leaves });
            else if (!FilePaths.IsDevice(to))
                terminal.Print([$"Wrote {to}, with {Printable.Count(game.Size.Leaves, "leaf node")}."]);
        });
        return command;
    }
}
