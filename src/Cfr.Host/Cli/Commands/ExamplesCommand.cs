using System.CommandLine;
using System.Reflection;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

internal sealed class ExamplesCommand(Terminal terminal)
{
    private const string ResourcePrefix = "games/";

    private static readonly Assembly ProgramAssembly = typeof(ExamplesCommand).Assembly;

    private readonly Flags flags = new();

    private readonly Argument<string> folderArgument = new("DIR")
    {
        Description = "The folder to write to, which is made if need be",
    };

    public static Command Create(Terminal terminal)
    {
        var examples = new ExamplesCommand(terminal);
        var command = new Command("examples", "Write the example games; files that are already there are kept")
        {
            examples.folderArgument, examples.flags.Json,
        };
        command.SetAction(examples.Run);
        return command;
    }

    private static IEnumerable<string> ExampleNames() => ProgramAssembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(ResourcePrefix, StringComparison.Ordinal))
        .Select(resource => resource[ResourcePrefix.Length..])
        .Order(StringComparer.Ordinal);

    private void Run(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(folderArgument);
        if (folder.Length == 0 || File.Exists(folder))
            throw new InputException(folder, "this is not a folder", "Name a folder, or one to be made");
        Directory.CreateDirectory(folder);

        string[] kept = [.. ExampleNames().Where(name => Path.Exists(Path.Combine(folder, name)))];
        string[] written = [.. ExampleNames().Except(kept)];
        foreach (string name in written)
        {
            using Stream game = ProgramAssembly.GetManifestResourceStream(ResourcePrefix + name)!;
            OutputFile.Write(Path.Combine(folder, name), game.CopyTo);
        }

        if (parsed.GetValue(flags.Json))
        {
            terminal.PrintJson(new JsonObject { ["written"] = Json.Array(written), ["kept"] = Json.Array(kept) });
            return;
        }
        string games = Printable.Count(written.Length, "game");
        string others = kept.Length > 0 ? $", and kept {Printable.Count(kept.Length, "existing file")}" : "";
        terminal.Print([$"Wrote {games} to {folder}{others}. Solve them with: cfr serve {folder}"]);
    }
}
