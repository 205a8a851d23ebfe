using System.CommandLine;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Cli;

/// <summary>The option that makes a study of a spot or a PioSOLVER tree.</summary>
internal sealed class FlopsFlag
{
    // All 22,100 flops with their weights take less.
    private const int MostBytes = 1 << 20;

    public Option<string> Option { get; } = Flags.Text(
        "--flops",
        "all|N|LIST",
        "Make a study of a spot or a PioSOLVER tree on these flops. LIST may be a .txt or .csv file that has them");

    /// <summary>The flops as a spot's key would give them, or null without the option.</summary>
    public string? Read(ParseResult parsed)
    {
        string? given = parsed.GetValue(Option);
        if (given is null || !IsNameOfFile(given)) return given;

        using FileStream file = InputFile.Open(given);
        byte[] content = InputFile.ReadStart(file, MostBytes + 1);
        if (content.Length > MostBytes)
            throw new InputException(given, "this file is too large for a list of flops", "Name the right one");
        using var reader = new StreamReader(new MemoryStream(content));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static bool IsNameOfFile(string text) =>
        Csv.IsNameOfFile(text) || text.EndsWith(".txt", StringComparison.OrdinalIgnoreCase);
}
