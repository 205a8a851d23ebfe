using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Simd;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

internal enum Token { End, Word, Text, Open, Close }

/// <summary>Reads the tokens that .efg and .nfg share, one ahead. Commas count as blanks.</summary>
internal sealed partial class GambitLexer
{
    public const int MostPlayers = 1000;

    private const double LargestNumber = 1e300;

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789");

    private readonly SourceText source;
    private readonly string text;
    private int end;

    public GambitLexer(SourceText source)
    {
        (this.source, text) = (source, source.Text);
        Advance();
    }

    public Token Next { get; private set; }

    /// <summary>Where the next token starts.</summary>
    public int Offset { get; private set; }

    private ReadOnlySpan<char> Raw => text.AsSpan(Offset..end);

    public static string Unescape(ReadOnlySpan<char> label) => label.ToString().Replace("\\\"", "\"", StringComparison.Ordinal);

    /// <summary>Reads <c>KIND VERSION R "title" { "player" … }</c>.</summary>
    public (string Title, List<string> Players) Header(string kind, string version)
    {
        string cure = $"Start the file with {kind} {version} R \"title\" {{ \"first player\" \"second player\" }}";
        foreach (string wanted in (string[])[kind, version, "R"])
        {
            bool matches = Raw.Equals(wanted, StringComparison.OrdinalIgnoreCase) || (wanted == "R" && Raw is "D" or "d");
            if (!matches) throw Unexpected(wanted, cure);
            Advance();
        }
        string title = Unescape(OptionalLabel());
        int start = Offset;
        List<string> players = Labels("a player's name");
        return players.Count is 0 or > MostPlayers
            ? throw source.Refuse(start, $"this game has {players.Count} players", $"Name from 1 to {MostPlayers}")
            : (title, players);
    }

    public bool Take(Token token)
    {
        if (Next != token) return false;
        Advance();
        return true;
    }

    /// <summary>Takes a word of one letter and gives it in lower case, or takes nothing and gives '\0'.</summary>
    public char TakeLetter(string letters)
    {
        if (Next != Token.Word || end - Offset != 1 || !letters.Contains((char)(text[Offset] | 0x20), StringComparison.Ordinal)) return '\0';
        char letter = (char)(text[Offset] | 0x20);
        Advance();
        return letter;
    }

    /// <summary>The next token's text between its quotes, still escaped, or nothing if it is no label.</summary>
    public ReadOnlySpan<char> OptionalLabel()
    {
        if (Next != Token.Text) return [];
        ReadOnlySpan<char> label = Raw[1..^1];
        Advance();
        return label;
    }

    public ReadOnlySpan<char> Label(string what) =>
        Next == Token.Text ? OptionalLabel() : throw Unexpected($"{what} or }}", "Put each name in double quotes, and close the list");

    public List<string> Labels(string what)
    {
        if (!Take(Token.Open)) throw Unexpected("{", "Put the list of names in braces");
        List<string> labels = [];
        while (!Take(Token.Close)) labels.Add(Unescape(Label(what)));
        return labels;
    }

    public long Whole(string what)
    {
        if (!long.TryParse(Raw, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value))
            value = Raw is [.., '.', '0'] ? TypedNumber.ParseWhole(Raw.ToString()) ?? -1 : -1;
        if (Next != Token.Word || value < 0) throw Unexpected(what, "Write a whole number, 0 or more");
        Advance();
        return value;
    }

    public double Number(string what, bool isProbability = false)
    {
        ReadOnlySpan<char> raw = Raw;
        double value = Next == Token.Word ? Rational(raw) : double.NaN;
        if (Next == Token.Word && double.IsNaN(value)) value = Typed(raw, isProbability);
        if (double.IsNaN(value)) throw Unexpected(what, "Write a number such as 3, -0.25 or 1/3");
        if (Math.Abs(value) > LargestNumber) throw source.Refuse(Offset, $"{Printable.Quote(raw)} is too large", "Keep numbers within ±1e300, and never divide by 0");
        if (raw is ['0', >= '0' and <= '9', >= '0' and <= '9'] && SplitNumberAt(Offset) is { } split)
        {
            source.Warn(
                split.Index, $"{Printable.Quote(split.Value)} is read as two numbers, and not as one with thousands");
        }
        Advance();
        return value;
    }

    /// <summary>Reads payoffs up to the closing brace, one for each player.</summary>
    public void Payoffs(Span<double> payoffs, int start)
    {
        int count = 0;
        for (; !Take(Token.Close); count++)
        {
            double payoff = Number("a payoff or }");
            if (count < payoffs.Length) payoffs[count] = payoff;
        }
        if (count > payoffs.Length && SplitNumberAfter(start) is { } split) throw split;
        if (count != payoffs.Length)
        {
            throw source.Refuse(start, $"this outcome has {Printable.Count(count, "payoff")} for {Printable.Count(payoffs.Length, "player")}",
                "Give one for each player, with a point for decimals");
        }
    }

    public InputException Unexpected(string what, string cure)
    {
        if (Next == Token.End)
        {
            int last = text.AsSpan().TrimEnd().Length;
            return source.Refuse(last, $"the file ends where {what} should come", "Check that the file is complete");
        }
        return SplitNumberAt(Offset) is { } split
            ? Refuse(split)
            : source.Refuse(Offset, $"expected {what}, not {Printable.Quote(Raw)}", cure);
    }

