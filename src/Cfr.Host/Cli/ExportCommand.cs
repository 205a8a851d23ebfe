using System.CommandLine;
using System.Text.Json.Nodes;
using Cfr.Engine;
using Cfr.Engine.Checkpoints;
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
            Flags.RequireOutput(to, from);
            if (!to.EndsWith(".efg", StringComparison.OrdinalIgnoreCase) || (File.Exists(to) && CheckpointFile.IsOne(to))) Flags.RequireExpendable(to);
            Game game = terminal.Load(from);
            GameFile.Export(game, to);
            if (parsed.GetValue(flags.Json)) terminal.PrintJson(new JsonObject { ["game"] = game.Title, ["file"] = to, ["leaves"] = (long)game.Facts.Leaves });
            else if (!Files.IsDevice(to)) terminal.Print([$"Wrote {to}, with {Printable.Count(game.Facts.Leaves, "leaf node")}."]);
        });
        return command;
    }
}
