using System.Buffers;

namespace Cfr.Common;

/// <summary>
/// Undoes what word processors, web pages and chat programs do to typed text. Every reader shares it.
/// </summary>
internal static class Typography
{
    private const string DoubleQuotes = "“”„‟«»″＂";
    private const string SingleQuotes = "‘’‚‛′";
    private const string Dashes = "\u2212\u2010\u2011\u2012\u2013\u2014\ufe63";

    // The zero-width space and joiners, the marks of direction, the soft hyphen, and a stray byte-order mark.
    private const string Invisibles = "\u200b\u200c\u200d\u200e\u200f\u2060\u00ad\ufeff";

    private static readonly SearchValues<char> Blanks = SearchValues.Create(" \t\n\r" + Invisibles);

    public static bool IsDoubleQuote(char c) => c == '"' || DoubleQuotes.Contains(c, StringComparison.Ordinal);

    public static bool IsInvisible(char c) => Invisibles.Contains(c, StringComparison.Ordinal);

    /// <summary>
    /// The keyboard's character for a typographic or full-width one. What cannot be seen becomes a space.
    /// </summary>
    public static char Plain(char c)
    {
        if (char.IsAscii(c)) return c;
        if (char.IsWhiteSpace(c) || IsInvisible(c)) return ' ';
        if (c is >= '！' and <= '～') return (char)(c - '！' + '!');
        if (IsDoubleQuote(c)) return '"';
        if (SingleQuotes.Contains(c, StringComparison.Ordinal)) return '\'';
        return Dashes.Contains(c, StringComparison.Ordinal) ? '-' : c;
    }

    /// <summary>The result has the same length, so a place in it is the place in the user's text.</summary>
    public static string Plain(string text) => System.Text.Ascii.IsValid(text)
        ? text
        : string.Create(text.Length, text, (plain, typed) =>
        {
            for (int i = 0; i < typed.Length; i++)
                plain[i] = Plain(typed[i]);
        });

    /// <summary>Whether a line opens or closes a Markdown code block.</summary>
    public static bool IsFence(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['`', '`', '`', ..] or ['~', '~', '~', ..];

    /// <summary>
    /// Blanks the two lines of a code fence around the whole text, and leaves any other text as it is.
    /// </summary>
    public static string WithoutFence(string text)
    {
        int first = text.AsSpan().IndexOfAnyExcept(Blanks);
        if (first < 0 || !IsFence(text.AsSpan(first))) return text;
        char[] unfenced = text.ToCharArray();
        int firstEnd = text.IndexOf('\n', first);
        if (firstEnd < 0) firstEnd = text.Length;
        unfenced.AsSpan(first..firstEnd).Fill(' ');

        int end = text.AsSpan().LastIndexOfAnyExcept(Blanks) + 1;
        int last = text.LastIndexOf('\n', end - 1) + 1;
        if (IsFence(text.AsSpan(last..end))) unfenced.AsSpan(last..end).Fill(' ');
        return new string(unfenced);
    }
}
