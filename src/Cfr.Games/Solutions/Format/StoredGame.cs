using System.Text;
using Cfr.Engine;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Text;

namespace Cfr.Games.Solutions;

/// <summary>The game that a solution file carries with it.</summary>
/// <param name="Name">The name under which the text is read, which is the title of a game that has no other.</param>
/// <param name="Text">A game file.</param>
/// <param name="IsExport">
/// Whether it is a Gambit tree in place of a game made in code, with another fingerprint.
/// </param>
internal sealed record StoredGame(string Name, string Text, bool IsExport = false)
{
    /// <exception cref="InputException">The game has no text, and is too large to write as a tree.</exception>
    public static StoredGame Of(Game game)
    {
        if ((game.Text ?? ReadAgain(game)) is { } text) return new StoredGame(Path.GetFileName(game.Source), text);
        if (game is SpotGame spot) return new StoredGame(game.Title, spot.ToText());

        using var tree = new MemoryStream();
        GameFile.Export(game, tree);
        return new StoredGame(game.Title, Encoding.UTF8.GetString(tree.ToArray()), IsExport: true);
    }

    public static StoredGame Read(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadString(), reader.ReadBoolean());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Name);
        writer.Write(Text);
        writer.Write(IsExport);
    }

    /// <summary>The text of a game that was too long to keep, unless its file has changed or gone since.</summary>
    private static string? ReadAgain(Game game)
    {
        if (!game.HasLongText || !File.Exists(game.Source)) return null;
        try
        {
            string text = SourceText.Read(game.Source).Text;
            return GameFile.Parse(text, game.Source).Fingerprint == game.Fingerprint ? text : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
