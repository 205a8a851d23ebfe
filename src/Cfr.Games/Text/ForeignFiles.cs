using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Games.Text;

/// <summary>Says what a file is, if it is of a kind that people mistake for a game file.</summary>
internal static partial class ForeignFiles
{
    private const int CharactersExamined = 1 << 14;

    // The bytes 1f 8b are not valid UTF-8, so they are decoded as Windows-1252.
    private const string GzipSignature = "\u001f\u2039";
    private const string ZipSignature = "PK\u0003\u0004";
    private const string RtfSignature = @"{\rtf";
    private const string CheckpointSignature = "CFRCKPT\n";
    private const string SolutionSignature = "CFRSOLN\n";

    private const string WriteAsSpot = "Write its board, pot, stack, ranges and sizes as a hold'em spot (.toml)";
    private const string SaveAsText = "Save the game as plain text";

    /// <summary>The first bytes of the binary saves of PioSOLVER 3.</summary>
    private static ReadOnlySpan<byte> PioSaveSignature => [0xde, 0x4a, 0x13, 0x48];

    /// <summary>Refuses a binary save of PioSOLVER, and leaves any other path for its reader to judge.</summary>
    public static void RefusePioSave(string path)
    {
        // Reading from a pipe would take its first bytes away.
        if (!File.Exists(path) || FileStatus.Of(path) is { Kind: FileKind.Special }) return;
        using FileStream file = InputFile.Open(path);
        RefusePioSave(path, InputFile.ReadStart(file, CharactersExamined));
    }

    /// <summary>Refuses a binary save of PioSOLVER by its first bytes, since the whole may take gigabytes.</summary>
    public static void RefusePioSave(string name, ReadOnlySpan<byte> start)
    {
        // Other versions may start otherwise. Text in UTF-16 has zero bytes too, but never four in a row.
        bool isBinary = start.IndexOf("\0\0\0\0"u8) >= 0;
        bool isNamedAsSave = name.EndsWith(".cfr", StringComparison.OrdinalIgnoreCase);
        bool isOurs = start.StartsWith("CFR"u8);
        if (!start.StartsWith(PioSaveSignature) && !(isBinary && isNamedAsSave && !isOurs)) return;
        throw new InputException(
            name,
            "this is a binary save of PioSOLVER, whose format is not public",
            "Open it in PioViewer, export its tree as text by saving or copying the tree-building parameters, "
            + "and solve that");
    }

    /// <summary>
    /// A refusal that names the file's kind, or null. The signs are not proof, so call this only for a file that
    /// could not be read as a game.
    /// </summary>
    public static InputException? Refusal(SourceText source)
    {
        string opening = source.Text[..Math.Min(source.Text.Length, CharactersExamined)];
        ForeignKind? kind = BySignature(opening) ?? ByPattern(opening);
        if (kind is null) return null;
        return source.Refuse(0, $"this is {kind.Description}", kind.Cure);
    }

    private static ForeignKind? BySignature(ReadOnlySpan<char> opening)
    {
        if (opening.StartsWith(GzipSignature))
            return new ForeignKind("a compressed file", "Unpack it with gunzip first");
        if (opening.StartsWith(ZipSignature))
            return new ForeignKind("a compressed file, such as a ZIP archive or an office document", SaveAsText);
        if (opening.StartsWith(RtfSignature))
            return new ForeignKind("rich text (RTF)", SaveAsText);
        if (opening.StartsWith(CheckpointSignature))
            return new ForeignKind("a checkpoint, and not a game file", "Name the game first, and then its checkpoint");
        if (opening.StartsWith(SolutionSignature))
            return new ForeignKind("a solution file, and not a game file", "Name the file of the game that was solved");
        return null;
    }

    private static ForeignKind? ByPattern(string opening)
    {
        if (StrategyHeader().IsMatch(opening))
        {
            return new ForeignKind(
                "a strategy file, and not a game file", "Name the game first, and then its strategy");
        }
        if (LiteEfgLine().IsMatch(opening))
        {
            return new ForeignKind(
                "a game of LiteEFG, whose .game files are not those of the ACPC",
                "Write it as a Gambit tree (.efg), or name a benchmark family (.toml)");
        }
        if (TexasSolverCommand().IsMatch(opening))
            return new ForeignKind("a file of TexasSolver's commands", WriteAsSpot);
        return null;
    }

    /// <summary>JSON with an "infosets" key in its first two lines, or the header of a strategy in CSV.</summary>
    [GeneratedRegex("""\A\s*(?:\{[^\n]*\n?[^\n]*"infosets"|player[,;\t]number[,;\t])""", RegexOptions.IgnoreCase)]
    private static partial Regex StrategyHeader();

    [GeneratedRegex(@"^(?:# *Opt *\{|node \S+ +(?:chance|player|leaf)\b|infoset \S+ +nodes\b)", RegexOptions.Multiline)]
    private static partial Regex LiteEfgLine();

    [GeneratedRegex(@"^[ \t]*(?:set_range_(?:ip|oop)|set_bet_sizes|set_effective_stack)\b", RegexOptions.Multiline)]
    private static partial Regex TexasSolverCommand();

    private sealed record ForeignKind(string Description, string Cure);
}
