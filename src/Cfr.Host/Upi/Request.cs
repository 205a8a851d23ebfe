using System.Globalization;
using System.Text;
using Cfr.Common;
using Cfr.Engine;
using static System.FormattableString;

namespace Cfr.Host.Upi;

/// <summary>One command of the protocol, with the checks of its arguments.</summary>
internal sealed class Request
{
    /// <summary>The longest line that is taken. A strategy for 100 actions has about 3 million characters.</summary>
    public const int MostCharacters = 1 << 24;

    // A client that moves probability between actions leaves rounding errors.
    private const double Slack = 1e-5;

    private string[]? arguments;

    private Request(string name, string text)
    {
        Name = name;
        Text = text;
    }

    public string Name { get; }

    /// <summary>All that follows the name, as it was typed.</summary>
    public string Text { get; }

    /// <exception cref="InputException">A quote is not closed.</exception>
    public string[] Arguments => arguments ??= Split();

    /// <summary>The command on a line, or null if the line is blank or a comment.</summary>
    /// <exception cref="InputException">The line is too long.</exception>
    public static Request? Parse(string line)
    {
        if (line.Length > MostCharacters)
        {
            string problem = $"this line has more than {Printable.Count(MostCharacters, "character")}";
            throw new InputException(Printable.Quote(line), problem, "Send one command to a line");
        }
        string text = line.TrimStart('\ufeff').Trim();
        if (text is "" or ['#', ..]) return null;
        string name = string.Concat(text.TakeWhile(character => !char.IsWhiteSpace(character)));
        return new Request(name, text[name.Length..].TrimStart());
    }

    /// <summary>The lines of a text. Of one that is too long, no more is kept than it takes to refuse it.</summary>
    public static IEnumerable<string> Lines(TextReader reader)
    {
        var line = new StringBuilder();
        for (int next = reader.Read(); next >= 0; next = reader.Read())
        {
            if (next == '\n')
            {
                yield return line.ToString();
                line.Clear();
            }
            else if (line.Length <= MostCharacters)
            {
                line.Append((char)next);
            }
        }
        if (line.Length > 0) yield return line.ToString();
    }

    public InputException Refuse(string problem, string cure) => new(Name, problem, cure);

    public double Number(int index, double most)
    {
        // The absolute value turns -0 into 0.
        if (TryNumber(index) is { } number && number >= 0 && number <= most) return Math.Abs(number);
        throw RefuseArgument(index, Invariant($"Give a number from 0 to {most:#,0}"));
    }

    public long Whole(int index, long most)
    {
        if (TryNumber(index) is { } number && double.IsInteger(number) && number >= 0 && number <= most)
            return (long)number;
        throw RefuseArgument(index, Invariant($"Give a whole number from 0 to {most:#,0}"));
    }

    /// <summary>All arguments after the first, which must be so many numbers from 0 to 1.</summary>
    public double[] Shares(int count)
    {
        if (Arguments.Length - 1 != count)
        {
            string problem = $"this has {Printable.Count(Arguments.Length - 1, "number")} after its first argument";
            throw Refuse(problem, Invariant($"Give {count:N0}"));
        }
        return [.. Enumerable.Range(1, count).Select(ShareAt)];
    }

    /// <summary>One of some words, in either case. An argument that is left out is the first of them.</summary>
    public string Choice(int index, params string[] choices)
    {
        if (index >= Arguments.Length) return choices[0];
        return Array.Find(choices, choice => choice.Equals(Arguments[index], StringComparison.OrdinalIgnoreCase))
            ?? throw RefuseArgument(index, Spelling.Suggest(Arguments[index], choices));
    }

    /// <summary>The player that the first argument names, counted from 0.</summary>
    public int Player() => Choice(0, "OOP", "IP") == "OOP" ? 0 : 1;

    /// <summary>The first argument as the path of an ordinary file, which need not exist.</summary>
    public string FilePath()
    {
        string path = Arguments[0];
        bool isName = path.Length > 0 && !path.Contains('\0', StringComparison.Ordinal);

        // A pipe could block the session for ever, and a device could be the protocol's own input or output.
        if (isName && FileStatus.Of(path) is not { Kind: FileKind.Special } && !FilePaths.IsDevice(path)) return path;
        throw RefuseArgument(0, "Name an ordinary file");
    }

    private double ShareAt(int index)
    {
        if (TryNumber(index) is { } share && share >= -Slack && share <= 1 + Slack)
            return Math.Min(Math.Max(share, 0), 1);
        throw RefuseArgument(index, "Give a number from 0 to 1");
    }

    private InputException RefuseArgument(int index, string cure) =>
        Refuse(Invariant($"argument {index + 1} cannot be {Printable.Quote(Arguments[index])}"), cure);

    private double? TryNumber(int index) =>
        double.TryParse(Arguments[index], NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : null;

    /// <summary>Blanks separate arguments, unless they are in double quotes. A backslash is only itself.</summary>
    private string[] Split()
    {
        List<string> words = [];
        for (ReadOnlySpan<char> rest = Text; !rest.IsEmpty; rest = rest.TrimStart())
        {
            bool isQuoted = rest[0] == '"';
            if (isQuoted) rest = rest[1..];
            int end = isQuoted ? rest.IndexOf('"') : rest.IndexOfAny(' ', '\t');
            if (end < 0 && isQuoted) throw Refuse("a quote is not closed", "Put a \" after the argument");
            words.Add((end < 0 ? rest : rest[..end]).ToString());
            rest = end < 0 ? [] : rest[(end + 1)..];
        }
        return [.. words];
    }
}
