using System.Globalization;
using System.Text;
using Cfr.Common;

namespace Cfr.Games.Text;

/// <summary>Writes a text as a TOML value that <see cref="TomlTable"/> reads back unchanged.</summary>
internal static class TomlText
{
    /// <summary>The text in quotes, which are triple quotes if it has line breaks.</summary>
    public static string Quote(string text)
    {
        bool spansLines = text.Contains('\n', StringComparison.Ordinal);
        string quotes = spansLines ? "\"\"\"" : "\"";
        var quoted = new StringBuilder(quotes);

        // TOML drops a line break that directly follows the opening quotes.
        if (spansLines) quoted.Append('\n');
        foreach (char character in text)
        {
            if (character is '"' or '\\')
                quoted.Append('\\').Append(character);
            else if (NeedsEscape(character))
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            else
                quoted.Append(character);
        }
        return quoted.Append(quotes).ToString();
    }

    /// <summary>The reader replaces typographic characters before it parses, so only an escape keeps them.</summary>
    private static bool NeedsEscape(char character) =>
        (char.IsControl(character) && character != '\n') || Typography.Plain(character) != character;
}
