using System.Text.RegularExpressions;

namespace Cfr.Games.Cards;

/// <summary>Cards as people write them: either letter case, 10 for T, and suit symbols.</summary>
internal static partial class CardText
{
    public const string Rank = "(?:10|[2-9TJQKAtjqka])", Suit = @"(?:[cdhsCDHS♣♦♥♠♧♢♡♤][\uFE0E\uFE0F]?)";

    public static int RankOf(ReadOnlySpan<char> text) => CardSet.Ranks.IndexOf(text[0] == '1' ? 'T' : char.ToUpperInvariant(text[0]), StringComparison.Ordinal);

    public static int SuitOf(ReadOnlySpan<char> text) => "cdhs♣♦♥♠♧♢♡♤".IndexOf(char.ToLowerInvariant(text[0]), StringComparison.Ordinal) % 4;

    /// <summary>Each card in the text with its offset, and 0 for a run that is no card. Blanks, commas and brackets only separate.</summary>
    public static IEnumerable<(ulong Card, int Offset, string Text)> Read(string text) => Piece().Matches(text).Select(match =>
        (match.Groups[1].Success ? CardSet.Card(RankOf(match.Groups[1].ValueSpan), SuitOf(match.Groups[2].ValueSpan)) : 0, match.Index, match.Value));

    [GeneratedRegex($@"({Rank})({Suit})|[^\s,;|/\[\]()-]+")]
    private static partial Regex Piece();
}
