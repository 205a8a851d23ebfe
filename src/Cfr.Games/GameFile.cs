using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Acpc;
using Cfr.Games.Families;
using Cfr.Games.Gambit;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Text;

namespace Cfr.Games;

/// <summary>Reads and writes game files. The content decides a file's kind, whatever its extension.</summary>
public static partial class GameFile
{
    private const int BytesExamined = 1 << 14;

    // A game keeps its text for solution files. A longer one is read again from its file.
    private const int MostCharactersKept = 1 << 21;

    /// <summary>
    /// In the order in which they are tried. TOML comes before ACPC, since a spot and an ACPC file may both start with
    /// "stack =".
    /// </summary>
    private static readonly Format[] Formats =
    [
        new("a Gambit tree", ".efg", EfgParser.Parse, text => StartsWithWord(text, "EFG"), GambitHeader),
        new("a Gambit table", ".nfg", NfgParser.Parse, text => StartsWithWord(text, "NFG"), GambitHeader),
        new("a hold'em spot or a benchmark family", ".toml", ReadToml, StartsLikeToml, TomlGameKey),
        new("an ACPC poker definition", ".game", ReadAcpc, StartsLikeAcpc, AcpcPlayerCount),
    ];

    /// <summary>The reader for each value of a TOML file's key <c>game</c>.</summary>
    private static readonly OrderedDictionary<string, TomlReader> TomlReaders = new(StringComparer.OrdinalIgnoreCase)
    {
        ["holdem"] = SpotParser.Parse,
        ["kuhn"] = Kuhn.Read,
        ["leduc"] = Leduc.Read,
        ["liars-dice"] = LiarsDice.Read,
        ["goofspiel"] = Goofspiel.Read,
        ["battleship"] = Battleship.Read,
        ["sheriff"] = Sheriff.Read,
    };

    private delegate Game TomlReader(SourceText source, TomlTable table);

    private static string SupportedKinds
    {
        get
        {
            string[] kinds = [.. Formats.Select(format => $"{format.Name} ({format.Extension})")];
            return $"Give {string.Join(", ", kinds[..^1])}, or {kinds[^1]}";
        }
    }

    /// <summary>Reads a game from a file.</summary>
    /// <exception cref="InputException">The file is missing or is not a sound game.</exception>
    public static Game Load(string path) => Read(SourceText.Read(path));

    /// <summary>
    /// Reads a game from the text itself, where <see cref="Load"/> takes a path. Errors cite <paramref name="name"/> as
    /// the file.
    /// </summary>
    /// <exception cref="InputException">The text is not a sound game.</exception>
    public static Game Parse(string text, string name = "game") => Read(new SourceText(name, text));

    /// <summary>Reads a game from a file's bytes, in any encoding that <see cref="Load"/> knows.</summary>
    /// <exception cref="InputException">The bytes are not a sound game.</exception>
    public static Game Decode(ReadOnlySpan<byte> content, string name) => Read(SourceText.Decode(name, content));

    /// <summary>Writes a game as a Gambit tree, whose sets have the numbers that strategy files use.</summary>
    /// <exception cref="InputException">The game is too large for that.</exception>
    public static void Export(Game game, string path)
    {
        EfgWriter.RequireSmall(game);
        OutputFile.Write(path, stream => EfgWriter.Write(game, stream));
    }

    /// <summary>Writes a game as a Gambit tree to a stream, and leaves the stream open.</summary>
    /// <exception cref="InputException">The game is too large for that. Nothing is written then.</exception>
    public static void Export(Game game, Stream stream)
    {
        EfgWriter.RequireSmall(game);
        EfgWriter.Write(game, stream);
    }

    /// <summary>Whether a name has the extension of a kind of game file, such as <c>.efg</c>.</summary>
    public static bool HasGameExtension(string name) => FormatByExtension(name) is not null;

    /// <summary>Whether a file starts as a game does.</summary>
    public static bool StartsLikeGame(string path)
    {
        // A named pipe has no length, and opening one would wait for a writer.
        var target = new FileInfo(FilePaths.Target(path));
        if (!target.Exists || target.Length == 0) return false;

        using FileStream file = InputFile.Open(path);
        byte[] start = InputFile.ReadStart(file, BytesExamined);
        string text = Typography.Plain(SourceText.Decode(path, start).Text);
        return FormatByContent(text) is { } format && format.RequiredLine().IsMatch(text);
    }

    private static Game Read(SourceText source)
    {
        if (string.IsNullOrWhiteSpace(source.Text)) throw source.Refuse(0, "this file is empty", SupportedKinds);
        try
        {
            Format? format = FormatByContent(source.Text) ?? FormatByExtension(source.Name);
            if (format is null) throw source.Refuse(0, "this is not a game file", SupportedKinds);
            Game game = format.Read(source);
            game.HasLongText = source.Text.Length > MostCharactersKept;
            game.Text = game.HasLongText ? null : source.Text;
            return game;
        }
        catch (InputException) when (ForeignFiles.Refusal(source) is { } refusal)
        {
            throw refusal;
        }
    }

    private static Format? FormatByContent(string text) => Array.Find(Formats, format => format.StartsLike(text));

    private static Format? FormatByExtension(string name) =>
        Array.Find(Formats, format => name.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase));

    private static bool StartsWithWord(string text, string word) =>
        FirstWord().Match(text).Groups["word"].Value.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static bool StartsLikeToml(string text) =>
        FirstWord().Match(text).Groups["equals"].Success && TomlGameKey().IsMatch(text);

    private static bool StartsLikeAcpc(string text) => AcpcSettings.IsKey(FirstWord().Match(text).Groups["word"].Value);

    private static AcpcGame ReadAcpc(SourceText source) => new(source, AcpcParser.Parse(source));

    private static Game ReadToml(SourceText source)
    {
        var table = TomlTable.Parse(source);
        TomlValue kind = table.Require("game", example: "game = \"holdem\" as the first line");
        string name = kind.AsText(example: "holdem").Trim();
        if (!TomlReaders.TryGetValue(name, out TomlReader? reader))
            throw kind.Refuse($"there is no game {Printable.Quote(name)}", Spelling.Suggest(name, TomlReaders.Keys));
        return reader(source, table);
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

    /// <summary>A kind of game file.</summary>
    /// <param name="Name">For messages, with its article.</param>
    /// <param name="Extension">It decides only where the content does not.</param>
    /// <param name="Read">The reader.</param>
    /// <param name="StartsLike">Whether a text is meant for this reader, if it is a game at all.</param>
    /// <param name="RequiredLine">
    /// A line that every such game has and prose does not, since prose too may start with a word such as "limit".
    /// </param>
    private sealed record Format(
        string Name,
        string Extension,
        Func<SourceText, Game> Read,
        Func<string, bool> StartsLike,
        Func<Regex> RequiredLine);
}
