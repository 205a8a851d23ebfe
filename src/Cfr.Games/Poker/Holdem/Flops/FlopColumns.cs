using System.Text.RegularExpressions;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Reads flops as subset files and spreadsheets have them: with comments, or weights in a column.</summary>
internal static partial class FlopColumns
{
    /// <summary>
    /// Gives the list at the same length, with blanks for its comments, a colon before each weight of a second column,
    /// and a point for each decimal comma there.
    /// </summary>
    public static string WithColons(string text)
    {
        string withoutComments = Comment().Replace(text, comment => new string(' ', comment.Length));
        char[] marked = withoutComments.ToCharArray();
        foreach (Match row in Row().Matches(withoutComments))
        {
            Group cell = row.Groups["cell"];
            marked[cell.Index] = ':';
            marked.AsSpan(cell.Index, cell.Length).Replace(',', '.');
        }
        return new string(marked);
    }

    [GeneratedRegex(@"#[^\r\n]*")]
    private static partial Regex Comment();

    // A row is a whole line of cards and a cell, which is a separator and a number. After a comma, that number has no
    // decimal comma, and no blank before it: in "As9s6h, 752" it is more likely a flop without suits than a weight.
    [GeneratedRegex(
        """
        ^ [^,;:\r\n]* [^\s,;:0-9]
        (?<cell> (?: [ \t;] [ \t]* (?: [0-9]+ , [0-9]+ | [0-9.]+ ) | , [0-9.]+ ) (?: [eE] [-+]? [0-9]+ )? )
        [ \t,;]* \r? $
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline)]
    private static partial Regex Row();
}
