using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>
/// Text such as 0,5 or 1 000, which is two numbers in a Gambit file although its author probably meant one.
/// </summary>
internal sealed partial record SplitNumber(int Offset, string Text)
{
    /// <summary>The first one between two offsets, or null.</summary>
    public static SplitNumber? FirstBetween(string text, int start, int end)
    {
        Match match = Pattern().Match(text, start, end - start);
        return match.Success ? new SplitNumber(match.Index, match.Value) : null;
    }

    /// <summary>The one whose second half is the token between two offsets, or null.</summary>
    public static SplitNumber? EndingInToken(string text, int tokenStart, int tokenEnd)
    {
        if (tokenStart == 0) return null;

        // The search starts before the separator and the digits that precede it.
        int start = tokenStart - 1;
        while (start > 0 && char.IsAsciiDigit(text[start - 1]))
            start--;

        SplitNumber? split = FirstBetween(text, start, tokenEnd);
        return split?.Offset == start ? split : null;
    }

    public InputException Refusal(SourceText source)
    {
        string quoted = Printable.Quote(Text);
        string problem = Text.Contains(',', StringComparison.Ordinal)
            ? $"the comma in {quoted} separates two numbers, so it cannot be a decimal comma"
            : $"the space in {quoted} separates two numbers";
        return source.Refuse(Offset, problem, "Write decimals with a point, and set off no thousands");
    }

    /// <summary>
    /// Digits and then one of: a comma and digits; a typographic space and three digits; a space and three digits that
    /// start with 0.
    /// </summary>
    [GeneratedRegex(@"(?<![0-9.])[0-9]+(?:,[0-9]+|[\u00a0\u2009\u202f][0-9]{3}| 0[0-9]{2})")]
    private static partial Regex Pattern();
}