    /// <summary>
    /// Where there are too many numbers, the refusal of the first since an offset that may have been cut in two.
    /// </summary>
    public InputException? SplitNumberAfter(int start) =>
        SplitNumber().Match(text, start, end - start) is { Success: true } split ? Refuse(split) : null;

    private InputException Refuse(Match split) => source.Refuse(
        split.Index,
        split.ValueSpan.Contains(',')
            ? $"the comma in {Printable.Quote(split.Value)} separates two numbers, so it cannot be a decimal comma"
            : $"the space in {Printable.Quote(split.Value)} separates two numbers",
        "Write decimals with a point, and set off no thousands");

    /// <summary>The number whose second half would start at this offset, if any.</summary>
    private Match? SplitNumberAt(int offset)
    {
        int start = offset - 1;
        while (start > 0 && char.IsAsciiDigit(text[start - 1])) start--;
        if (start < 0) return null;
        Match split = SplitNumber().Match(text, start, end - start);
        return split.Success && split.Index == start ? split : null;
    }

    [GeneratedRegex(@"(?<![0-9.])[0-9]+(?:,[0-9]+|[\u00a0\u2009\u202f][0-9]{3}| 0[0-9]{2})")]
    private static partial Regex SplitNumber();

    private static double Rational(ReadOnlySpan<char> raw) =>
        raw.IndexOf('/') is >= 0 and int slash ? Fraction(raw[..slash], raw[(slash + 1)..]) : Decimal(raw);

    /// <summary>Reads a number with a typographic minus sign, or a probability in percent.</summary>
    private static double Typed(ReadOnlySpan<char> raw, bool isProbability)
    {
        string plain = Typography.Plain(raw.ToString());
        return isProbability && TypedNumber.Parse(plain) is { IsPercent: true } percent
            ? percent.Value
            : Rational(plain);
    }

    private static double Decimal(ReadOnlySpan<char> raw)
    {
        if (int.TryParse(raw, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int whole)) return whole;
        return raw is [.., (>= '0' and <= '9') or '.'] && double.TryParse(raw, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
    }

    private static double Fraction(ReadOnlySpan<char> above, ReadOnlySpan<char> below)
    {
        int sign = above is ['-', ..] ? -1 : 1;
        if (above is ['-' or '+', ..]) above = above[1..];
        if (above.IsEmpty || below.IsEmpty || above.ContainsAnyExcept(Digits) || below.ContainsAnyExcept(Digits)) return double.NaN;
        // Either part may be too large for a double although the quotient is not, so both lose the same number of digits.
        int surplus = Math.Max(above.TrimStart('0').Length, below.TrimStart('0').Length) - 300;
        double divisor = surplus > 0 ? Decimal($"{below}e-{surplus}") : Decimal(below);
        return divisor == 0 ? double.PositiveInfinity : sign * (surplus > 0 ? Decimal($"{above}e-{surplus}") : Decimal(above)) / divisor;
    }

    [MethodImpl(Jit.Inline)]
    private static bool IsBlank(char c) => c is ' ' or '\n' or ',' || (c is < ' ' or > '~' && IsRareBlank(c));

    private static bool IsRareBlank(char c) => char.IsWhiteSpace(c) || c == '\u001a' || Typography.IsInvisible(c);

    [MethodImpl(Jit.Inline)]
    private static bool IsTypographicQuote(char c) => c > '~' && Typography.IsDoubleQuote(c);

    [MethodImpl(Jit.Inline)]
    private static bool EndsWord(char c) => c is '{' or '}' or '"' || IsBlank(c) || IsTypographicQuote(c);

    [MethodImpl(Jit.Hot)]
    private void Advance()
    {
        string all = text;
        int at = end;
        while (at < all.Length && IsBlank(all[at])) at++;
        Offset = at;
        Next = at == all.Length ? Token.End : all[at++] switch { '{' => Token.Open, '}' => Token.Close, '"' => Token.Text, _ => Token.Word };
        if (Next == Token.Word && IsTypographicQuote(all[Offset]))
        {
            Next = Token.Text;
            at = EndOfTypographicLabel(at);
        }
        else if (Next == Token.Word)
        {
            while (at < all.Length && !EndsWord(all[at])) at++;
        }
        else if (Next == Token.Text)
        {
            // As in Gambit, a quote after any backslash belongs to the label.
            do at = all.IndexOf('"', at) + 1;
            while (at > 0 && all[at - 2] == '\\');
            if (at == 0) throw NeverClosed();
        }
        end = at;
    }

    /// <summary>Any double quote ends such a label. Within straight quotes, typographic ones are text.</summary>
    private int EndOfTypographicLabel(int start)
    {
        for (int at = start; at < text.Length; at++)
        {
            if (Typography.IsDoubleQuote(text[at]) && text[at - 1] != '\\') return at + 1;
        }
        throw NeverClosed();
    }

    private InputException NeverClosed() =>
        source.Refuse(
            Offset, "this name is never closed", "End it with a straight double quote that follows no backslash");
}
