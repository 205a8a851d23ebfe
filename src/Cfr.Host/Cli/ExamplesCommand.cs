using System.CommandLine;
using System.Reflection;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

internal static class ExamplesCommand
{
    private const string Prefix = "games/";

    public static Command Create(Terminal terminal)
    {
        var flags = new Flags();
        var folderArgument = new Argument<string>("DIR") { Description = "The folder to write to, which is made if need be" };
        var command = new Command("examples", "Write the example games; files that are already there are kept") { folderArgument, flags.Json };
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(folderArgument);
            if (folder.Length == 0 || File.Exists(folder)) throw new InputException(folder, "this is not a folder", "Name a folder, or one to be made");
            Directory.CreateDirectory(folder);
            Assembly program = typeof(ExamplesCommand).Assembly;
            ILookup<bool, string> there = program.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
                .Select(name => name[Prefix.Length..]).Order(StringComparer.Ordinal).ToLookup(name => Path.Exists(Path.Combine(folder, name)));
            foreach (string name in there[false])
            {
                using Stream game = program.GetManifestResourceStream(Prefix + name)!;
                OutputFile.Write(Path.Combine(folder, name), game.CopyTo);
            }
            string kept = there[true].Any() ? $", and kept {there[true].Count()} that were there" : "";
            if (parsed.GetValue(flags.Json)) terminal.PrintJson(new JsonObject { ["written"] = Json.Array(there[false], name => name), ["kept"] = Json.Array(there[true], name => name) });
            else terminal.Print([$"Wrote {Printable.Count(there[false].Count(), "game")} to {folder}{kept}. Solve them with: cfr serve {folder}"]);
        });
        return command;
    }
}
