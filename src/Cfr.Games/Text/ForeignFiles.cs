using System.Text.RegularExpressions;
using Cfr.Engine;

namespace Cfr.Games.Text;

/// <summary>Says what a file is, if it is of a kind that people mistake for a game file.</summary>
internal static partial class ForeignFiles
{
    private const int OpeningCharacters = 1 << 14;
    private const string AsSpot = "Write its board, pot, stack, ranges and sizes as a hold'em spot (.toml)";
    private const string AsText = "Save the game as plain text";

    /// <summary>To be asked only about a file that could not be read, since the signs are not proof.</summary>
    public static InputException? Refusal(SourceText source)
    {
        string opening = source.Text[..Math.Min(source.Text.Length, OpeningCharacters)];
        return Recognize(opening) is var (kind, cure) ? source.Refuse(0, $"this is {kind}", cure) : null;
    }

    private static (string Kind, string Cure)? Recognize(string opening) => opening switch
    {
        ['\u001f', '\u2039', ..] => ("a compressed file", "Unpack it with gunzip first"),
        ['P', 'K', '\u0003', '\u0004', ..] =>
            ("a compressed file, such as a ZIP archive or an office document", AsText),
        ['{', '\\', 'r', 't', 'f', ..] => ("rich text (RTF)", AsText),
        _ when opening.StartsWith("CFRCKPT\n", StringComparison.Ordinal) =>
            ("a checkpoint, and not a game file", "Name the game first, and then its checkpoint"),
        _ when Strategy().IsMatch(opening) =>
            ("a strategy file, and not a game file", "Name the game first, and then its strategy"),
        _ when LiteEfg().IsMatch(opening) => (
            "a game of LiteEFG, whose .game files are not those of the ACPC",
            "Write it as a Gambit tree (.efg), or name a benchmark family (.toml)"),
        _ when TexasSolver().IsMatch(opening) => ("a file of TexasSolver's commands", AsSpot),
        _ when PioSolver().IsMatch(opening) => ("a saved tree of PioSOLVER", AsSpot),
        _ => null,
    };

    [GeneratedRegex("""\A\s*(?:\{[^\n]*\n?[^\n]*"infosets"|player[,;\t]number[,;\t])""", RegexOptions.IgnoreCase)]
    private static partial Regex Strategy();

    [GeneratedRegex(@"^(?:# *Opt *\{|node \S+ +(?:chance|player|leaf)\b|infoset \S+ +nodes\b)", RegexOptions.Multiline)]
    private static partial Regex LiteEfg();

    [GeneratedRegex(@"^[ \t]*(?:set_range_(?:ip|oop)|set_bet_sizes|set_effective_stack)\b", RegexOptions.Multiline)]
    private static partial Regex TexasSolver();

    [GeneratedRegex(@"^#(?:Type|Range0|Range1|EffectiveStacks)#", RegexOptions.Multiline)]
    private static partial Regex PioSolver();
}
