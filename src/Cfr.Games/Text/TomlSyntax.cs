using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Cfr.Games.Text;

/// <summary>
/// Parses TOML as people type it: with typographic characters, and with values that lack their quotes, such as
/// <c>rake = 5%</c>. Every change to the text keeps its length, so the parser's offsets are those of the file.
/// </summary>
internal sealed partial class TomlSyntax
{
    public const int MostCharacters = 10_000_000;

    // Each unquoted value costs another pass of the parser, so a large file may have fewer.
    private const int MostUnquotedValues = 100;
    private const int MostCharactersInAllPasses = 2 * MostCharacters;

    private readonly SourceText source;
    private readonly Dictionary<int, string> unquotedValues = [];
    private string text;

    public TomlSyntax(SourceText source)
    {
        if (source.Text.Length > MostCharacters)
        {
            throw source.Refuse(
                0,
                $"a TOML file may hold at most {Printable.Bytes(MostCharacters)}",
                "Check that this is the right file");
        }
        this.source = source;
        text = Typography.Plain(source.Text);
        Document = Parse();
        while (FirstError(Document) is { } error)
        {
            int offset = Math.Clamp(error.Span.Offset, 0, text.Length);
            if (!TryReplaceUnquotedValue(offset)) throw Refuse(offset, error.Message);
            Document = Parse();
        }
    }

    public DocumentSyntax Document { get; }

    /// <summary>The text of a value that had no quotes, in whose place the document has a 0.</summary>
    public string? UnquotedValueAt(int offset) => unquotedValues.GetValueOrDefault(offset);

    private static DiagnosticMessage? FirstError(DocumentSyntax document) => document.Diagnostics
        .Where(message => message.Kind == DiagnosticMessageKind.Error)
        .MinBy(message => message.Span.Offset);

    /// <summary>The parser throws for these two faults, and reports all others as diagnostics.</summary>
    private DocumentSyntax Parse()
    {
        try
        {
            return SyntaxParser.Parse(text, source.Name, validate: false);
        }
        catch (Tomlyn.TomlException error)
        {
            int offset = Math.Clamp(error.Span?.Offset ?? 0, 0, text.Length);
            throw source.Refuse(
                offset, "brackets are nested past the limit of 64", "Close each bracket that is opened");
        }
        catch (ArgumentOutOfRangeException)
        {
            int offset = Math.Max(0, text.IndexOf("\\u", StringComparison.OrdinalIgnoreCase));
            throw source.Refuse(offset, "a \\u escape here or below names no character", "Write the character itself");
        }
    }

    /// <summary>If the line of an error has a value without quotes, records the value and writes a 0 over it.</summary>
    private bool TryReplaceUnquotedValue(int errorOffset)
    {
        int mostPasses = Math.Min(MostUnquotedValues, MostCharactersInAllPasses / text.Length);
        if (unquotedValues.Count >= mostPasses) return false;

        Group value = UnquotedValue().Match(text, StartOfLine(errorOffset)).Groups["value"];
        if (!value.Success) return false;

        // A value that was replaced before is not the cause of this error.
        if (!unquotedValues.TryAdd(value.Index, value.Value)) return false;

        ReadOnlySpan<char> before = text.AsSpan(0, value.Index);
        ReadOnlySpan<char> after = text.AsSpan(value.Index + value.Length);
        text = string.Concat(before, "0".PadRight(value.Length), after);
        return true;
    }

    private int StartOfLine(int offset) => text.AsSpan(0, offset).LastIndexOf('\n') + 1;

    private InputException Refuse(int offset, string message)
    {
        Group number = DecimalCommaInTable().Match(text, StartOfLine(offset)).Groups["number"];
        if (number.Success)
        {
            return source.Refuse(
                number.Index, $"{Printable.Quote(number.Value)} has a decimal comma", "Write decimals with a point");
        }
        return source.Refuse(
            offset,
            $"this is not valid TOML: {message.TrimEnd('.')}",
            "Write key = value on each line, with text in quotes, and in triple quotes if it spans lines");
    }

    /// <summary>A line <c>key = value</c> whose value starts with no quote or bracket, up to any comment.</summary>
    [GeneratedRegex("""\G[ \t]*[\w.-]+[ \t]*=[ \t]*(?<value>[^\s"'\[{#=](?:[^\n"'#=]*[^\s"'#=])?)[ \t]*(?:#|\n|\z)""")]
    private static partial Regex UnquotedValue();

    /// <summary>A line with an inline table such as <c>{ x = 0,5 }</c>.</summary>
    [GeneratedRegex(@"\G[^\n{]*\{[^\n]*?=[ \t]*(?<number>[0-9]+,[0-9]+)")]
    private static partial Regex DecimalCommaInTable();
}
