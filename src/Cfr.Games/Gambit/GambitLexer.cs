using System.Runtime.CompilerServices;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Simd;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>The kinds of token. A label is text in double quotes, and a word is anything else, such as 1/3.</summary>
internal enum Token { End, Word, Label, OpenBrace, CloseBrace }

/// <summary>
/// Reads the tokens that .efg and .nfg share, looking one ahead. Commas count as blanks. A method named Take consumes
/// the next token only if it matches. One named Read refuses the file otherwise, and its parameter <c>expected</c>
/// names the token for that message.
/// </summary>
internal sealed class GambitLexer
{
    /// <summary>What <see cref="TakeLetter"/> returns if the next token is none of its letters.</summary>
    public const char NoLetter = '\0';

    private const double LargestNumber = 1e300;
    private const char DosEndOfFile = '\u001a';
    private const int LowerCaseBit = 0x20;

    private readonly SourceText source;
    private readonly string text;

    // The offset after the next token.
    private int tokenEnd;

    public GambitLexer(SourceText source)
    {
        this.source = source;
        text = source.Text;
        Advance();
    }

    public Token Next { get; private set; }

    /// <summary>Where the next token starts.</summary>
    public int Offset { get; private set; }

    private ReadOnlySpan<char> NextText => text.AsSpan(Offset..tokenEnd);

    public static string Unescape(ReadOnlySpan<char> label) =>
        label.ToString().Replace("\\\"", "\"", StringComparison.Ordinal);

    public bool Take(Token token)
    {
        if (Next != token) return false;
        Advance();
        return true;
    }

    /// <summary>Takes this word, in either letter case.</summary>
    public bool TakeWord(string word)
    {
        if (!NextText.Equals(word, StringComparison.OrdinalIgnoreCase)) return false;
        Advance();
        return true;
    }

    /// <summary>Takes a word that is one of these letters in either case, and returns it in lower case.</summary>
    public char TakeLetter(string lowerCaseLetters)
    {
        if (Next != Token.Word || tokenEnd - Offset != 1) return NoLetter;
        char letter = (char)(text[Offset] | LowerCaseBit);
        if (!lowerCaseLetters.Contains(letter, StringComparison.Ordinal)) return NoLetter;
        Advance();
        return letter;
    }

    /// <summary>A label's text between its quotes, still escaped. It is empty if the next token is no label.</summary>
    public ReadOnlySpan<char> ReadOptionalLabel()
    {
        if (Next != Token.Label) return [];
        ReadOnlySpan<char> label = NextText[1..^1];
        Advance();
        return label;
    }

    /// <summary>The text of a label in a list, still escaped.</summary>
    public ReadOnlySpan<char> ReadLabel(string expected)
    {
        if (Next != Token.Label)
            throw Unexpected($"{expected} or }}", "Put each name in double quotes, and close the list");
        return ReadOptionalLabel();
    }

    /// <summary>Reads <c>{ "label" … }</c>.</summary>
    public List<string> ReadLabels(string expected)
    {
        if (!Take(Token.OpenBrace)) throw Unexpected("{", "Put the list of names in braces");
        List<string> labels = [];
        while (!Take(Token.CloseBrace))
            labels.Add(Unescape(ReadLabel(expected)));
        return labels;
    }

    public long ReadWhole(string expected)
    {
        long value = GambitNumber.ParseWhole(NextText);
        if (Next != Token.Word || value < 0) throw Unexpected(expected, "Write a whole number, 0 or more");
        Advance();
        return value;
    }

    public double ReadNumber(string expected, bool allowPercent = false)
    {
        ReadOnlySpan<char> word = NextText;
        double value = Next == Token.Word ? GambitNumber.Parse(word, allowPercent) : double.NaN;
        if (double.IsNaN(value)) throw Unexpected(expected, "Write a number such as 3, -0.25 or 1/3");
        if (Math.Abs(value) > LargestNumber)
        {
            throw source.Refuse(
                Offset, $"{Printable.Quote(word)} is too large", "Keep numbers within ±1e300, and never divide by 0");
        }

        bool looksLikeThousands = word is ['0', >= '0' and <= '9', >= '0' and <= '9'];
        if (looksLikeThousands && SplitNumber.EndingInToken(text, Offset, tokenEnd) is { } split)
        {
            source.Warn(
                split.Offset, $"{Printable.Quote(split.Text)} is read as two numbers, and not as one with thousands");
        }
        Advance();
        return value;
    }

