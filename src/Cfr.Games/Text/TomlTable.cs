using System.Globalization;
using Cfr.Engine;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Cfr.Games.Text;

/// <summary>A key's value, with the places of both. <c>Content</c> is a string, a number's text, a table, a list of values, or null for anything else.</summary>
internal sealed record TomlValue(SourceText Source, string Key, int KeyOffset, int Offset, object? Content, bool IsNumber = false)
{
    /// <summary>A refusal at an offset within the value.</summary>
    public InputException Refuse(int within, string problem, string cure) => Source.Refuse(Math.Min(Offset + within, Source.Text.Length), problem, cure);

    public InputException Refuse(string problem, string cure) => Refuse(0, problem, cure);

    public void Warn(int within, string message) => Source.Warn(Math.Min(Offset + within, Source.Text.Length), message);

    public string AsText(string example) => Content is string text && !IsNumber ? text : throw Refuse($"{Key} must be text in quotes", $"Write it as {Key} = \"{example}\"");

    public TomlTable AsTable() => Content as TomlTable ?? throw Refuse($"{Key} must be a table", $"Write [{Key}] on a line, and its keys below");

    public IReadOnlyList<TomlValue> AsList() => Content as List<TomlValue> ?? [this];

    public decimal AsNumber(decimal least, decimal most) =>
        IsNumber && decimal.TryParse((string?)Content, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && number >= least && number <= most
            ? number
            : throw Refuse($"{Key} cannot be {(Content is string text ? Printable.Quote(text) : "this")}", FormattableString.Invariant($"Give a number from {least:#,0.##} to {most:#,0.##}, without quotes"));

    public int AsWhole(int least, int most) => AsNumber(least, most) is var number && decimal.IsInteger(number)
        ? (int)number
        : throw Refuse($"{Key} cannot have a fraction", $"Give a whole number from {least} to {most}");
}

/// <summary>A TOML table whose values know their places. Keys ignore letter case.</summary>
internal sealed class TomlTable(SourceText source, string name, int offset)
{
    private const int MostCharacters = 10_000_000;

    private readonly OrderedDictionary<string, TomlValue> values = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<TomlValue> Values => values.Values;

    public TomlValue? this[string key] => values.GetValueOrDefault(key);

    public static TomlTable Parse(SourceText source)
    {
        if (source.Text.Length > MostCharacters) throw source.Refuse(0, $"a TOML file may hold at most {Printable.Bytes(MostCharacters)}", "Check that this is the right file");
        DocumentSyntax document = Syntax(source);
        if (document.Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error).MinBy(message => message.Span.Offset) is { } error)
        {
            throw source.Refuse(Math.Clamp(error.Span.Offset, 0, source.Text.Length), $"this is not valid TOML: {error.Message.TrimEnd('.')}",
                "Write key = value on each line, with text in straight quotes, and in triple quotes if it spans lines");
        }
        var root = new TomlTable(source, "", 0);
        foreach (KeyValueSyntax pair in document.KeyValues) root.Add(pair);
        foreach (TableSyntaxBase section in document.Tables)
        {
            TomlTable table = section is TableArraySyntax ? root.Append(section.Name!) : root.Descend(Parts(section.Name!), section.Name!.Span.Offset);
            foreach (KeyValueSyntax pair in section.Items) table.Add(pair);
        }
        return root;
    }

    public TomlValue Require(string key, string example) =>
        this[key] ?? throw source.Refuse(offset, $"{key} is missing{(name.Length > 0 ? $" from [{name}]" : "")}", $"Add {example}");

    /// <summary>Refuses any key but these. One that belongs at the top of the file is told so, as that is an easy slip in TOML.</summary>
    public TomlTable Allow(string[] keys, string[]? topKeys = null)
    {
        if (Values.FirstOrDefault(value => !keys.Contains(value.Key, StringComparer.OrdinalIgnoreCase)) is not { } stray) return this;
        throw source.Refuse(stray.KeyOffset, $"there is no key {Printable.Quote(stray.Key)}{(name.Length > 0 ? $" in [{name}]" : "")}",
            topKeys?.Contains(stray.Key) == true ? "Move it above the first line in square brackets" : Spelling.Suggest(stray.Key, keys));
    }

    /// <summary>The parser throws for these two faults, and reports all others as diagnostics.</summary>
    private static DocumentSyntax Syntax(SourceText source)
    {
        try
        {
            return SyntaxParser.Parse(source.Text, source.Name, validate: false);
        }
        catch (Tomlyn.TomlException error)
        {
            throw source.Refuse(Math.Clamp(error.Span?.Offset ?? 0, 0, source.Text.Length), "brackets are nested past the limit of 64", "Close each bracket that is opened");
        }
        catch (ArgumentOutOfRangeException)
        {
            throw source.Refuse(Math.Max(0, source.Text.IndexOf("\\u", StringComparison.OrdinalIgnoreCase)), "a \\u escape here or below names no character", "Write the character itself");
        }
    }

    private static string[] Parts(KeySyntax key) =>
        [.. key.DotKeys.Select(item => item.Key).Prepend(key.Key).Select(part => (part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value) ?? "")];

    private void Add(KeyValueSyntax pair)
    {
        (string[] parts, int place) = (Parts(pair.Key!), pair.Key!.Span.Offset);
        if (!Descend(parts[..^1], place).values.TryAdd(parts[^1], Convert(parts[^1], place, pair.Value!))) throw Twice(parts[^1], place);
    }

    private TomlTable Append(KeySyntax key)
    {
        (string[] parts, int place) = (Parts(key), key.Span.Offset);
        TomlTable parent = Descend(parts[..^1], place), table = new(source, parts[^1], place);
        parent.values.TryAdd(parts[^1], new TomlValue(source, parts[^1], place, place, new List<TomlValue>()));
        (parent[parts[^1]]!.Content as List<TomlValue> ?? throw Twice(parts[^1], place)).Add(new TomlValue(source, parts[^1], place, place, table));
        return table;
    }

    private TomlTable Descend(string[] keys, int place) => keys.Aggregate(this, (table, key) =>
    {
        table.values.TryAdd(key, new TomlValue(source, key, place, place, new TomlTable(source, key, place)));
        object? content = table[key]!.Content;
        return (content is List<TomlValue> and [.., var newest] ? newest.Content : content) as TomlTable ?? throw Twice(key, place);
    });

    private InputException Twice(string key, int place) => source.Refuse(place, $"{Printable.Quote(key)} is given twice", "Keep one");

    private TomlValue Convert(string key, int place, ValueSyntax syntax)
    {
        var value = new TomlValue(source, key, place, syntax.Span.Offset, null);
        switch (syntax)
        {
            case StringValueSyntax { Value: { } text, Token.Text: { } written }:
                // With escapes the text is not in the file as it is, and places within it are only near.
                return value with { Content = text, Offset = value.Offset + Math.Max(1, written.IndexOf(text, StringComparison.Ordinal)) };
            case IntegerValueSyntax whole:
                return value with { Content = whole.Value.ToString(CultureInfo.InvariantCulture), IsNumber = true };
            case FloatValueSyntax { Token.Text: { } digits }:
                return value with { Content = digits.Replace("_", "", StringComparison.Ordinal), IsNumber = true };
            case ArraySyntax array:
                return value with { Content = array.Items.Select(item => Convert(key, place, item.Value!)).ToList() };
            case InlineTableSyntax inline:
                var table = new TomlTable(source, key, place);
                foreach (InlineTableItemSyntax item in inline.Items) table.Add(item.KeyValue!);
                return value with { Content = table };
            default:
                return value;
        }
    }
}
