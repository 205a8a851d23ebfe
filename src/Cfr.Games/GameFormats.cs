using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Acpc;
using Cfr.Games.Families;
using Cfr.Games.Gambit;
using Cfr.Games.Pio;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Text;

namespace Cfr.Games;

/// <summary>A kind of game file.</summary>
/// <param name="Name">For messages, with its article.</param>
/// <param name="Extension">It decides only where the content does not.</param>
/// <param name="Read">The reader.</param>
/// <param name="StartsLike">Whether a text is meant for this reader, if it is a game at all.</param>
/// <param name="RequiredLine">
/// A line that every such game has and prose does not, since prose too may start with a word such as "limit".
/// </param>
internal sealed record GameFormat(
    string Name, string Extension, Func<SourceText, Game> Read, Func<string, bool> StartsLike, Func<Regex> RequiredLine)
{
    /// <summary>Whether most files with its extension are no games, so that only the content decides.</summary>
    public bool SharesExtension { get; init; }
}

/// <summary>Lists the kinds of game file, and tells which of them a text is.</summary>
internal static partial class GameFormats
{
    public static readonly GameFormat PioTree =
        new("a PioSOLVER tree", ".txt", PioParser.Parse, StartsLikePio, PioParser.RequiredLine)
        {
            SharesExtension = true,
        };

    private const string Holdem = "holdem";

    private static readonly GameFormat Toml =
        new("a hold'em spot or a benchmark family", ".toml", ReadToml, StartsLikeToml, TomlGameKey);

    /// <summary>
    /// In the order in which they are tried. TOML comes before ACPC, since a spot and an ACPC file may both start with
    /// "stack =".
    /// </summary>
    private static readonly GameFormat[] All =
    [
        new("a Gambit tree", ".efg", EfgParser.Parse, text => StartsWithWord(text, "EFG"), GambitHeader),
        new("a Gambit table", ".nfg", NfgParser.Parse, text => StartsWithWord(text, "NFG"), GambitHeader),
        Toml,
        new("an ACPC poker definition", ".game", ReadAcpc, StartsLikeAcpc, AcpcPlayerCount),
        PioTree,
    ];

    /// <summary>The reader for each value of a TOML file's key <c>game</c>.</summary>
    private static readonly OrderedDictionary<string, TomlReader> TomlReaders = new(StringComparer.OrdinalIgnoreCase)
    {
        [Holdem] = SpotParser.Parse,
        ["kuhn"] = Kuhn.Read,
        ["leduc"] = Leduc.Read,
        ["liars-dice"] = LiarsDice.Read,
        ["goofspiel"] = Goofspiel.Read,
        ["battleship"] = Battleship.Read,
        ["sheriff"] = Sheriff.Read,
        ["dark-hex"] = DarkHex.Read,
        ["oshi-zumo"] = OshiZumo.Read,
        ["phantom-ttt"] = PhantomTicTacToe.Read,
    };

    private delegate Game TomlReader(SourceText source, TomlTable table);

    private static string SupportedKinds
    {
        get
        {
            string[] kinds = [.. All.Select(format => $"{format.Name} ({format.Extension})")];
            return $"Give {string.Join(", ", kinds[..^1])}, or {kinds[^1]}";
        }
    }

    /// <exception cref="InputException">The text is of no known kind.</exception>
    public static GameFormat Of(SourceText source)
    {
        if (string.IsNullOrWhiteSpace(source.Text)) throw source.Refuse(0, "this file is empty", SupportedKinds);
        if ((ByContent(source.Text) ?? ByExtension(source.Name)) is { } format) return format;

        // A PioSOLVER tree below some stray words goes to its reader too, which says where they are.
        if (PioParser.RequiredLine().IsMatch(source.Text)) return PioTree;
        throw source.Refuse(0, "this is not a game file", SupportedKinds);
    }

    public static GameFormat? ByContent(string text) => Array.Find(All, format => format.StartsLike(text));

    public static GameFormat? ByExtension(string name) => Array.Find(
        All, format => !format.SharesExtension && name.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>Reads a text as a study on these flops, if its kind allows that.</summary>
    public static Study ReadStudy(SourceText source, SpotValue flops)
    {
        GameFormat format = Of(source);
        if (format == PioTree) return PioParser.ParseStudy(source, flops);
        if (format == Toml)
        {
            var table = TomlTable.Parse(source);
            if (TomlKindOf(table).Equals(Holdem, StringComparison.OrdinalIgnoreCase))
                return SpotParser.ParseStudy(source, table, flops);
        }
        throw new InputException(
            source.Name, "only a hold'em spot or a PioSOLVER tree can be played on many flops", "Leave out the flops");
    }

    private static bool StartsWithWord(string text, string word) =>
        FirstWord().Match(text).Groups["word"].Value.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static bool StartsLikeToml(string text) =>
        FirstWord().Match(text).Groups["equals"].Success && TomlGameKey().IsMatch(text);

    private static bool StartsLikeAcpc(string text) => AcpcSettings.IsKey(FirstWord().Match(text).Groups["word"].Value);

    private static AcpcGame ReadAcpc(SourceText source) => new(source, AcpcParser.Parse(source));

    /// <summary>A header alone has no first word, since its lines look like comments.</summary>
    private static bool StartsLikePio(string text)
    {
        string word = FirstWord().Match(text).Groups["word"].Value;
        return (word.Length == 0 || PioScript.IsCommand(word)) && PioParser.RequiredLine().IsMatch(text);
    }

    private static Game ReadToml(SourceText source)
    {
        var table = TomlTable.Parse(source);
        return TomlReaders[TomlKindOf(table)](source, table);
    }

    private static string TomlKindOf(TomlTable table)
    {
        TomlValue kind = table.Require("game", example: "game = \"holdem\" as the first line");
        string name = kind.AsText(example: Holdem).Trim();
        if (TomlReaders.ContainsKey(name)) return name;
        throw kind.Refuse($"there is no game {Printable.Quote(name)}", Spelling.Suggest(name, TomlReaders.Keys));
    }

    /// <summary>A line that starts with <c>game = "</c>, with a quote of any kind.</summary>
    [GeneratedRegex("""^[^\S\n]*game[^\S\n]*=[^\S\n]*["'“”„‘’«]""", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex TomlGameKey();

    /// <summary>The first word after any blanks, invisible characters and comments, and any = after it.</summary>
    [GeneratedRegex(@"\A(?>[\s\p{Cf}]+|#.*)*(?<word>[A-Za-z_]*)(?<equals>\s*=)?")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"^[^\S\n]*[EN]FG\s+\d", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex GambitHeader();

    [GeneratedRegex(@"^[^\S\n]*numPlayers\b", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex AcpcPlayerCount();
}
