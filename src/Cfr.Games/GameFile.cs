using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Acpc;
using Cfr.Games.Families;
using Cfr.Games.Gambit;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Text;

namespace Cfr.Games;

/// <summary>Reads and writes game files. The content decides a file's kind, whatever its extension.</summary>
public static partial class GameFile
{
    private const string Kinds = "Give a Gambit tree (.efg) or table (.nfg), an ACPC poker definition (.game), or a hold'em spot or a benchmark family (.toml)";

    private static readonly OrderedDictionary<string, Func<SourceText, TomlTable, Game>> TomlGames = new(StringComparer.OrdinalIgnoreCase)
    {
        ["holdem"] = SpotParser.Parse,
        ["kuhn"] = Kuhn.Read,
        ["leduc"] = Leduc.Read,
        ["liars-dice"] = LiarsDice.Read,
        ["goofspiel"] = Goofspiel.Read,
        ["battleship"] = Battleship.Read,
        ["sheriff"] = Sheriff.Read,
    };

    /// <summary>Reads a game from a file.</summary>
    /// <exception cref="InputException">The file is missing or is not a sound game.</exception>
    public static Game Load(string path) => Read(SourceText.Read(path));

    /// <summary>Reads a game from text. Errors cite <paramref name="name"/> as the file.</summary>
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

    internal static Game Read(SourceText source)
    {
        if (string.IsNullOrWhiteSpace(source.Text)) throw source.Refuse(0, "this file is empty", Kinds);
        try
        {
            Func<SourceText, Game> read = ReaderByContent(source.Text) ?? ReaderByName(source.Name)
                ?? throw source.Refuse(0, "this is not a game file", Kinds);
            return read(source);
        }
        catch (InputException) when (ForeignFiles.Refusal(source) is { } refusal)
        {
            throw refusal;
        }
    }

    /// <summary>Whether a name ends in <c>.efg</c>, <c>.nfg</c>, <c>.game</c> or <c>.toml</c>.</summary>
    public static bool HasGameExtension(string name) => ReaderByName(name) is not null;

    /// <summary>Whether a file starts as a game does. Prose may start with a key such as "limit", so that alone is not enough.</summary>
    public static bool StartsLikeGame(string path)
    {
        // A named pipe has no length, and opening one would wait for a writer.
        if (new FileInfo(FilePaths.Target(path)) is not { Exists: true, Length: > 0 }) return false;
        using FileStream file = InputFile.Open(path);
        string text = Typography.Plain(SourceText.Decode(path, InputFile.ReadStart(file, 1 << 14)).Text);
        return ReaderByContent(text) is not null && (Hallmark().IsMatch(text) || TomlGameKey().IsMatch(text));
    }

    private static Func<SourceText, Game>? ReaderByContent(string text) => FirstWord().Match(text).Groups[1].Value.ToUpperInvariant() switch
    {
        "EFG" => EfgParser.Parse,
        "NFG" => NfgParser.Parse,
        _ when FirstWord().Match(text).Groups[2].Success && TomlGameKey().IsMatch(text) => ReadToml,
        string word when AcpcParser.Knows(word) => AcpcParser.Parse,
        _ => null,
    };

    private static Func<SourceText, Game>? ReaderByName(string name) => Path.GetExtension(name).ToUpperInvariant() switch
    {
        ".EFG" => EfgParser.Parse,
        ".NFG" => NfgParser.Parse,
        ".GAME" => AcpcParser.Parse,
        ".TOML" => ReadToml,
        _ => null,
    };

    private static Game ReadToml(SourceText source)
    {
        var file = TomlTable.Parse(source);
        TomlValue kind = file.Require("game", "game = \"holdem\" as the first line");
        string name = kind.AsText("holdem").Trim();
        return TomlGames.TryGetValue(name, out Func<SourceText, TomlTable, Game>? reader)
            ? reader(source, file)
            : throw kind.Refuse($"there is no game {Printable.Quote(name)}", Spelling.Suggest(name, TomlGames.Keys));
    }

    [GeneratedRegex("""^[^\S\n]*game[^\S\n]*=[^\S\n]*["'“”„‘’«]""", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex TomlGameKey();

    [GeneratedRegex(@"\A(?>[\s\p{Cf}]+|#.*)*([A-Za-z_]*)(\s*=)?")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"^[^\S\n]*([EN]FG\s+\d|numPlayers\b)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Hallmark();
}
