using System.Text.RegularExpressions;

namespace Cfr.Games.Cards;

/// <summary>Cards as people write them: either letter case, 10 for T, and suit symbols.</summary>
internal static partial class CardText
{
    /// <summary>A regular expression for one rank.</summary>
    public const string RankPattern = "(?:10|[2-9TJQKAtjqka])";

    /// <summary>A regular expression for one suit. A selector of its text or emoji form may follow a symbol.</summary>
    public const string SuitPattern = @"(?:[cdhsCDHS♣♦♥♠♧♢♡♤][\uFE0E\uFE0F]?)";

    // The four suits in the order of CardSet, in each of three spellings.
    private const string SuitSpellings = "cdhs♣♦♥♠♧♢♡♤";

    /// <summary>The rank of a text that matches <see cref="RankPattern"/>, with 0 for the deuce.</summary>
    public static int RankOf(ReadOnlySpan<char> text)
    {
        bool isTen = text[0] == '1';
        char letter = isTen ? 'T' : char.ToUpperInvariant(text[0]);
        return CardSet.Ranks.IndexOf(letter, StringComparison.Ordinal);
    }

    /// <summary>The suit of a text that matches <see cref="SuitPattern"/>, with 0 for clubs.</summary>
    public static int SuitOf(ReadOnlySpan<char> text)
    {
        int spelling = SuitSpellings.IndexOf(char.ToLowerInvariant(text[0]), StringComparison.Ordinal);
        return spelling % CardSet.SuitCount;
    }

    /// <summary>
    /// Each card in the text with its offset, and 0 for a word that is no card. Blanks, commas and brackets only
    /// separate.
    /// </summary>
    public static IEnumerable<(ulong Card, int Offset, string Text)> Read(string text)
    {
        foreach (Match match in CardOrWord().Matches(text))
        {
            Group rank = match.Groups["rank"];
            Group suit = match.Groups["suit"];
            ulong card = rank.Success ? CardSet.Card(RankOf(rank.ValueSpan), SuitOf(suit.ValueSpan)) : 0;
            yield return (card, match.Index, match.Value);
        }
    }

    [GeneratedRegex($@"(?<rank>{RankPattern})(?<suit>{SuitPattern})|[^\s,;|/\[\]()-]+")]
    private static partial Regex CardOrWord();
}
