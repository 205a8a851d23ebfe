using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;

namespace Cfr.Host.Cli;

internal sealed class ExportCommand(Terminal terminal)
{
    private readonly Flags flags = new();
    private readonly FlopsFlag flops = new();

    private readonly Argument<string> outArgument = new("OUT")
    {
        Description = "The file to write: a spot if its name ends in .toml, and else a Gambit tree (.efg)",
    };

    public static Command Create(Terminal terminal)
    {
        var export = new ExportCommand(terminal);
        var command = new Command("export", "Write a game as a Gambit tree, or a PioSOLVER tree as a spot")
        {
            export.flags.Game, export.outArgument, export.flops.Option, export.flags.Json,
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

    /// <summary>
    /// Whether the file holds the game already. People write spots by hand, so one that holds anything else, even a
    /// spot with a fault, is refused.
    /// </summary>
    private static bool HoldsAlready(string path, Game game)
    {
        if (!Outputs.IsStored(path) || new FileInfo(FilePaths.Target(path)).Length == 0) return false;
        try
        {
            if (GameFile.Load(path).Fingerprint == game.Fingerprint) return true;
        }
        catch (InputException)
        {
            // It is refused below, like another game.
        }
        const string Problem = "this file holds something other than this game, and would be overwritten";
        throw new InputException(path, Problem, "Delete it, or name another");
    }

    private void Run(ParseResult parsed)
    {
        string gamePath = parsed.GetRequiredValue(flags.Game);
        string outPath = parsed.GetRequiredValue(outArgument);
        bool isSpot = outPath.EndsWith(".toml", StringComparison.OrdinalIgnoreCase);
        using var outputs = new Outputs(gamePath);
        OutputFile file = isSpot ? outputs.Claim(outPath) : ClaimTree(outputs, outPath);
        Game game = terminal.Load(gamePath, flops.Read(parsed));
        string outcome = isSpot ? WriteSpot(game, file, outPath) : WriteTree(game, file, outPath);

        if (parsed.GetValue(flags.Json))
        {
            JsonNode? leaves = JsonNode.Parse($"{game.Size.Leaves}");
            terminal.PrintJson(new JsonObject { ["game"] = game.Title, ["file"] = outPath, ["leaves"] = leaves });
        }
        else if (!FilePaths.IsDevice(outPath))
        {
            terminal.Print([outcome]);
        }
    }

    private static string WriteTree(Game game, OutputFile file, string path)
    {
        file.Replace(stream => GameFile.Export(game, stream));
        return $"Wrote {path}, with {Printable.Count(game.Size.Leaves, "leaf node")}.";
    }

    private static string WriteSpot(Game game, OutputFile file, string path)
    {
        string text = GameFile.ToSpotText(game);
        if (HoldsAlready(path, game)) return $"{path} holds this game already, and is left as it is.";
        file.Replace(stream => stream.Write(Encoding.UTF8.GetBytes(text)));
        return game.AsStudy() is { } study
            ? $"Wrote {path}, as a study of {Printable.Count(study.Flops.Count, "flop")}."
            : $"Wrote {path}, as a spot.";
    }
}
