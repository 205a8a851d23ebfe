using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using Cfr.Engine;
using Cfr.Engine.Vectors;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

internal enum Token { End, Word, Text, Open, Close }

/// <summary>Reads the tokens that .efg and .nfg share, one ahead. Commas count as blanks.</summary>
internal sealed class GambitLexer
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
        if (Next != Token.Word || !long.TryParse(Raw, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value) || value < 0)
            throw Unexpected(what, "Write a whole number, 0 or more");
        Advance();
        return value;
    }

    public double Number(string what)
    {
        ReadOnlySpan<char> raw = Raw;
        int slash = raw.IndexOf('/');
        double value = Next != Token.Word ? double.NaN : slash < 0 ? Decimal(raw) : Fraction(raw[..slash], raw[(slash + 1)..]);
        if (double.IsNaN(value)) throw Unexpected(what, "Write a number such as 3, -0.25 or 1/3");
        if (Math.Abs(value) > LargestNumber) throw source.Refuse(Offset, $"{Printable.Quote(raw)} is too large", "Keep numbers within ±1e300, and never divide by 0");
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
        if (count != payoffs.Length)
        {
            throw source.Refuse(start, $"this outcome has {Printable.Count(count, "payoff")} for {Printable.Count(payoffs.Length, "player")}",
                "Give one for each player, with a point for decimals");
        }
    }

    public InputException Unexpected(string what, string cure) => Next == Token.End
        ? source.Refuse(text.AsSpan().TrimEnd().Length, $"the file ends where {what} should come", "Check that the file is complete")
        : source.Refuse(Offset, $"expected {what}, not {Printable.Quote(Raw)}", cure);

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
    private static bool IsBlank(char c) => c is ' ' or '\n' or ',' || (c is < ' ' or > '~' && (char.IsWhiteSpace(c) || c == '\u001a'));

    [MethodImpl(Jit.Hot)]
    private void Advance()
    {
        string all = text;
        int at = end;
        while (at < all.Length && IsBlank(all[at])) at++;
        Offset = at;
        Next = at == all.Length ? Token.End : all[at++] switch { '{' => Token.Open, '}' => Token.Close, '"' => Token.Text, _ => Token.Word };
        if (Next == Token.Word)
        {
            while (at < all.Length && all[at] is not ('{' or '}' or '"') && !IsBlank(all[at])) at++;
        }
        else if (Next == Token.Text)
        {
            // As in Gambit, a quote after any backslash belongs to the label.
            do at = all.IndexOf('"', at) + 1;
            while (at > 0 && all[at - 2] == '\\');
            if (at == 0) throw source.Refuse(Offset, "this name is never closed", "End it with a double quote that follows no backslash");
        }
        end = at;
    }
}
