using System.Text.RegularExpressions;
using Cfr.Common;
using Cfr.Engine;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Cfr.Games.Text;

/// <summary>
/// Parses TOML as people type it: with typographic characters, and with values that lack their quotes, such as
/// <c>rake = 5%</c>. Every change to the text keeps its length, so the parser's places are those of the file.
/// </summary>
internal sealed partial class TomlSyntax
{
    private const int MostCharacters = 10_000_000;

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
            if (!TrySetAsideValue(offset)) throw Refuse(offset, error.Message);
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

    private bool TrySetAsideValue(int errorOffset)
    {
        bool hasPatience = unquotedValues.Count < Math.Min(MostUnquotedValues, MostCharactersInAllPasses / text.Length);
        Group value = UnquotedValue().Match(text, StartOfLine(errorOffset)).Groups["value"];
        if (!hasPatience || !value.Success || !unquotedValues.TryAdd(value.Index, value.Value)) return false;
        text = string.Concat(
            text.AsSpan(0, value.Index), "0".PadRight(value.Length), text.AsSpan(value.Index + value.Length));
        return true;
    }

    private int StartOfLine(int offset) => text.AsSpan(0, offset).LastIndexOf('\n') + 1;

    private InputException Refuse(int offset, string message)
    {
        if (DecimalCommaInTable().Match(text, StartOfLine(offset)).Groups["number"] is { Success: true } number)
        {
            return source.Refuse(
                number.Index, $"{Printable.Quote(number.Value)} has a decimal comma", "Write decimals with a point");
        }
        return source.Refuse(
            offset,
            $"this is not valid TOML: {message.TrimEnd('.')}",
            "Write key = value on each line, with text in quotes, and in triple quotes if it spans lines");
    }

    [GeneratedRegex("""\G[ \t]*[\w.-]+[ \t]*=[ \t]*(?<value>[^\s"'\[{#=](?:[^\n"'#=]*[^\s"'#=])?)[ \t]*(?:#|\n|\z)""")]
    private static partial Regex UnquotedValue();

    [GeneratedRegex(@"\G[^\n{]*\{[^\n]*?=[ \t]*(?<number>[0-9]+,[0-9]+)")]
    private static partial Regex DecimalCommaInTable();
}
