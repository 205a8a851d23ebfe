using System.Globalization;
using Cfr.Common;
using Cfr.Engine;
using Tomlyn.Syntax;

namespace Cfr.Games.Text;

/// <summary>A TOML table whose values keep their offsets in the file. Keys ignore letter case.</summary>
/// <param name="source">The file.</param>
/// <param name="name">The table's key, which is empty for the top level.</param>
/// <param name="offset">Where the table is first named.</param>
internal sealed class TomlTable(SourceText source, string name, int offset)
{
    private readonly OrderedDictionary<string, TomlValue> values = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>In the order of the file.</summary>
    public IEnumerable<TomlValue> Values => values.Values;

    public TomlValue? this[string key] => values.GetValueOrDefault(key);

    public static TomlTable Parse(SourceText source)
    {
        var syntax = new TomlSyntax(source);
        var root = new TomlTable(source, name: "", offset: 0);
        foreach (KeyValueSyntax pair in syntax.Document.KeyValues)
            root.Add(pair, syntax);

        foreach (TableSyntaxBase section in syntax.Document.Tables)
        {
            KeySyntax header = section.Name!;
            TomlTable table = section is TableArraySyntax
                ? root.AppendTable(PathOf(header), header.Span.Offset)
                : root.TableAt(PathOf(header), header.Span.Offset);
            foreach (KeyValueSyntax pair in section.Items)
                table.Add(pair, syntax);
        }
        return root;
    }

    public TomlValue Require(string key, string example)
    {
        if (this[key] is { } value) return value;
        string fromTable = name.Length > 0 ? $" from [{name}]" : "";
        throw source.Refuse(offset, $"{key} is missing{fromTable}", $"Add {example}");
    }

    /// <summary>Refuses any key but these, and returns this table.</summary>
    /// <param name="keys">The keys that the table may have.</param>
    /// <param name="topKeys">
    /// Those of the top level. It is an easy slip in TOML to write one below a table's header, so the cure says so.
    /// </param>
    public TomlTable Allow(string[] keys, string[]? topKeys = null)
    {
        foreach (TomlValue value in Values)
        {
            if (keys.Contains(value.Key, StringComparer.OrdinalIgnoreCase)) continue;

            string inTable = name.Length > 0 ? $" in [{name}]" : "";
            bool belongsAtTop = topKeys is not null && topKeys.Contains(value.Key, StringComparer.OrdinalIgnoreCase);
            string cure = belongsAtTop
                ? "Move it above the first line in square brackets"
                : Spelling.Suggest(value.Key, keys);
            throw source.Refuse(value.KeyOffset, $"there is no key {Printable.Quote(value.Key)}{inTable}", cure);
        }
        return this;
    }

    /// <summary>The parts of a dotted key such as <c>turn.oop.bet</c>.</summary>
    private static string[] PathOf(KeySyntax key) => [TextOf(key.Key), .. key.DotKeys.Select(item => TextOf(item.Key))];

    private static string TextOf(BareKeyOrStringValueSyntax? part) => part switch
    {
        BareKeySyntax bare => bare.Key?.Text ?? "",
        StringValueSyntax quoted => quoted.Value ?? "",
        _ => "",
    };

    private void Add(KeyValueSyntax pair, TomlSyntax file)
    {
        string[] path = PathOf(pair.Key!);
        string key = path[^1];
        int keyOffset = pair.Key!.Span.Offset;
        TomlValue value = Convert(key, keyOffset, pair.Value!, file);
        TomlTable parent = TableAt(path[..^1], keyOffset);
        if (!parent.values.TryAdd(key, value)) throw GivenTwice(key, keyOffset);
    }

    /// <summary>Adds a table to the list that a header such as <c>[[lock]]</c> names.</summary>
    private TomlTable AppendTable(string[] path, int keyOffset)
    {
        string key = path[^1];
        TomlTable parent = TableAt(path[..^1], keyOffset);
        object? content = parent.GetOrAdd(key, keyOffset, new List<TomlValue>());
        if (content is not List<TomlValue> tables) throw GivenTwice(key, keyOffset);

        var table = new TomlTable(source, key, keyOffset);
        tables.Add(new TomlValue(source, key, keyOffset, keyOffset, table));
        return table;
    }

    /// <summary>The table at a path below this one. Tables that are missing on the way are added.</summary>
    private TomlTable TableAt(string[] path, int keyOffset)
    {
        TomlTable table = this;
        foreach (string key in path)
        {
            object? content = table.GetOrAdd(key, keyOffset, new TomlTable(source, key, keyOffset));

            // In TOML, a path through a list of tables continues in the last of them.
            if (content is List<TomlValue> { Count: > 0 } tables)
                content = tables[^1].Content;
            table = content as TomlTable ?? throw GivenTwice(key, keyOffset);
        }
        return table;
    }

    private object? GetOrAdd(string key, int keyOffset, object contentIfMissing)
    {
        values.TryAdd(key, new TomlValue(source, key, keyOffset, keyOffset, contentIfMissing));
        return values[key].Content;
    }

    private InputException GivenTwice(string key, int keyOffset) =>
        source.Refuse(keyOffset, $"{Printable.Quote(key)} is given twice", "Keep one");

    private TomlValue Convert(string key, int keyOffset, ValueSyntax syntax, TomlSyntax file)
    {
        var value = new TomlValue(source, key, keyOffset, syntax.Span.Offset, Content: null);
        switch (syntax)
        {
            case StringValueSyntax { Value: { } text, Token.Text: { } written }:
                // A text with escapes does not occur in the file as it is, so offsets within it are approximate.
                int openingLength = Math.Max(1, written.IndexOf(text, StringComparison.Ordinal));
                return value with { Content = text, Offset = value.Offset + openingLength };

            case IntegerValueSyntax whole:
                string? unquoted = file.UnquotedValueAt(value.Offset);
                return value with { Content = unquoted ?? whole.Value.ToString(CultureInfo.InvariantCulture) };

            case FloatValueSyntax { Token.Text: { } digits }:
                return value with { Content = digits.Replace("_", "", StringComparison.Ordinal) };

            case BooleanValueSyntax flag:
                return value with { Content = flag.Value };

            case ArraySyntax array:
                List<TomlValue> items = [.. array.Items.Select(item => Convert(key, keyOffset, item.Value!, file))];
                return value with { Content = items };

            case InlineTableSyntax inline:
                var table = new TomlTable(source, key, keyOffset);
                foreach (InlineTableItemSyntax item in inline.Items)
                    table.Add(item.KeyValue!, file);
                return value with { Content = table };

            default:
                return value;
        }
    }
}
