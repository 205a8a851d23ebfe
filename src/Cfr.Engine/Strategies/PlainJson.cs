using Cfr.Common;

namespace Cfr.Engine.Strategies;

/// <summary>
/// Passes on JSON as people paste it, with typographic quotes, spaces and minus signs made plain, and with code fences
/// and # comments blanked. Text within straight quotes is left as it is, and so is the place of every character.
/// </summary>
internal sealed class PlainJson(TextReader source)
{
    private Within within;
    private char previous;

    private enum Within { Structure, Text, TypographicText, LineComment, BlockComment, BlankedLine }

    /// <summary>Fills the buffer, and gives less only at the end.</summary>
    public int Read(Span<char> buffer)
    {
        int count = source.ReadBlock(buffer);
        foreach (ref char c in buffer[..count])
            c = Translate(c);
        return count;
    }

    private char Translate(char c)
    {
        char before = previous;
        previous = c;
        switch (within)
        {
            case Within.Structure:
                return TranslateInStructure(c, before);
            case Within.Text or Within.TypographicText when before == '\\':
                // An escaped backslash escapes nothing itself.
                previous = ' ';
                return c;
            case Within.Text when c == '"':
            case Within.TypographicText when Typography.IsDoubleQuote(c):
                within = Within.Structure;
                return '"';
            case Within.LineComment or Within.BlankedLine when c is '\n' or '\r':
            case Within.BlockComment when (before, c) is ('*', '/'):
                within = Within.Structure;
                previous = ' ';
                return c;
            default:
                return within == Within.BlankedLine ? ' ' : c;
        }
    }

    private char TranslateInStructure(char c, char before)
    {
        char plain = Typography.Plain(c);
        within = (before, plain) switch
        {
            (_, '"') => c == '"' ? Within.Text : Within.TypographicText,
            ('/', '/') => Within.LineComment,
            ('/', '*') => Within.BlockComment,
            (_, '#' or '`' or '~' or '\u001a') => Within.BlankedLine,
            _ => Within.Structure,
        };
        if (within == Within.BlockComment) previous = ' ';
        return within == Within.BlankedLine ? ' ' : plain;
    }
}