    /// <summary>Reads one payoff for each player, and the closing brace.</summary>
    public void ReadPayoffs(Span<double> payoffs, int outcomeOffset)
    {
        int count = 0;
        while (!Take(Token.CloseBrace))
        {
            double payoff = ReadNumber("a payoff or }");
            if (count < payoffs.Length)
                payoffs[count] = payoff;
            count++;
        }
        if (count == payoffs.Length) return;

        if (count > payoffs.Length)
            RefuseSplitNumberSince(outcomeOffset);
        throw source.Refuse(
            outcomeOffset,
            $"this outcome has {Printable.Count(count, "payoff")} for {Printable.Count(payoffs.Length, "player")}",
            "Give one for each player, with a point for decimals");
    }

    /// <summary>The refusal of the next token.</summary>
    public InputException Unexpected(string expected, string cure)
    {
        if (Next == Token.End)
        {
            return source.Refuse(
                source.EndOfContent, $"the file ends where {expected} should come", "Check that the file is complete");
        }
        if (SplitNumber.EndingInToken(text, Offset, tokenEnd) is { } split) return split.Refusal(source);
        return source.Refuse(Offset, $"expected {expected}, not {Printable.Quote(NextText)}", cure);
    }

    /// <summary>Throws if a number since an offset may have been cut in two, which would explain a surplus.</summary>
    public void RefuseSplitNumberSince(int start)
    {
        if (SplitNumber.FirstBetween(text, start, tokenEnd) is { } split) throw split.Refusal(source);
    }

    // These tests run on every character of a file, so each settles printable ASCII without a call.
    [MethodImpl(Jit.Inline)]
    private static bool IsBlank(char c) => c is ' ' or '\n' or ',' || (c is < ' ' or > '~' && IsRareBlank(c));

    private static bool IsRareBlank(char c) => char.IsWhiteSpace(c) || c == DosEndOfFile || Typography.IsInvisible(c);

    [MethodImpl(Jit.Inline)]
    private static bool IsTypographicQuote(char c) => c > '~' && Typography.IsDoubleQuote(c);

    [MethodImpl(Jit.Inline)]
    private static bool EndsWord(char c) => c is '{' or '}' or '"' || IsBlank(c) || IsTypographicQuote(c);

    [MethodImpl(Jit.Inline)]
    private static int SkipBlanks(string text, int at)
    {
        while (at < text.Length && IsBlank(text[at]))
            at++;
        return at;
    }

    [MethodImpl(Jit.Inline)]
    private static int EndOfWord(string text, int at)
    {
        while (at < text.Length && !EndsWord(text[at]))
            at++;
        return at;
    }

    /// <summary>Finds the token after the next one, and makes it the next.</summary>
    [MethodImpl(Jit.Hot)]
    private void Advance()
    {
        int start = SkipBlanks(text, tokenEnd);
        Offset = start;
        if (start == text.Length)
        {
            SetNext(Token.End, start);
            return;
        }

        char first = text[start];
        int rest = start + 1;
        if (first == '"')
            SetNext(Token.Label, EndOfLabel(rest));
        else if (first == '{')
            SetNext(Token.OpenBrace, rest);
        else if (first == '}')
            SetNext(Token.CloseBrace, rest);
        else if (IsTypographicQuote(first))
            SetNext(Token.Label, EndOfTypographicLabel(rest));
        else
            SetNext(Token.Word, EndOfWord(text, rest));
    }

    [MethodImpl(Jit.Inline)]
    private void SetNext(Token token, int end)
    {
        Next = token;
        tokenEnd = end;
    }

    /// <summary>As in Gambit, a quote after any backslash belongs to the label. So does a typographic quote.</summary>
    [MethodImpl(Jit.Inline)]
    private int EndOfLabel(int start)
    {
        int quote = text.IndexOf('"', start);
        while (quote >= 0 && text[quote - 1] == '\\')
            quote = text.IndexOf('"', quote + 1);
        if (quote < 0) throw UnclosedLabel();
        return quote + 1;
    }

    /// <summary>A label that opens with a typographic quote ends at a double quote of any kind.</summary>
    private int EndOfTypographicLabel(int start)
    {
        for (int at = start; at < text.Length; at++)
        {
            if (Typography.IsDoubleQuote(text[at]) && text[at - 1] != '\\') return at + 1;
        }
        throw UnclosedLabel();
    }

    private InputException UnclosedLabel() => source.Refuse(
        Offset, "this name is never closed", "End it with a straight double quote that follows no backslash");
}
