using System.Globalization;
using Cfr.Common;
using Cfr.Engine;
using Tomlyn.Syntax;

namespace Cfr.Games.Text;

/// <summary>A TOML table whose values know their places. Keys ignore letter case.</summary>
internal sealed class TomlTable(SourceText source, string name, int offset)
{
    private readonly OrderedDictionary<string, TomlValue> values = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<TomlValue> Values => values.Values;

    public TomlValue? this[string key] => values.GetValueOrDefault(key);

    public static TomlTable Parse(SourceText source)
    {
        var syntax = new TomlSyntax(source);
        DocumentSyntax document = syntax.Document;
        var root = new TomlTable(source, "", 0);
        foreach (KeyValueSyntax pair in document.KeyValues) root.Add(pair, syntax);
        foreach (TableSyntaxBase section in document.Tables)
        {
            TomlTable table = section is TableArraySyntax ? root.Append(section.Name!) : root.Descend(Parts(section.Name!), section.Name!.Span.Offset);
            foreach (KeyValueSyntax pair in section.Items) table.Add(pair, syntax);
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

    private static string[] Parts(KeySyntax key) =>
        [.. key.DotKeys.Select(item => item.Key).Prepend(key.Key).Select(part => (part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value) ?? "")];

    private void Add(KeyValueSyntax pair, TomlSyntax file)
    {
        (string[] parts, int place) = (Parts(pair.Key!), pair.Key!.Span.Offset);
        TomlValue value = Convert(parts[^1], place, pair.Value!, file);
        if (!Descend(parts[..^1], place).values.TryAdd(parts[^1], value)) throw Twice(parts[^1], place);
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

    private TomlValue Convert(string key, int place, ValueSyntax syntax, TomlSyntax file)
    {
        var value = new TomlValue(source, key, place, syntax.Span.Offset, null);
        switch (syntax)
        {
            case StringValueSyntax { Value: { } text, Token.Text: { } written }:
                // With escapes the text is not in the file as it is, and places within it are only near.
                return value with { Content = text, Offset = value.Offset + Math.Max(1, written.IndexOf(text, StringComparison.Ordinal)) };
            case IntegerValueSyntax whole:
                string? unquoted = file.UnquotedValueAt(value.Offset);
                return value with { Content = unquoted ?? whole.Value.ToString(CultureInfo.InvariantCulture) };
            case FloatValueSyntax { Token.Text: { } digits }:
                return value with { Content = digits.Replace("_", "", StringComparison.Ordinal) };
            case ArraySyntax array:
                List<TomlValue> items = [.. array.Items.Select(item => Convert(key, place, item.Value!, file))];
                return value with { Content = items };
            case InlineTableSyntax inline:
                var table = new TomlTable(source, key, place);
                foreach (InlineTableItemSyntax item in inline.Items) table.Add(item.KeyValue!, file);
                return value with { Content = table };
            default:
                return value;
        }
    }
}
