using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>The start of an .efg or .nfg file: <c>KIND VERSION R "title" { "player" … }</c>.</summary>
internal sealed record GambitHeader(string Title, IReadOnlyList<string> Players)
{
    private const int MostPlayers = 1000;

    public static GambitHeader Read(SourceText source, GambitLexer lexer, string kind, string version)
    {
        string cure = $"Start the file with {kind} {version} R \"title\" {{ \"first player\" \"second player\" }}";
        if (!lexer.TakeWord(kind)) throw lexer.Unexpected(kind, cure);
        if (!lexer.TakeWord(version)) throw lexer.Unexpected(version, cure);

        // Older files have D, for doubles, in place of R, for rationals.
        if (!lexer.TakeWord("R") && !lexer.TakeWord("D")) throw lexer.Unexpected("R", cure);

        string title = GambitLexer.Unescape(lexer.ReadOptionalLabel());
        int playersOffset = lexer.Offset;
        List<string> players = lexer.ReadLabels("a player's name");
        if (players.Count is 0 or > MostPlayers)
        {
            throw source.Refuse(
                playersOffset, $"this game has {players.Count} players", $"Name from 1 to {MostPlayers}");
        }
        return new GambitHeader(title, players);
    }
}
