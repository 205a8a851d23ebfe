using System.Text.RegularExpressions;
using Cfr.Common;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Reads two columns from a spreadsheet, in which a tab stands between a hand and its weight.</summary>
internal static partial class RangeColumns
{
    /// <summary>
    /// Gives the range with a colon for each such tab and a point for each decimal comma, at the same length.
    /// </summary>
    public static string WithColons(SpotValue value, string text)
    {
        if (!text.Contains('\t', StringComparison.Ordinal)) return text;
        Group[] cells = [.. Row().Matches(text).Select(row => row.Groups["cell"])];
        HandPattern?[] asHands = [.. cells.Select(cell => HandPattern.Parse(cell.Value.Trim()))];

        // 75 and 99 are hands too. Any other number shows that the column holds weights.
        if (cells.Length > 0 && asHands.All(hand => hand is not null))
        {
            bool arePairs = asHands.All(hand => hand is { IsPair: true });
            string meaning = arePairs ? "a pair and not as a weight" : "a weight and not as a hand";
            string firstNumber = Printable.Quote(cells[0].Value.Trim());
            int afterTab = cells[0].Index + 1;
            value.Warn(afterTab, $"{firstNumber} after a tab is read as {meaning}");
            if (arePairs) return text;
        }

        char[] marked = text.ToCharArray();
        foreach (Group cell in cells)
        {
            marked[cell.Index] = ':';
            marked.AsSpan(cell.Index, cell.Length).Replace(',', '.');
        }
        return new string(marked);
    }

    // A cell is a tab and the weight after it. The first form has a decimal comma, which is one only where the hand
    // and its weight are a whole line. The second has none, and may stand between commas or semicolons.
    [GeneratedRegex(
        """
        ^ [ \t]* [^\s,;:=@]+ [ ]* (?<cell> \t [ \t]* [0-9]+ , [0-9]+ [ ]? %? ) [ \t]* $
        | (?<= ^ | [,;] ) [ \t]* [^\s,;:=@]+ [ ]*
          (?<cell> \t [ \t]* (?: [0-9]+ \.? [0-9]* | \. [0-9]+ ) (?: [eE] [-+]? [0-9]+ )? [ ]? %? )
          (?= [ \t]* (?: [,;] | $ ) )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline)]
    private static partial Regex Row();
}
