using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Gambit;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Text;

namespace Cfr.Games;

/// <summary>Reads and writes game files. The content decides a file's kind, whatever its extension.</summary>
public static class GameFile
{
    private const int BytesExamined = 1 << 14;

    // A game keeps its text for solution files. A longer one is read again from its file.
    private const int MostCharactersKept = 1 << 21;

    /// <summary>Reads a game from a file.</summary>
    /// <exception cref="InputException">The file is missing or is not a sound game.</exception>
    public static Game Load(string path) => Read(SourceText.Read(path));

    /// <summary>Reads a PioSOLVER tree, a spot or a study from a file, as a study on other flops.</summary>
    /// <param name="path">The file, which needs no board.</param>
    /// <param name="flops">
    /// <c>all</c>, a count such as <c>49</c>, or a list with optional weights, such as <c>As9s6h:2.5, Ks5h4h</c>.
    /// </param>
    /// <exception cref="InputException">The file is no such game, or the flops cannot be used.</exception>
    public static Study LoadStudy(string path, string flops)
    {
        ArgumentNullException.ThrowIfNull(flops);
        return ReadStudy(SourceText.Read(path), flops);
    }

    /// <summary>
    /// Reads a game from the text itself, where <see cref="Load"/> takes a path. Errors cite <paramref name="name"/> as
    /// the file.
    /// </summary>
    /// <exception cref="InputException">The text is not a sound game.</exception>
    public static Game Parse(string text, string name = "game") => Read(new SourceText(name, text));

    /// <summary>Reads a game from a file's bytes, in any encoding that <see cref="Load"/> knows.</summary>
    /// <exception cref="InputException">The bytes are not a sound game.</exception>
    public static Game Decode(ReadOnlySpan<byte> content, string name) => Read(TextOf(content, name));

    /// <summary>Reads a study from a file's bytes, as <see cref="LoadStudy"/> does from its path.</summary>
    /// <exception cref="InputException">The bytes are no such game, or the flops cannot be used.</exception>
    public static Study DecodeStudy(ReadOnlySpan<byte> content, string name, string flops)
    {
        ArgumentNullException.ThrowIfNull(flops);
        return ReadStudy(TextOf(content, name), flops);
    }

    /// <summary>
    /// The text of a spot file with the same fingerprint as a hold'em spot, a study or a PioSOLVER tree.
    /// </summary>
    /// <exception cref="InputException">The game is of another kind.</exception>
    public static string ToSpotText(Game game)
    {
        ArgumentNullException.ThrowIfNull(game);
        string text = game switch
        {
            SpotGame spot => spot.ToText(),
            StudyGame study => study.Study.ToText(),
            _ => throw new InputException(
                game.Source,
                "only a hold'em spot, a study or a PioSOLVER tree can be written as a spot file",
                "Write this game as a Gambit tree (.efg)"),
        };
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
    public static bool HasGameExtension(string name) => GameFormats.ByExtension(name) is not null;

    /// <summary>Whether a file starts as a game does.</summary>
    public static bool StartsLikeGame(string path)
    {
        // A named pipe has no length, and opening one would wait for a writer.
        var target = new FileInfo(FilePaths.Target(path));
        if (!target.Exists || target.Length == 0) return false;

        using FileStream file = InputFile.Open(path);
        byte[] start = InputFile.ReadStart(file, BytesExamined);
        string text = Typography.Plain(SourceText.Decode(path, start).Text);
        return GameFormats.ByContent(text) is { } format && format.RequiredLine().IsMatch(text);
    }

    private static SourceText TextOf(ReadOnlySpan<byte> content, string name)
    {
        ForeignFiles.RefusePioSave(name, content[..Math.Min(content.Length, BytesExamined)]);
        return SourceText.Decode(name, content);
    }

    private static Game Read(SourceText source) => NamingForeignFiles(source, () =>
    {
        GameFormat format = GameFormats.Of(source);
        Game game = format.Read(source);

        // Solution files hold a PioSOLVER tree as a spot, so that they outlast a correction of a header's rules.
        if (format == GameFormats.PioTree && FitsInSpotFile((SpotGame)game)) return game;
        game.HasLongText = source.Text.Length > MostCharactersKept;
        game.Text = game.HasLongText ? null : source.Text;
        return game;
    });

    private static Study ReadStudy(SourceText source, string flops)
    {
        // The flops are given beside the file, and their warnings join those of the file.
        var value = SpotCodeValue.OfArgument(nameof(flops), flops, message => source.Warn(0, message));
        return NamingForeignFiles(source, () => GameFormats.ReadStudy(source, value));
    }

    /// <summary>If a file is refused and is of a kind that people mistake for a game, the refusal says so.</summary>
    private static T NamingForeignFiles<T>(SourceText source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException) when (ForeignFiles.Refusal(source) is { } refusal)
        {
            throw refusal;
        }
    }

    /// <summary>The lines are most of such a file. Half of the limit is left for their quotes and the rest.</summary>
    private static bool FitsInSpotFile(SpotGame spot) =>
        spot.Definition.Edits.Added.Sum(line => (long)line.Length) <= TomlSyntax.MostCharacters / 2;
}
