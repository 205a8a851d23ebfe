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

/// <summary>Reads and writes game files. The content decides a file's kind, whatever its extension.</summary>
public static partial class GameFile
{
    private const string Holdem = "holdem";
    private const int BytesExamined = 1 << 14;

    // A game keeps its text for solution files. A longer one is read again from its file.
    private const int MostCharactersKept = 1 << 21;

    private static readonly Format Toml =
        new("a hold'em spot or a benchmark family", ".toml", ReadToml, StartsLikeToml, TomlGameKey);

    private static readonly Format PioTree =
        new("a PioSOLVER tree", ".txt", ReadPio, StartsLikePio, PioParser.RequiredLine) { SharesExtension = true };

    /// <summary>
    /// In the order in which they are tried. TOML comes before ACPC, since a spot and an ACPC file may both start with
    /// "stack =".
    /// </summary>
    private static readonly Format[] Formats =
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
            string[] kinds = [.. Formats.Select(format => $"{format.Name} ({format.Extension})")];
            return $"Give {string.Join(", ", kinds[..^1])}, or {kinds[^1]}";
        }
    }

    /// <summary>Reads a game from a file.</summary>
    /// <exception cref="InputException">The file is missing or is not a sound game.</exception>
    public static Game Load(string path) => Read(SourceText.Read(path), flops: null);

    /// <summary>Reads a PioSOLVER tree, a spot or a study from a file, as a study on other flops.</summary>
    /// <param name="path">The file, which needs no board.</param>
    /// <param name="flops">
    /// <c>all</c>, a count such as <c>49</c>, or a list with optional weights, such as <c>As9s6h:2.5, Ks5h4h</c>.
    /// </param>
    /// <exception cref="InputException">The file is no such game, or the flops cannot be used.</exception>
    public static Study LoadStudy(string path, string flops)
    {
        ArgumentNullException.ThrowIfNull(flops);
        return Read(SourceText.Read(path), flops).AsStudy()!;
    }

    /// <summary>
    /// Reads a game from the text itself, where <see cref="Load"/> takes a path. Errors cite <paramref name="name"/> as
    /// the file.
    /// </summary>
    /// <exception cref="InputException">The text is not a sound game.</exception>
    public static Game Parse(string text, string name = "game") => Read(new SourceText(name, text), flops: null);

    /// <summary>Reads a game from a file's bytes, in any encoding that <see cref="Load"/> knows.</summary>
    /// <exception cref="InputException">The bytes are not a sound game.</exception>
    public static Game Decode(ReadOnlySpan<byte> content, string name) => Read(content, name, flops: null);

    /// <summary>Reads a study from a file's bytes, as <see cref="LoadStudy"/> does from its path.</summary>
    /// <exception cref="InputException">The bytes are no such game, or the flops cannot be used.</exception>
    public static Study DecodeStudy(ReadOnlySpan<byte> content, string name, string flops)
    {
        ArgumentNullException.ThrowIfNull(flops);
        return Read(content, name, flops).AsStudy()!;
    }

    /// <summary>
    /// The text of a spot file with the same fingerprint as a hold'em spot, a study or a PioSOLVER tree.
    /// </summary>
    /// <exception cref="InputException">The game is of another kind.</exception>
    public static string ToSpotText(Game game)
    {
        ArgumentNullException.ThrowIfNull(game);
        string text = (game as SpotGame)?.ToText() ?? game.AsStudy()?.ToText() ?? throw new InputException(
            game.Source,
            "only a hold'em spot, a study or a PioSOLVER tree can be written as a spot file",
            "Write this game as a Gambit tree (.efg)");
        if (text.Length <= TomlSyntax.MostCharacters) return text;
        string problem = $"its spot file would pass the limit of {Printable.Bytes(TomlSyntax.MostCharacters)}";
        throw new InputException(game.Source, problem, "Use a tree with fewer lines");
    }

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

    private static Game Read(ReadOnlySpan<byte> content, string name, string? flops)
    {
        ForeignFiles.RefusePioSave(name, content[..Math.Min(content.Length, BytesExamined)]);
        return Read(SourceText.Decode(name, content), flops);
    }

    private static Game Read(SourceText source, string? flops)
    {
        if (string.IsNullOrWhiteSpace(source.Text)) throw source.Refuse(0, "this file is empty", SupportedKinds);
        try
        {
            Format format = FormatOf(source) ?? throw source.Refuse(0, "this is not a game file", SupportedKinds);
            if (flops is not null) return ReadStudy(source, format, new GivenFlops(source, flops));
            Game game = format.Read(source);

            // Solution files hold a PioSOLVER tree as a spot, so that they outlast a correction of a header's rules.
            if (format == PioTree && FitsInSpotFile((SpotGame)game)) return game;
            game.HasLongText = source.Text.Length > MostCharactersKept;
            game.Text = game.HasLongText ? null : source.Text;
            return game;
        }
        catch (InputException) when (ForeignFiles.Refusal(source) is { } refusal)
        {
            throw refusal;
        }
    }

    private static Game ReadStudy(SourceText source, Format format, GivenFlops flops)
    {
        if (format == PioTree) return PioParser.Parse(source, flops);
        if (format == Toml)
        {
            var table = TomlTable.Parse(source);
            if (TomlKindOf(table).Equals(Holdem, StringComparison.OrdinalIgnoreCase))
                return SpotParser.Parse(source, table, flops);
        }
        throw new InputException(
            source.Name, "only a hold'em spot or a PioSOLVER tree can be played on many flops", "Leave out the flops");
    }

    /// <summary>The lines are most of such a file. Half of the limit is left for their quotes and the rest.</summary>
    private static bool FitsInSpotFile(SpotGame spot) =>
        spot.Definition.Edits.Added.Sum(line => (long)line.Length) <= TomlSyntax.MostCharacters / 2;

    /// <summary>A PioSOLVER tree below some stray words goes to its reader too, which says where they are.</summary>
    private static Format? FormatOf(SourceText source) =>
        FormatByContent(source.Text)
        ?? FormatByExtension(source.Name)
        ?? (PioParser.RequiredLine().IsMatch(source.Text) ? PioTree : null);

    private static Format? FormatByContent(string text) => Array.Find(Formats, format => format.StartsLike(text));

    private static Format? FormatByExtension(string name) => Array.Find(
        Formats,
        format => !format.SharesExtension && name.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase));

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

    private static Game ReadPio(SourceText source) => PioParser.Parse(source, flops: null);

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
        Func<Regex> RequiredLine)
    {
        /// <summary>Whether most files with its extension are no games, so that only the content decides.</summary>
        public bool SharesExtension { get; init; }
    }
}
